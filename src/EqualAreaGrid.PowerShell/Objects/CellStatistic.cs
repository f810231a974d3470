using System.Runtime.CompilerServices;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.PowerShell;

namespace EqualAreaGrid;

/// <summary>Gives the classes below the type name that every statistic has. PowerShell would list any properties of its own last.</summary>
public abstract class CellStatistic;

/// <summary><see cref="Statistic.Fields"/> on a sphere, without a property. See <see cref="Output.Of"/>.</summary>
public sealed class SphereCount : CellStatistic
{
    [MethodImpl(Hot.Inline)]
    internal SphereCount(in Statistic statistic, SphereCell cell)
    {
        (Grid, CellNumber, Latitude, Longitude, Longitude360) = (
            cell.Grid,
            cell.CellNumber,
            cell.Latitude,
            cell.Longitude,
            cell.Longitude360
        );
        (Count, Density) = (statistic.Count, statistic.Density);
    }

    public string Grid { get; set; }

    public long CellNumber { get; set; }

    public double Latitude { get; set; }

    public double Longitude { get; set; }

    public double Longitude360 { get; set; }

    public long Count { get; set; }

    public double Density { get; set; }
}

/// <summary>The same with a property.</summary>
public sealed class SphereStatistic : CellStatistic
{
    [MethodImpl(Hot.Inline)]
    internal SphereStatistic(in Statistic statistic, SphereCell cell)
    {
        var values = statistic.Values;
        (Grid, CellNumber, Latitude, Longitude, Longitude360) = (
            cell.Grid,
            cell.CellNumber,
            cell.Latitude,
            cell.Longitude,
            cell.Longitude360
        );
        (Count, Density, Property, ValueCount) = (statistic.Count, statistic.Density, statistic.Property, values.Count);
        (Sum, Average, Minimum, Maximum, StandardDeviation) = (
            values.Sum,
            values.Average,
            values.Minimum,
            values.Maximum,
            values.StandardDeviation
        );
    }

    public string Grid { get; set; }

    public long CellNumber { get; set; }

    public double Latitude { get; set; }

    public double Longitude { get; set; }

    public double Longitude360 { get; set; }

    public long Count { get; set; }

    public double Density { get; set; }

    public string? Property { get; set; }

    public long ValueCount { get; set; }

    public double? Sum { get; set; }

    public double? Average { get; set; }

    public double? Minimum { get; set; }

    public double? Maximum { get; set; }

    public double? StandardDeviation { get; set; }
}
