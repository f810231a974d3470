using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>The region between two latitudes, and eastward from one longitude to another.</summary>
internal sealed class BoxRegion : SurfaceRegion
{
    private readonly Surface _surface;
    private readonly Sector _box;

    /// <summary>On a cap, the box's least and greatest distance from the station, in degrees of arc.</summary>
    private readonly (double Nearest, double Farthest) _fromStation;

    public BoxRegion(Grid grid, double south, double north, double west, double east)
    {
        grid.RequireCoordinates(Coordinates.LatitudeLongitude);
        if (south > north)
        {
            throw new GridException(ErrorId.InvalidArgument, $"-South {south} is north of -North {north}.");
        }

        double width = east - west >= 360 ? 360 : Degrees.WrapPositive(east - west);
        _surface = grid.Surface;
        _box = new Sector(south, north, west, west + width);
        if (_surface is Cap cap)
        {
            _fromStation = SectorDistance.OnSphere(cap.Station, _box);
        }
    }

    public override bool IsExact => _surface is not Cap { IsAtPole: false };

    public override bool Contains(Position position)
    {
        var (latitude, longitude) = _surface.ToLatLon(position);
        bool isWithinLatitudes = latitude >= _box.Low - Tolerance && latitude <= _box.High + Tolerance;
        if (!isWithinLatitudes)
        {
            return false;
        }

        bool isPole = Math.Abs(latitude) == 90;
        return isPole || _box.AngleGapTo(longitude) <= Tolerance;
    }

    public override RegionRelation RelationOf(Sector sector)
    {
        if (IsOutOfRange(sector))
        {
            return RegionRelation.Outside;
        }

        var latLon = _surface is Cap cap ? sector.LatLonBounds(cap) : sector;
        var byLatitude = RelationByLatitude(latLon);
        var byLongitude = RelationByLongitude(latLon);
        if (byLatitude == RegionRelation.Outside || byLongitude == RegionRelation.Outside)
        {
            return RegionRelation.Outside;
        }

        bool isInside = byLatitude == RegionRelation.Inside && byLongitude == RegionRelation.Inside;
        return isInside ? RegionRelation.Inside : RegionRelation.Partial;
    }

    /// <summary>
    /// True if a sector of a cap is nearer to the station than all of the box, or farther. The bounding circle of a
    /// whole ring also covers everything inside that ring, so this test is needed to rule rings out.
    /// </summary>
    private bool IsOutOfRange(Sector sector)
    {
        if (_surface is not Cap cap)
        {
            return false;
        }

        // Wide enough for a position that is outside the box by the tolerance in both latitude and longitude.
        const double Margin = 4 * Tolerance;
        bool isNearer = cap.ArcOf(sector.High) < _fromStation.Nearest - Margin;
        bool isFarther = cap.ArcOf(sector.Low) > _fromStation.Farthest + Margin;
        return isNearer || isFarther;
    }

    private RegionRelation RelationByLatitude(Sector sector)
    {
        double margin = MarginFor(_box.High - _box.Low);
        if (sector.Low >= _box.High - margin || sector.High <= _box.Low + margin)
        {
            return RegionRelation.Outside;
        }

        bool isInside = sector.Low >= _box.Low - Tolerance && sector.High <= _box.High + Tolerance;
        return isInside ? RegionRelation.Inside : RegionRelation.Partial;
    }

    private RegionRelation RelationByLongitude(Sector sector)
    {
        if (_box.Width >= 360)
        {
            return RegionRelation.Inside;
        }

        // The start and the end are measured eastward from the box's western edge.
        double start = _box.EastwardOffset(sector.West + Tolerance) - Tolerance;
        double end = start + sector.Width;
        double margin = MarginFor(_box.Width);
        if (start >= _box.Width - margin && end <= 360 + margin)
        {
            return RegionRelation.Outside;
        }

        return end <= _box.Width + Tolerance ? RegionRelation.Inside : RegionRelation.Partial;
    }

    /// <summary>
    /// Returns how far a sector must reach into a box of this extent to overlap it. It is negative for a line or a
    /// point, which overlaps whatever it touches.
    /// </summary>
    private static double MarginFor(double extent) => extent > 2 * Tolerance ? Tolerance : -Tolerance;
}
