using EqualAreaGrid.Healpix;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Databases;

/// <summary>
/// A grid's arithmetic in SQL. A row's cell is first found as a few integers, its parts, such as ring and column. Parts
/// are cheap to compute and to group by, so the cell number and the centre are computed only once per cell.
/// </summary>
internal abstract class CellSql(DbDialect sql)
{
    /// <summary>
    /// Every ring's edge is written into the query. The limit is that of the finest SREAG with 32-bit cell numbers.
    /// </summary>
    private const int MaxRings = 41_068;

    protected DbDialect Sql => sql;

    /// <summary>The name of each part, and the number of values that it can take.</summary>
    protected abstract (string Name, long Size)[] Parts { get; }

    public static CellSql For(Grid grid, DbDialect sql)
    {
        RequireSupported(grid);
        return grid is HealpixGrid healpix ? new HealpixSql(healpix, sql) : new RingSql((RingGrid)grid, sql);
    }

    public static void RequireSupported(Grid grid)
    {
        if (grid is not (HealpixGrid or RingGrid { Surface: Globe }))
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{grid} cannot be worked out in a database.",
                "That takes HEALPix, or a ring grid on a sphere, a hemisphere or WGS84."
            );
        }

        if (grid is RingGrid { Rings: > MaxRings })
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{grid} has {grid.Rings:N0} rings, and a database takes at most {MaxRings:N0}.",
                "HEALPix may be finer, since it needs no table of edges."
            );
        }
    }

    /// <summary>Adds the steps that locate a position, which must be on the grid. Returns the cell's parts.</summary>
    public abstract string[] Locate(SqlSteps steps, string latitude, string longitude);

    public abstract string CellNumberOf(SqlSteps steps, string[] parts);

    public abstract string LatitudeOf(SqlSteps steps, string[] parts);

    /// <summary>The centre's longitude in turns, from 0 up to 1, as a numerator and a denominator.</summary>
    public abstract (string Numerator, string Denominator) LongitudeFractionOf(SqlSteps steps, string[] parts);

    public abstract string AreaOf(SqlSteps steps, string[] parts);

    /// <summary>Packs the parts into one non-negative integer, to group by.</summary>
    public string PackKey(string[] parts)
    {
        string key = parts[0];
        for (int i = 1; i < parts.Length; i++)
        {
            key = $"({key} * {Parts[i].Size} + {parts[i]})";
        }

        return key;
    }

    public string[] UnpackKey(SqlSteps steps, string key)
    {
        string[] parts = new string[Parts.Length];
        long weight = 1;
        for (int i = parts.Length - 1; i >= 0; i--)
        {
            var (name, size) = Parts[i];
            string shifted = weight == 1 ? key : sql.Quotient(key, DbDialect.IntegerLiteral(weight));
            parts[i] = steps.Add(
                "cell_" + name,
                i == 0 ? shifted : sql.Remainder(shifted, DbDialect.IntegerLiteral(size))
            );
            weight *= size;
        }

        return parts;
    }
}
