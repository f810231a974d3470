namespace EqualAreaGrid;

/// <summary>
/// What every cell has. Its centre and edges are in its surface's terms: see <see cref="SphereCell"/>,
/// <see cref="DiscCell"/>, <see cref="DomeCell"/> and <see cref="CapCell"/>.
/// </summary>
/// <remarks>An interface rather than a base class, whose properties PowerShell would list and export last.</remarks>
public interface ICell
{
    /// <summary>The id of the grid.</summary>
    string Grid { get; }

    /// <summary>The cell's number, the same in every release.</summary>
    long CellNumber { get; }

    /// <summary>The ring that holds it.</summary>
    int Ring { get; }

    /// <summary>The area, in the square of the radius's unit.</summary>
    double Area { get; }
}

internal readonly record struct CellFacts(string Grid, long Number, double Area, CellShape Shape);
