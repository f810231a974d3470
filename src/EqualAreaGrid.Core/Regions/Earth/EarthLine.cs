namespace EqualAreaGrid.Regions;

/// <summary>
/// A line of the base map, in degrees. A ring repeats its first point last. No step leaps at the antimeridian: the
/// longitudes go on past ±180 instead.
/// </summary>
/// <param name="Longitudes">Of each point.</param>
/// <param name="Latitudes">Of each point.</param>
/// <param name="IsEdge">For each point, whether the step to it is a real edge: of a country, a coast.</param>
/// <param name="Bounds">The box round it.</param>
internal sealed record EarthLine(float[] Longitudes, float[] Latitudes, bool[] IsEdge, EarthBox Bounds);

/// <summary>A box of longitude and latitude. West is less than east, so either may lie beyond ±180.</summary>
internal readonly record struct EarthBox(double West, double East, double South, double North)
{
    /// <summary>Each multiple of 360 that, added to this box's longitudes, makes it meet another.</summary>
    public IEnumerable<double> TurnsInto(EarthBox other)
    {
        if (South > other.North || North < other.South)
        {
            yield break;
        }

        for (double turn = 360 * Math.Ceiling((other.West - East) / 360); West + turn <= other.East; turn += 360)
        {
            yield return turn;
        }
    }
}
