using EqualAreaGrid.Healpix;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Databases;

/// <summary>
/// <see cref="HealpixGrid"/> in SQL. A cell's parts are its base cell, and x and y within that. The edges are curves,
/// so this needs the engine's sine, and may differ from the module within 1e-9 degrees of an edge.
/// </summary>
internal sealed class HealpixSql(HealpixGrid grid, DbDialect sql) : CellSql(sql)
{
    /// <summary>Just under asin ⅔, so that rounding cannot put a strip of the equatorial belt out of range.</summary>
    private const string BeltLatitude = "41.8103148957";

    private const int BitsPerLookup = 8;

    private readonly long _nside = grid.Nside;

    protected override (string Name, long Size)[] Parts => [("face", 12), ("x", _nside), ("y", _nside)];

    private string Nside => DbDialect.IntegerLiteral(_nside);

    public override string[] Locate(SqlSteps steps, string latitude, string longitude)
    {
        // Adding and subtracting 90 flushes a tiny latitude to 0. PostgreSQL raises an error if a product underflows.
        string level = steps.Add("rounded", $"({latitude} + 90) - 90");
        level = ConvertLatitude(steps, "authalic", level, grid.Ellipsoid.ToAuthalic);

        string quarters = steps.Add("quarters", $"({longitude} + 360) / 90");
        var (up, down) = StripsAt(steps, level, steps.Add("east", $"{quarters} - floor({quarters})"));

        // A strip index is under 2 Nside, so a comparison replaces a slow division by Nside.
        string high = steps.Add("high", Sql.AsInt64(Sql.AsBit($"{up} >= {_nside}")));
        string low = steps.Add("low", Sql.AsInt64(Sql.AsBit($"{down} >= {_nside}")));
        string faceColumn = Sql.Remainder($"{Sql.AsInt64($"floor({quarters})")} + {high} * {low}", "4");
        return
        [
            steps.Add("face", $"4 * (1 - {high} + {low}) + {faceColumn}"),
            steps.Add("x", $"{up} - {high} * {_nside}"),
            steps.Add("y", $"{_nside - 1} - ({down} - {low} * {_nside})"),
        ];
    }

    public override string CellNumberOf(SqlSteps steps, string[] parts)
    {
        if (grid.Numbering.IsNested)
        {
            return $"{parts[0]} * {_nside * _nside} + {Spread(steps, parts[1])} + 2 * {Spread(steps, parts[2])}";
        }

        var (ring, perQuarter) = RingOf(steps, parts);
        string inNorth = $"2 * {ring} * ({ring} - 1)";
        string inBelt = $"{2 * _nside} * (2 * {ring} - {_nside + 1})";
        string inSouth = $"{grid.CellCount} - 2 * {perQuarter} * ({perQuarter} + 1)";
        string before = Sql.If($"{ring} <= {_nside}", inNorth, Sql.If($"{ring} <= {3 * _nside}", inBelt, inSouth));
        return $"{before} + {Sql.Quotient(LongitudeFractionOf(steps, parts).Numerator, "2")}";
    }

    public override string LatitudeOf(SqlSteps steps, string[] parts)
    {
        var (ring, perQuarter) = RingOf(steps, parts);
        string perRadian = Sql.DoubleLiteral(Degrees.PerRadian);
        string fromEquator = Sql.AsDouble($"{2 * _nside} - {ring}");

        // ClickHouse evaluates both branches for every ring, so both must stay in the domain of asin.
        string inBelt =
            $"asin(least(greatest({fromEquator} / {Sql.DoubleLiteral(1.5 * _nside)}, -1), 1)) * {perRadian}";
        string fromPole =
            $"2 * asin({Sql.AsDouble(perQuarter)} / {Sql.DoubleLiteral(Math.Sqrt(6) * _nside)}) * {perRadian}";
        string inCap = Sql.If($"{fromEquator} > 0", $"90 - {fromPole}", $"{fromPole} - 90");
        string authalic = steps.Add("cell_authalic", Sql.If($"{perQuarter} < {_nside}", inCap, inBelt));
        return ConvertLatitude(steps, "cell_geodetic", authalic, Geodetic);

        double Geodetic(double latitude) => grid.Ellipsoid.LatitudeAt(1 - Degrees.Sin(latitude), hemisphere: 1);
    }

    public override (string Numerator, string Denominator) LongitudeFractionOf(SqlSteps steps, string[] parts)
    {
        var (face, x, y) = (parts[0], parts[1], parts[2]);
        string perQuarter = RingOf(steps, parts).PerQuarter;

        // The equatorial base cells are centred on the quarters' edges, and the polar ones on their middles.
        string isEquatorial = Sql.AsBit($"{Sql.Quotient(face, "4")} = 1");
        string eighths = $"2 * {Sql.Remainder(face, "4")} + 1 - {isEquatorial}";
        string halfCells = Sql.Remainder($"({eighths} + 8) * {perQuarter} + {x} - {y}", $"8 * {perQuarter}");
        return (steps.Add("cell_half_cells", halfCells), $"(8 * {perQuarter})");
    }

