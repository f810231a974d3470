using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>Collects the columns of a JSON table from its scanned chunks.</summary>
internal sealed class JsonColumnCollector(SourceRequest request)
{
    private readonly HashSet<string> _nonNullFields = [];

    public ColumnCollector Fields { get; } = new(request);

    /// <summary>The names of the coordinate systems found within rows: each field's first in each chunk.</summary>
    public HashSet<string> CrsNames { get; } = [];

    public string? FirstRowError { get; private set; }

    public static bool IsCrsField(string field) =>
        field is "crs.properties.name" or "crs.properties.code" or "crs.properties.href"
        || field == FeatureGeometry.Name + ".crs.properties.name";

    [MethodImpl(Hot.Loop)]
    public void Add(JsonScanner scanner)
    {
        var converter = new JsonBatch(scanner, [], []);
        var values = scanner.Values;
        bool[] hasNonNull = new bool[scanner.Fields.All.Count];
        bool[] isListed = new bool[hasNonNull.Length];
        for (int row = 0; row < scanner.RowCount; row++)
        {
            var range = scanner.Rows[row];
            FirstRowError ??= range.Error;
            for (int i = range.First; i < range.End; i++)
            {
                var value = values[i];
                bool isNull = value.Kind == JsonKind.Null;
                if (isNull ? isListed[value.FieldId] : hasNonNull[value.FieldId])
                {
                    continue;
                }

                Add(scanner.Fields.All[value.FieldId], converter.ValueOf(value));
                isListed[value.FieldId] = true;
                hasNonNull[value.FieldId] |= !isNull;
            }

            if (Fields.NeedsSampleRows)
            {
                AddToSample(scanner, converter, range);
            }
        }
    }

    /// <summary>
    /// True if scanning can stop. It continues while every geometry has been null, since a later point would take
    /// precedence over the position columns found so far.
    /// </summary>
    public bool HasNeededColumns()
    {
        bool awaitsGeometry =
            Fields.Contains(FeatureGeometry.Name)
            && !_nonNullFields.Contains(FeatureGeometry.Name)
            && !Fields.Contains(FeatureGeometry.Latitude);
        return !awaitsGeometry && Fields.HasNeededColumns();
    }

    /// <summary>
    /// The fields that become columns. A field that is only ever null or an object is left out if it has nested fields.
    /// A feature's own geometry is the position, rather than any in its properties.
    /// </summary>
    public List<Column> ToColumns()
    {
        var found = Fields.Found;
        var ancestors = new HashSet<string>(found.SelectMany(field => AncestorsOf(field.Name)));
        var columns = found
            .Where(field => _nonNullFields.Contains(field.Name) || !ancestors.Contains(field.Name))
            .ToList();
        if (!columns.Exists(column => column is { Name: FeatureGeometry.Latitude, DeclaredAxis: not null }))
        {
            return columns;
        }

        return columns.ConvertAll(column =>
            column.Name is FeatureGeometry.Latitude or FeatureGeometry.Longitude
                ? column
                : column with
                {
                    DeclaredAxis = null,
                }
        );
    }

    /// <summary>The dotted names of the objects that enclose a field: a and a.b for a.b.c.</summary>
    private static IEnumerable<string> AncestorsOf(string name)
    {
        for (int dot = name.IndexOf('.'); dot >= 0; dot = name.IndexOf('.', dot + 1))
        {
            yield return name[..dot];
        }
    }

    private void Add(JsonField field, object? value)
    {
        Fields.Add(field.Name, field.Axis);
        if (value is null)
        {
            return;
        }

        _nonNullFields.Add(field.Name);
        if (IsCrsField(field.Name))
        {
            CrsNames.Add(Text.Of(value));
        }
    }

    private void AddToSample(JsonScanner scanner, JsonBatch converter, JsonRow range)
    {
        List<Field> fields = [];
        for (int i = range.First; i < range.End; i++)
        {
            var value = scanner.Values[i];
            fields.Add(new Field(scanner.Fields.All[value.FieldId].Name, converter.ValueOf(value)));
        }

        Fields.AddToSample(fields);
    }
}
