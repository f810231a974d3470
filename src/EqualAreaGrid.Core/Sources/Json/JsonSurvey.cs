using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>Collects the columns of a JSON table from its scanned chunks.</summary>
internal sealed class JsonSurvey(SourceRequest request)
{
    private readonly HashSet<string> _filled = [];

    public FieldSurvey Fields { get; } = new(request);

    /// <summary>The names of the coordinate systems found within rows: each field's first in each chunk.</summary>
    public HashSet<string> Systems { get; } = [];

    public string? FirstMisfit { get; private set; }

    public static bool NamesCrs(string field) =>
        field is "crs.properties.name" or "crs.properties.code" or "crs.properties.href"
        || field == Geometries.Name + ".crs.properties.name";

    [MethodImpl(Hot.Loop)]
    public void Add(JsonScanner scanner)
    {
        var converter = new JsonRows(scanner, [], []);
        var values = scanner.Values;
        bool[] isSettled = new bool[scanner.Fields.All.Count];
        bool[] isListed = new bool[isSettled.Length];
        for (int row = 0; row < scanner.RowCount; row++)
        {
            var range = scanner.Rows[row];
            FirstMisfit ??= range.Misfit;
            for (int i = range.First; i < range.End; i++)
            {
                var value = values[i];
                bool isNull = value.Kind == JsonKind.Null;
                if (isNull ? isListed[value.Field] : isSettled[value.Field])
                {
                    continue;
                }

                Add(scanner.Fields.All[value.Field], converter.ValueOf(value));
                isListed[value.Field] = true;
                isSettled[value.Field] |= !isNull;
            }

            if (Fields.WantsSample)
            {
                AddToSample(scanner, converter, range);
            }
        }
    }

    /// <summary>
    /// True if scanning can stop. It continues while every geometry has been null, since a later point would take
    /// precedence over the position columns found so far.
    /// </summary>
    public bool HasEnough()
    {
        bool awaitsGeometry =
            Fields.Has(Geometries.Name) && !_filled.Contains(Geometries.Name) && !Fields.Has(Geometries.Latitude);
        return !awaitsGeometry && Fields.HasEnough();
    }

    /// <summary>
    /// The fields that become columns. A field that is only ever null or an object is left out if it has nested fields.
    /// A feature's own geometry is the position, rather than any in its properties.
    /// </summary>
    public List<Column> Result()
    {
        var found = Fields.Found;
        var owners = new HashSet<string>(found.SelectMany(field => OwnersOf(field.Name)));
        var columns = found.Where(field => _filled.Contains(field.Name) || !owners.Contains(field.Name)).ToList();
        if (!columns.Exists(column => column is { Name: Geometries.Latitude, DeclaredAxis: not null }))
        {
            return columns;
        }

        return columns.ConvertAll(column =>
            column.Name is Geometries.Latitude or Geometries.Longitude ? column : column with { DeclaredAxis = null }
        );
    }

    /// <summary>The dotted names of the objects that enclose a field: a and a.b for a.b.c.</summary>
    private static IEnumerable<string> OwnersOf(string name)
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

        _filled.Add(field.Name);
        if (NamesCrs(field.Name))
        {
            Systems.Add(Text.Of(value));
        }
    }

    private void AddToSample(JsonScanner scanner, JsonRows converter, JsonRow range)
    {
        List<Field> texts = [];
        for (int i = range.First; i < range.End; i++)
        {
            var value = scanner.Values[i];
            if (value.Kind is JsonKind.PlainText or JsonKind.Text)
            {
                texts.Add(new Field(scanner.Fields.All[value.Field].Name, converter.ValueOf(value)));
            }
        }

        Fields.AddToSample(texts);
    }
}
