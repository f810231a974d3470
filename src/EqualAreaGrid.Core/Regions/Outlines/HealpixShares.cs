using System.Runtime.CompilerServices;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regions;

/// <summary>
/// Computes each HEALPix cell's share inside an outline. Each quarter of the sphere is projected, preserving areas,
/// onto the plane where a <see cref="Diamond"/> is a unit square. The outline's edges are curves there, and are
/// approximated by short chords.
/// </summary>
internal sealed class HealpixShares(HealpixGrid grid, Outline outline, EdgeIndex index)
{
    /// <summary>The greatest distance between a chord and the outline, in cell widths.</summary>
    private const double ChordTolerance = 1e-5;

    /// <summary>The latitude at which the equatorial belt meets the polar caps.</summary>
    private readonly double _beltLatitude = grid.Ellipsoid.LatitudeAt(1, 3);
    private readonly double _shareTolerance = Outline.ShareToleranceOn(grid);

    /// <summary>
    /// Lists the cells that have a share, ring by ring. Between the cells that the outline cuts, a ring is either all
    /// inside or all outside.
    /// </summary>
    public IEnumerable<CellRun> FindRuns(CancellationToken cancellation)
    {
        var cut = FindCutCells(cancellation);
        int next = 0;
        int lastRing = Math.Min(grid.Rings, RingAt(index.South) + 1);
        for (int ring = Math.Max(1, RingAt(index.North) - 1); ring <= lastRing; ring++)
        {
            cancellation.ThrowIfCancellationRequested();
            Dictionary<long, double> shares = [];
            for (; next < cut.Count && cut[next].Ring <= ring; next++)
            {
                shares.Add(cut[next].Column, cut[next].Share);
            }

            foreach (var run in RunsOfRing(ring, shares))
            {
                yield return run;
            }
        }
    }

    private int RingAt(double latitude) =>
        grid.ShapeOf(grid.Locate(new Position(Math.Clamp(latitude, -90, 90), 0))).Ring;

    /// <summary>
    /// An outline that runs along the edges of cells cuts none, so a run also ends wherever the outline crosses the
    /// ring.
    /// </summary>
    private IEnumerable<CellRun> RunsOfRing(int ring, Dictionary<long, double> shares)
    {
        var (cells, _, latitude, _) = grid.ShapeOfRing(ring);
        double firstCenter = grid.ShapeOf(grid.CellAt(ring, 0)).Angle.Degrees;
        List<long> starts = [0, cells];
        foreach (long column in shares.Keys)
        {
            starts.Add(column);
            starts.Add(column + 1);
        }

        foreach (double longitude in index.CrossingsOf(latitude))
        {
            starts.Add(Numbers.Modulo((long)Math.Ceiling((longitude - firstCenter) / 360 * cells), cells));
        }

        starts.Sort();
        for (int i = 1; i < starts.Count; i++)
        {
            long column = starts[i - 1];
            if (column == starts[i])
            {
                continue;
            }

            if (shares.TryGetValue(column, out double share))
            {
                yield return new CellRun(ring, column, Count: 1, share);
            }
            else if (index.Contains(latitude, firstCenter + 360.0 * column / cells))
            {
                yield return new CellRun(ring, column, starts[i] - column, Share: 1);
            }
        }
    }

    /// <summary>Returns the cells that are partly covered within some quarter, by ring and column.</summary>
    private List<CellRun> FindCutCells(CancellationToken cancellation)
    {
        Dictionary<long, double> shares = [];
        for (int quarter = 0; quarter < 4; quarter++)
        {
            foreach (var run in FindCutSquares(quarter, cancellation))
            {
                // A cell that straddles two quarters has a part in each.
                long cell = grid.Numbering.NumberOf(new Diamond(quarter, Up: run.Ring, Down: run.Column));
                shares.TryGetValue(cell, out double other);
                shares[cell] = other + run.Share;
            }
        }

        List<CellRun> cut = [];
        foreach (var (cell, share) in shares)
        {
            cut.Add(CellRun.ForCell(grid, cell, share < 1 - _shareTolerance ? share : 1));
        }

        cut.Sort(CellRun.Compare);
        return cut;
    }

