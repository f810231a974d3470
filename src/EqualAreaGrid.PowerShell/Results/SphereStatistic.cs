namespace EqualAreaGrid;

/// <summary>
/// The statistics of a property in a cell on a sphere. Like <see cref="SphereCount"/>, it is compiled in so that
/// scripts can name it.
/// </summary>
public sealed class SphereStatistic : CellStatistic
{
    internal SphereStatistic() { }

    public string Grid
    {
        get => (string)GetValue(0)!;
        set => SetValue(0, value);
    }

    public long CellNumber
    {
        get => (long)GetValue(1)!;
        set => SetValue(1, value);
    }

    public double Latitude
    {
        get => (double?)GetValue(2) ?? double.NaN;
        set => SetValue(2, value);
    }

    public double Longitude
    {
        get => (double?)GetValue(3) ?? double.NaN;
        set => SetValue(3, value);
    }

    public double Longitude360
    {
        get => (double?)GetValue(4) ?? double.NaN;
        set => SetValue(4, value);
    }

    public long? Count
    {
        get => (long?)GetValue(5);
        set => SetValue(5, value);
    }

    public double? Density
    {
        get => (double?)GetValue(6);
        set => SetValue(6, value);
    }

    public string? Property
    {
        get => (string?)GetValue(7);
        set => SetValue(7, value);
    }

    public long ValueCount
    {
        get => (long)GetValue(8)!;
        set => SetValue(8, value);
    }

    public double? Sum
    {
        get => (double?)GetValue(9);
        set => SetValue(9, value);
    }

    public double? Average
    {
        get => (double?)GetValue(10);
        set => SetValue(10, value);
    }

    public double? Minimum
    {
        get => (double?)GetValue(11);
        set => SetValue(11, value);
    }

    public double? Maximum
    {
        get => (double?)GetValue(12);
        set => SetValue(12, value);
    }

    public double? StandardDeviation
    {
        get => (double?)GetValue(13);
        set => SetValue(13, value);
    }
}
