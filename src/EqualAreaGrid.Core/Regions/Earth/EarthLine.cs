namespace EqualAreaGrid.Regions;

/// <summary>
/// A polyline or a polygon ring of the base map. A ring repeats its first point last. Longitudes are unwrapped: they go
/// on past ±180 instead of jumping at the antimeridian.
/// </summary>
/// <param name="Longitudes">The longitude of each point, in degrees.</param>
/// <param name="Latitudes">The latitude of each point, in degrees.</param>
/// <param name="IsDrawn">
/// For each point, whether the segment that ends there is drawn. In a country's ring, only coasts are.
/// </param>
/// <param name="Bounds">The bounding box.</param>
internal sealed record EarthLine(float[] Longitudes, float[] Latitudes, bool[] IsDrawn, EarthBox Bounds);

/// <summary>A box of longitude and latitude. West is less than east, so either may lie beyond ±180.</summary>
internal readonly record struct EarthBox(double West, double East, double South, double North)
{
    /// <summary>Lists each multiple of 360 that, added to this box's longitudes, makes it meet another box.</summary>
    public IEnumerable<double> ShiftsToMeet(EarthBox other)
    {
        if (South > other.North || North < other.South)
        {
            yield break;
        }

        for (double shift = 360 * Math.Ceiling((other.West - East) / 360); West + shift <= other.East; shift += 360)
        {
            yield return shift;
        }
    }
}
