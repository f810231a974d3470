namespace EqualAreaGrid;

/// <summary>
/// A cell of any grid. For its centre and edges, cast it to the type for the grid's surface: <see cref="SphereCell"/>,
/// <see cref="DiscCell"/>, <see cref="DomeCell"/> or <see cref="CapCell"/>.
/// </summary>
/// <remarks>This is an interface because PowerShell lists and exports a base class's properties last.</remarks>
public interface ICell
{
    /// <summary>The id of the cell's grid, such as <c>sreag:18</c>.</summary>
    string Grid { get; }

    /// <summary>The cell's number, which is the same in every release and on every platform.</summary>
    long CellNumber { get; }

    /// <summary>The number of the ring that contains the cell.</summary>
    int Ring { get; }

    /// <summary>
    /// The cell's area, in the square of the radius's unit: km² by default. On a sky dome, or with a celestial frame,
    /// it is in square degrees.
    /// </summary>
    double Area { get; }
}

/// <summary>The data behind an <see cref="ICell"/>.</summary>
internal readonly record struct CellInfo(string Grid, long Number, double Area, CellShape Shape);
