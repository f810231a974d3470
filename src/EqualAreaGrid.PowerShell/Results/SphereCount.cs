namespace EqualAreaGrid;

/// <summary>
/// The row count of a cell on a sphere. Scripts may name this class, so it is compiled in, whereas the classes of other
/// layouts are emitted at run time.
/// </summary>
public sealed class SphereCount : CellStatistic
{
    internal SphereCount() { }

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
}
