using EqualAreaGrid.Healpix;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Databases;

/// <summary>
/// A grid's arithmetic in SQL. A row's cell is first found as a few integers, its parts, such as ring and column. Parts
/// are cheap to compute and to group by, so the cell number and the centre are computed only once per cell.
/// </summary>
internal abstract class CellSql(Sql sql)
{
    /// <summary>
    /// Every ring's edge is written into the query. The limit is that of the finest SREAG with 32-bit cell numbers.
    /// </summary>
    private const int MostRings = 41_068;

    protected Sql Sql => sql;

    /// <summary>The name of each part, and the number of values that it can take.</summary>
    protected abstract (string Name, long Size)[] Parts { get; }

    public static CellSql For(Grid grid, Sql sql)
    {
        RequireFit(grid);
        return grid is HealpixGrid healpix ? new HealpixSql(healpix, sql) : new RingSql((RingGrid)grid, sql);
    }

    public static void RequireFit(Grid grid)
    {
        if (grid is not (HealpixGrid or RingGrid { Surface: Globe }))
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{grid} cannot be worked out in a database.",
                "That takes HEALPix, or a ring grid on a sphere, a hemisphere or WGS84."
            );
        }

        if (grid is RingGrid { Rings: > MostRings })
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{grid} has {grid.Rings:N0} rings, and a database takes at most {MostRings:N0}.",
                "HEALPix may be finer, since it needs no table of edges."
            );
        }
    }

    /// <summary>Adds the steps that locate a position, which must be on the grid. Returns the cell's parts.</summary>
    public abstract string[] Locate(Steps steps, string latitude, string longitude);

    public abstract string NumberOf(Steps steps, string[] parts);

    public abstract string LatitudeOf(Steps steps, string[] parts);

    /// <summary>The centre's longitude in turns, from 0 up to 1, as a numerator and a denominator.</summary>
    public abstract (string Parts, string Whole) TurnOf(Steps steps, string[] parts);

    public abstract string AreaOf(Steps steps, string[] parts);

    /// <summary>Packs the parts into one non-negative integer, to group by.</summary>
    public string KeyOf(string[] parts)
    {
        string key = parts[0];
        for (int i = 1; i < parts.Length; i++)
        {
            key = $"({key} * {Parts[i].Size} + {parts[i]})";
        }

        return key;
    }

    public string[] PartsOf(Steps steps, string key)
    {
        string[] parts = new string[Parts.Length];
        long weight = 1;
        for (int i = parts.Length - 1; i >= 0; i--)
        {
            var (name, size) = Parts[i];
            string shifted = weight == 1 ? key : sql.Quotient(key, Sql.Whole(weight));
            parts[i] = steps.Add("cell_" + name, i == 0 ? shifted : sql.Remainder(shifted, Sql.Whole(size)));
            weight *= size;
        }

        return parts;
    }
}
