using System.Reflection;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Makes the objects that cmdlets write. Their type names choose the views in build/Views.psd1.</summary>
internal static class Output
{
    public const string Statistic = "EqualAreaGrid.CellStatistic",
        Coverage = "EqualAreaGrid.GridCoverage";
    public const string Comparison = "EqualAreaGrid.CellComparison",
        Value = "EqualAreaGrid.CellValue";

    /// <summary>
    /// PowerShell 7's constructor for an object with room for so many properties. The plain one enters every object in a
    /// weak table, which the garbage collector then crawls through. The 5.1 reference library does not know it.
    /// </summary>
    private static readonly ConstructorInfo? WithCapacity = Array.Find(typeof(PSObject).GetConstructors(), known =>
        known.GetParameters() is [{ ParameterType.IsValueType: true }]
    );

    private static readonly object[] Capacity = [8];

    [MethodImpl(Hot.Loop)]
    public static PSObject Record(List<Field> fields, params string[] typeNames)
    {
        var record = (PSObject?)WithCapacity?.Invoke(Capacity) ?? new();
        foreach (var (name, value) in fields)
        {
            record.Properties.Add(new PSNoteProperty(IsReserved(name) ? name + "_" : name, value), preValidated: true);
        }

        foreach (string typeName in typeNames)
        {
            record.TypeNames.Insert(0, typeName);
        }

        return record;
    }

    /// <summary>A result about a cell. A second type name says in which terms its centre is.</summary>
    public static PSObject CellRecord(List<Field> fields, string typeName, string view = "") =>
        Record(fields, typeName, $"{typeName}#{fields[2].Name}{view}");

    /// <summary>A copy of a row with its cell number. The row itself stays as it was.</summary>
    [MethodImpl(Hot.Loop)]
    public static PSObject Numbered(INamedRow row, string column, long? cell)
    {
        List<Field> fields = [.. row.Fields];
        foreach (var field in fields)
        {
            if (string.Equals(field.Name, column, StringComparison.OrdinalIgnoreCase))
            {
                throw Binner.ColumnExists(column);
            }
        }

        fields.Add(new(column, cell));
        return Record(fields);
    }

    /// <summary>The commonest statistics are plain classes, which cost a fraction of a PSObject with as many properties.</summary>
    [MethodImpl(Hot.Loop)]
    public static object Of(Statistic statistic) =>
        statistic switch
        {
            { Layout: { Groups.Length: > 0 } or { HasWeight: true } or { HasMedian: true } } => Record(
                statistic.Fields(),
                Statistic,
                Statistic + "#" + ViewOf(statistic.Layout)
            ),
            { Cell: SphereCell cell } => statistic.Layout.HasValues
                ? new SphereStatistic(statistic, cell)
                : new SphereCount(statistic, cell),
            _ => CellRecord(statistic.Fields(), Statistic, ViewOf(statistic.Layout)),
        };

    private static string ViewOf(StatisticLayout layout) =>
        (layout.Groups.Length > 0 ? "Group" : "")
        + (layout.HasValues ? "Values" : "")
        + (layout.HasMedian ? "Median" : "")
        + (layout.HasWeight ? "Weight" : "");

    /// <summary>Every PowerShell object has members of these names.</summary>
    private static bool IsReserved(string name) =>
        name is ['p' or 'P', 's' or 'S', ..]
        && name.ToUpperInvariant() is "PSOBJECT" or "PSBASE" or "PSADAPTED" or "PSEXTENDED" or "PSTYPENAMES";
}
