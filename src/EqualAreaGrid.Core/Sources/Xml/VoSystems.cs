using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The COOSYS and TIMESYS elements of a VOTable file, and what they state about a table's columns.</summary>
internal sealed class VoSystems
{
    private readonly Dictionary<string, StatedFrame> _frames = [];
    private readonly Dictionary<string, TimeSystem> _timeSystems = [];

    /// <summary>The ids that the fields of any table refer to.</summary>
    private readonly HashSet<string> _references = [];

    /// <summary>Reads the element that the walker is on, if it is a COOSYS or a TIMESYS.</summary>
    public void Add(XmlWalker xml)
    {
        if (xml.Name == "COOSYS")
        {
            var frame = StatedFrame.Parse(xml.Attribute("system") ?? "", xml.Attribute("equinox") ?? "");
            _frames.TryAdd(xml.Attribute("ID") ?? "", frame);
        }
        else if (xml.Name == "TIMESYS")
        {
            var system = new TimeSystem(xml.Attribute("timeorigin"), xml.Attribute("timescale") ?? "");
            _timeSystems.TryAdd(xml.Attribute("ID") ?? "", system);
        }
    }

    public void AddReference(VoField field)
    {
        if (field.Reference is { } id)
        {
            _references.Add(id);
        }
    }

    public Column[] ColumnsOf(List<VoField> fields)
    {
        // Older files state a frame without tying any field to it.
        var untied = _frames.Where(frame => !_references.Contains(frame.Key)).Select(frame => frame.Value).ToList();
        var defaultFrame = untied is [var only] ? only : untied.Find(frame => !frame.IsStandard);

        var columns = AstroColumnInfo.ToColumns(fields.ConvertAll(field => field.Info));
        return ColumnCollector.WithUniqueNames([.. columns.Zip(fields, Describe)]);

        Column Describe(Column column, VoField field)
        {
            column = WithTime(column with { Type = field.IsScalarNumber ? ColumnType.Number : column.Type }, field);
            return Find(_frames, field)?.Describe(column) ?? defaultFrame?.DescribeByDefault(column) ?? column;
        }
    }

    private static T? Find<T>(Dictionary<string, T> systems, VoField field)
        where T : class => field.Reference is { } id ? systems.GetValueOrDefault(id) : null;

    private Column WithTime(Column column, VoField field)
    {
        var system = Find(_timeSystems, field);
        string scale = system?.Scale ?? "UTC";
        if (!field.IsScalarNumber)
        {
            bool isTimestamp = field.ExtendedType.EndsWith("timestamp", StringComparison.OrdinalIgnoreCase);
            return isTimestamp || system is not null ? StatedTimes.AsText(column, scale) : column;
        }

        var epoch = system?.EpochOf(column.Unit) ?? StatedTimes.JulianDaysNamed(field.ExtendedType);
        return epoch is null && system is null ? column : StatedTimes.AsCounts(column, epoch, scale);
    }

    /// <param name="Origin">A Julian day, MJD-origin or JD-origin; null if the times are years or text.</param>
    /// <param name="Scale">The name of the time scale.</param>
    private sealed record TimeSystem(string? Origin, string Scale)
    {
        private double OriginAsMjd =>
            Origin switch
            {
                "MJD-origin" => 0,
                "JD-origin" => StatedTimes.JulianDayZero,
                _ => Numbers.TryParse(Origin.AsSpan(), out double day) ? day + StatedTimes.JulianDayZero : double.NaN,
            };

        public TimeEpoch? EpochOf(string unit) =>
            (Origin, unit) switch
            {
                (null, "yr" or "a") => StatedTimes.JulianYears,
                (null, "Ba") => StatedTimes.BesselianYears,
                ("MJD-origin" or "JD-origin", "") => StatedTimes.EpochOf(OriginAsMjd, StatedTimes.SecondsPerDay),
                _ => StatedTimes.EpochOf(OriginAsMjd, StatedTimes.SecondsIn(unit) ?? double.NaN),
            };
    }
}
