#if NET
using EqualAreaGrid.Regions;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace EqualAreaGrid.Sources;

/// <summary>Sorts the rings of a shapefile's record, which may come in any order, into polygons with holes.</summary>
internal static class RingNesting
{
    /// <summary>
    /// Outer rings should run clockwise, and holes the other way, but some programs pay no heed to that. So a ring is a
    /// hole if it lies directly in an outer ring, unless both run clockwise.
    /// </summary>
    public static List<Vertex[][]> ToPolygons(List<Vertex[]> rings)
    {
        if (rings.Count == 1)
        {
            return
            [
                [rings[0]],
            ];
        }

        List<Ring> bySize =
        [
            .. rings.Where(ring => ring.Length > 0).Select(ring => new Ring(ring)).OrderByDescending(ring => ring.Area),
        ];

        List<Ring> larger = [];
        List<Ring> outers = [];
        bool areOutersClockwise = true;
        foreach (var ring in bySize)
        {
            // The islands of a sound file need no search. The last of the larger rings is the innermost.
            bool mayBeHole = !(ring.IsClockwise && areOutersClockwise);
            var parent = mayBeHole ? larger.FindLast(other => other.Encloses(ring)) : null;
            larger.Add(ring);
            if (parent is { IsHole: false } && !(parent.IsClockwise && ring.IsClockwise))
            {
                parent.AddHole(ring);
            }
            else
            {
                outers.Add(ring);
                areOutersClockwise &= ring.IsClockwise;
            }
        }

        return outers.ConvertAll(outer => outer.Holes.Prepend(outer).Select(ring => ring.Vertices).ToArray());
    }

    private sealed class Ring
    {
        private readonly LineString _line;
        private IndexedPointInAreaLocator? _locator;

        public Ring(Vertex[] vertices)
        {
            Vertices = vertices;
            Vertex[] closed = [.. vertices, vertices[0]];
            double signedArea = Outline.SignedAreaOf(closed);
            Area = Math.Abs(signedArea);
            IsClockwise = signedArea < 0;
            _line = new LineString(Array.ConvertAll(closed, vertex => new Coordinate(vertex.X, vertex.Y)));
        }

        public Vertex[] Vertices { get; }

        public double Area { get; }

        public bool IsClockwise { get; }

        public bool IsHole { get; private set; }

        public List<Ring> Holes { get; } = [];

        public void AddHole(Ring hole)
        {
            hole.IsHole = true;
            Holes.Add(hole);
        }

        /// <summary>A hole may touch its outer ring, so the first vertex that is not on this ring decides.</summary>
        public bool Encloses(Ring other)
        {
            if (Area == 0 || !_line.EnvelopeInternal.Intersects(other._line.EnvelopeInternal))
            {
                return false;
            }

            _locator ??= new IndexedPointInAreaLocator(new LinearRing(_line.Coordinates));
            var locations = other._line.Coordinates.Select(_locator.Locate);
            return locations.FirstOrDefault(location => location != Location.Boundary, Location.Interior)
                == Location.Interior;
        }
    }
}
#endif