    public override string AreaOf(SqlSteps steps, string[] parts) => Sql.DoubleLiteral(grid.MeanCellArea);

    /// <summary>
    /// The indexes of the two diagonal strips that cross at a position: one rises to the east, and one falls. A quarter
    /// of the sphere has 2 Nside of each.
    /// </summary>
    private (string Up, string Down) StripsAt(SqlSteps steps, string latitude, string east)
    {
        string isInBelt = steps.Add("in_belt", $"abs({latitude}) <= {BeltLatitude}");
        string angle = Sql.If(isInBelt, latitude, $"(90 - abs({latitude})) / 2");
        string sine = steps.Add("sine", $"sin({angle} * {Sql.DoubleLiteral(1 / Degrees.PerRadian)})", isFenced: true);

        string along = $"{_nside} * ({east} + {Sql.DoubleLiteral(0.5)})";
        string rise = $"{Sql.DoubleLiteral(0.75 * _nside)} * {sine}";
        string fromPole = $"{Sql.DoubleLiteral(Math.Sqrt(6) * _nside)} * {sine}";
        string fromWest = $"least(floor({east} * {fromPole}), {_nside - 1})";
        string fromEast = $"{2 * _nside - 1} - least(floor((1 - {east}) * {fromPole}), {_nside - 1})";

        string up = Sql.If(isInBelt, $"floor({along} + {rise})", Sql.If($"{latitude} > 0", fromEast, fromWest));
        string down = Sql.If(isInBelt, $"floor({along} - {rise})", Sql.If($"{latitude} > 0", fromWest, fromEast));
        return (steps.Add("up", Sql.AsInt64(up), isFenced: true), steps.Add("down", Sql.AsInt64(down), isFenced: true));
    }

    /// <summary>
    /// A cell's ring, counted from 1 at the north pole, and a quarter of the number of cells in that ring.
    /// </summary>
    private (string Ring, string PerQuarter) RingOf(SqlSteps steps, string[] parts)
    {
        var (face, x, y) = (parts[0], parts[1], parts[2]);
        string ring = steps.Add(
            "cell_ring",
            $"({Sql.Quotient(face, "4")} + 2) * {_nside} - {x} - {y} - 1",
            isFenced: true
        );
        string fromPole = Sql.AsInt64($"abs({ring} - {2 * _nside})");
        return (ring, steps.Add("cell_per_quarter", $"least({2 * _nside} - {fromPole}, {Sql.AsInt64(Nside)})"));
    }

    /// <summary>Moves bit k to bit 2k for the nested numbering, by looking up a byte at a time.</summary>
    private string Spread(SqlSteps steps, string bits)
    {
        long[] spread = [.. Enumerable.Range(0, 1 << BitsPerLookup).Select(low => HealpixNumbering.SpreadBits(low))];
        List<string> terms = [];
        for (long weight = 1; terms.Count == 0 || weight < _nside; weight <<= BitsPerLookup)
        {
            string low = Sql.Remainder(
                Sql.Quotient(bits, DbDialect.IntegerLiteral(weight)),
                DbDialect.IntegerLiteral(spread.Length)
            );
            terms.Add($"{Sql.AsInt64(Sql.ArrayElement(steps, "spread", spread, $"{low} + 1"))} * {weight * weight}");
        }

        return $"({string.Join(" + ", terms)})";
    }

    /// <summary>
    /// Converts between geodetic and authalic latitude. They differ by a series in sin 2φ, sin 4φ and so on, whose
    /// fifth term is under 1e-12 degrees. The first four coefficients are fitted to <paramref name="exact"/>.
    /// </summary>
    private string ConvertLatitude(SqlSteps steps, string name, string latitude, Func<double, double> exact)
    {
        if (grid.Ellipsoid.IsSphere)
        {
            return latitude;
        }

        // sin 2kφ is sin 2φ times a polynomial in cos 2φ, which spares three sines.
        var (first, second, third, fourth) = (Term(1), Term(2), Term(3), Term(4));
        double[] coefficients = [first - third, 2 * second - 4 * fourth, 4 * third, 8 * fourth];
        string doubled = $"{latitude} * {Sql.DoubleLiteral(2 / Degrees.PerRadian)}";
        string cosine = steps.Add(name + "_cosine", $"cos({doubled})", isFenced: true);
        string polynomial = Enumerable
            .Reverse(coefficients)
            .Select(Sql.DoubleLiteral)
            .Aggregate((higher, coefficient) => $"({coefficient} + {cosine} * {higher})");
        return steps.Add(name, $"{latitude} + sin({doubled}) * {polynomial}", isFenced: true);

        double Term(int k)
        {
            const int Samples = 16;
            var latitudes = Enumerable.Range(0, Samples).Select(i => (i + 0.5) * 90 / Samples);
            return 2 * latitudes.Average(at => (exact(at) - at) * Math.Sin(2 * k * at / Degrees.PerRadian));
        }
    }
}