    private IEnumerable<CellRun> FindCutSquares(int quarter, CancellationToken cancellation)
    {
        long side = 2 * grid.Nside;
        var sweep = new EdgeSweep(ProjectOutline(quarter), direction: 1);
        var rasterizer = new ShareRasterizer(_shareTolerance);
        for (int up = 0; up < side && !sweep.IsDone; up++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (sweep.Active.Count == 0)
            {
                up = (int)Math.Clamp((long)sweep.NextStart, up, side - 1);
            }

            int bottom = up;
            sweep.MoveTo(bottom, bottom + 1);
            var scanline = new ShareRasterizer.Scanline(up, bottom, bottom + 1, side, side, height => height - bottom);
            foreach (var run in rasterizer.FindRuns(sweep.Active, scanline).Where(run => run.Share < 1))
            {
                foreach (var single in run.SplitIntoCells())
                {
                    yield return single;
                }
            }
        }
    }

    /// <summary>
    /// Projects the outline within a quarter, as chords. Edges are first split at the belt's limits, where the
    /// projection has a crease, and at the equator, where their curvature reverses.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private List<OutlineEdge> ProjectOutline(int quarter)
    {
        double west = 90 * quarter;
        double[] parallels = [-90, -_beltLatitude, 0, _beltLatitude, 90];
        List<OutlineEdge> chords = [];
        foreach (var edge in outline.ClipToLongitudes(west, west + 90))
        {
            for (int zone = 1; zone < parallels.Length; zone++)
            {
                double south = parallels[zone - 1];
                double north = parallels[zone];
                bool isAlongSouth = edge.Low == south && edge.High == south;
                if (isAlongSouth || (edge.High > south && edge.Low < north))
                {
                    var part = edge.ClipY(south, north);
                    AddChords(chords, part, new OutlineEdge(Project(part.From, west), Project(part.To, west)), west);
                }
            }
        }

        return chords;
    }

    [MethodImpl(Hot.Loop)]
    private void AddChords(List<OutlineEdge> chords, OutlineEdge edge, OutlineEdge chord, double west)
    {
        var middle = new Vertex((edge.From.X + edge.To.X) / 2, (edge.From.Y + edge.To.Y) / 2);
        var projectedMiddle = Project(middle, west);
        double across = chord.To.X - chord.From.X;
        double up = chord.To.Y - chord.From.Y;
        double length = Math.Sqrt(across * across + up * up);
        double deviationTimesLength = Math.Abs(
            across * (projectedMiddle.Y - chord.From.Y) - up * (projectedMiddle.X - chord.From.X)
        );
        if (length <= ChordTolerance || deviationTimesLength <= ChordTolerance * length)
        {
            chords.Add(chord);
            return;
        }

        AddChords(chords, edge with { To = middle }, chord with { To = projectedMiddle }, west);
        AddChords(chords, edge with { From = middle }, chord with { From = projectedMiddle }, west);
    }

    /// <summary>
    /// Projects a longitude and latitude to fractional values of <see cref="Diamond.Down"/> (as x) and
    /// <see cref="Diamond.Up"/> (as y).
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private Vertex Project(Vertex vertex, double west)
    {
        double nside = grid.Nside;
        double eastFraction = (vertex.X - west) / 90;
        double latitude = Math.Abs(vertex.Y);
        Vertex inNorth;
        if (latitude <= _beltLatitude)
        {
            double along = nside * (0.5 + eastFraction);
            double rise = 0.75 * nside * grid.Ellipsoid.HemispheresBetween(latitude, 0);
            inNorth = new Vertex(along - rise, along + rise);
        }
        else
        {
            double fromPole = nside * Math.Sqrt(3 * grid.Ellipsoid.HemispheresBetween(90, latitude));
            inNorth = new Vertex(eastFraction * fromPole, 2 * nside - (1 - eastFraction) * fromPole);
        }

        return vertex.Y >= 0 ? inNorth : new Vertex(inNorth.Y, inNorth.X);
    }
}
