using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Reads the YAML in which astropy says how it stored masked columns, coordinates and times as plain columns. ECSV has
/// it in its header, and FITS in COMMENT cards.
/// </summary>
internal sealed class SerializedColumns
{
    public const string Key = "__serialized_columns__";

    private const double ModifiedJulianDayOf1970 = 40_587;
    private const double ModifiedJulianDayOfGps = 44_244;
    private const double ModifiedJulianDayOf1998 = 50_814;

    private static readonly string[] AngleNames = ["ra", "dec", "l", "b", "lon", "lat", "sgl", "sgb", "az", "alt"];

    private readonly Column[] _columns;
    private readonly Dictionary<string, int> _indexes = [];

    private SerializedColumns(Column[] columns)
    {
        _columns = columns;
        for (int i = 0; i < columns.Length; i++)
        {
            _indexes.TryAdd(columns[i].Name, i);
        }
    }

    /// <summary>Puts the facts on the columns, which must still have the names that the file gives them.</summary>
    public static void Describe(Column[] columns, YamlNode document)
    {
        var serialized = new SerializedColumns(columns);
        List<YamlNode> nodes = [.. document["meta"]?[Key]?.Descendants() ?? []];
        foreach (var node in nodes)
        {
            serialized.AddMask(node);
            if (node.TextOf("frame").Length > 0)
            {
                serialized.AddFrame(node);
            }
            else if (node.TextOf("__class__").EndsWith(".Time", StringComparison.Ordinal))
            {
                serialized.AddTime(node);
            }
        }

        nodes.ForEach(serialized.DeclareEquatorialAxes);
    }

    /// <summary>An equinox is a Time, which has its Julian day in two parts.</summary>
    private static string YearOf(YamlNode? equinox)
    {
        if (
            equinox is null
            || !Numbers.TryParse(equinox.TextOf("jd1").AsSpan(), out double whole)
            || !Numbers.TryParse(equinox.TextOf("jd2").AsSpan(), out double fraction)
        )
        {
            return "";
        }

        return Invariant($"{2000 + (whole + fraction - 2_451_545) / 365.25:0.##}");
    }

    /// <summary>The formats that count seconds have a scale of their own, whatever the Time's is.</summary>
    private static Column DescribeTime(Column column, string format, string scale) =>
        format switch
        {
            "jd" or "mjd" => StatedTimes.AsCounts(column, StatedTimes.JulianDaysNamed(format), scale),
            "jyear" => StatedTimes.AsCounts(column, StatedTimes.JulianYears, scale),
            "byear" => StatedTimes.AsCounts(column, StatedTimes.BesselianYears, scale),
            "unix" => StatedTimes.AsCounts(column, TimeEpoch.UnixSeconds, "UTC"),
            "unix_tai" => StatedTimes.AsCounts(column, StatedTimes.EpochOf(ModifiedJulianDayOf1970, 1), "TAI"),
            "gps" => StatedTimes.AsCounts(column, StatedTimes.EpochOf(ModifiedJulianDayOfGps, 1), "GPS"),
            "cxcsec" => StatedTimes.AsCounts(column, StatedTimes.EpochOf(ModifiedJulianDayOf1998, 1), "TT"),
            "iso" or "isot" or "fits" or "datetime" or "datetime64" => StatedTimes.AsText(column, scale),
            _ => WithCaveat(column, $"holds times in astropy's format {Text.Quoted(format)}, which is not applied"),
        };

    private static Column WithCaveat(Column column, string reason)
    {
        string message =
            $"{Text.Quoted(column.Name)} {reason}. Write the times as one column of the format isot or mjd.";
        return column with { TimeCaveat = new Doubt(DoubtId.UnappliedMetadata, message) };
    }

    private void AddMask(YamlNode node)
    {
        if (IndexOf(node["data"]) is { } data && IndexOf(node["mask"]) is { } mask)
        {
            _columns[data] = _columns[data] with { MaskIndex = mask };
        }
    }

    private void AddFrame(YamlNode node)
    {
        var frame = StatedFrame.Parse(node.TextOf("frame"), YearOf(node["equinox"]));
        foreach (int index in AngleNames.Select(name => IndexOf(node[name])).OfType<int>())
        {
            _columns[index] = frame.Describe(_columns[index]);
        }
    }

    /// <summary>
    /// A name such as target.ra would lose to coordinates that are declared to be in another frame, so it is declared
    /// too. That is left undone where it would then win over a pair of plainer names.
    /// </summary>
    private void DeclareEquatorialAxes(YamlNode node)
    {
        if (IndexOf(node["ra"]) is not { } ra || IndexOf(node["dec"]) is not { } dec)
        {
            return;
        }

        bool hasOtherFrame = _columns.Any(column => column.DeclaredSkyAxis is not null);
        if (hasOtherFrame && !_columns.Where((_, index) => index != ra).Any(IsRival))
        {
            _columns[ra] = _columns[ra] with { DeclaredSkyAxis = Axis.RightAscension };
            _columns[dec] = _columns[dec] with { DeclaredSkyAxis = Axis.Declination };
        }

        static bool IsRival(Column column) =>
            column.DeclaredSkyAxis is null
            && Column.SplitWords(column.Name).Exists(word => word is "ra" or "raj" or "lat" or "latitude");
    }

    private void AddTime(YamlNode node)
    {
        if (IndexOf(node["value"]) is { } index)
        {
            // The table's keywords may have been taken to describe it.
            var column = _columns[index] with { Epoch = null, TimeScale = null, TimeCaveat = null };
            _columns[index] = DescribeTime(column, node.TextOf("format"), node.TextOf("scale"));
        }

        if (IndexOf(node["jd1"]) is { } whole)
        {
            _columns[whole] = WithCaveat(_columns[whole], "holds only whole days, and their fractions are not added");
        }
    }

    /// <summary>The column that a node names. A quantity has it as its value, and a masked array as its data.</summary>
    private int? IndexOf(YamlNode? node)
    {
        var array = node?["value"] ?? node;
        var stored = array?["data"] ?? array;
        return stored?["name"]?.Text is { } name && _indexes.TryGetValue(name, out int index) ? index : null;
    }
}
