using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Collects the columns of a JSON table from its scanned chunks.</summary>
internal sealed class JsonColumnCollector(SourceRequest request, JsonTable table, JsonEnvelope envelope)
{
    public ColumnCollector Fields { get; } = new(request);

    public string? FirstRowError { get; private set; }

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
                bool isNull = value.Kind is JsonKind.Null or JsonKind.NonPoint;
                if (isNull ? isListed[value.FieldId] : hasNonNull[value.FieldId])
                {
                    continue;
                }

                var field = scanner.Fields.All[value.FieldId];
                Fields.Add(field.Name, converter.ValueOf(value), field.Axis);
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
    /// The fields that become columns. A field that is only ever null or an object is left out if it has nested fields.
    /// </summary>
    public List<Column> ToColumns()
    {
        var ancestors = new HashSet<string>(Fields.Found.SelectMany(field => DottedNames.AncestorsOf(field.Name)));
        var columns = Fields
            .Found.Where(field => Fields.HasValues(field.Name) || !ancestors.Contains(field.Name))
            .Select(field => envelope.Describe(table, field));
        return WithEsriPoint(new GeometryChoice(Fields).Apply([.. columns]));
    }

    /// <summary>A position among the attributes comes first, since Esri's points are mostly projected.</summary>
    private List<Column> WithEsriPoint(List<Column> columns)
    {
        if (!EsriJson.HasPoint(columns))
        {
            return columns;
        }

        bool isProjected = columns.Exists(column => column.CoordinateSystem?.Kind == CoordinateSystemKind.NotDegrees);
        bool hasOtherPosition = isProjected ? Fields.FindKeys(columns).Length > 0 : Fields.HasUnmistakableKeys(columns);
        return hasOtherPosition
            ? columns
            : columns.ConvertAll(column => column with { DeclaredAxis = EsriJson.AxisOf(column) });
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
