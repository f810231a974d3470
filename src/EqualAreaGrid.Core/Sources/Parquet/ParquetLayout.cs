#if NET
using EqualAreaGrid.Parsing;
using Parquet;
using Parquet.Schema;
using SchemaElement = Parquet.Meta.SchemaElement;
using SchemaField = Parquet.Schema.Field;

namespace EqualAreaGrid.Sources;

/// <summary>Maps a Parquet schema to columns: nested fields to dotted names, a geometry to two coordinates.</summary>
internal sealed class ParquetLayout
{
    private readonly List<(string Name, DataField Field)> _leaves = [];

    /// <summary>The well-known binary field that supplies the last two columns; null if there is none.</summary>
    private readonly DataField? _wkbField;

    private readonly ParquetReader _reader;
    private readonly FormatErrors _errors;
    private readonly GeoParquetMetadata? _geo;

    public ParquetLayout(SourceRequest request, ParquetReader reader, FormatErrors errors)
    {
        _reader = reader;
        _errors = errors;
        _geo = reader.CustomMetadata.TryGetValue("geo", out string? json) ? new GeoParquetMetadata(json) : null;
        var halfFloats = HideHalfFloats(reader);
        foreach (var field in reader.Schema.Fields)
        {
            AddLeaves(field.Name, field);
        }

        var geometry = _leaves.FindAll(leaf => leaf.Field.Path.FirstPart == _geo?.Column);
        _leaves.RemoveAll(geometry.Contains);
        Column[] own = [.. _leaves.Select(leaf => ToColumn(leaf.Name, leaf.Field, halfFloats))];
        Columns =
            geometry.Count == 0 ? ColumnCollector.WithUniqueNames(own) : WithPoints(request, own, geometry[0].Field);
        if (Columns.Length == own.Length)
        {
            return;
        }

        switch (_geo!.Encoding)
        {
            case "WKB":
                _wkbField = geometry[0].Field;
                break;
            case "point":
                _leaves.Add(geometry.Single(leaf => leaf.Field.Name == "y"));
                _leaves.Add(geometry.Single(leaf => leaf.Field.Name == "x"));
                break;
            default:
                throw errors.Unsupported($"of shapes stored as {Text.Quoted(_geo.Encoding)}, which are not read.");
        }
    }

    public Column[] Columns { get; }

    /// <summary>The field that a column is decoded from.</summary>
    public DataField FieldOf(int column) => column < _leaves.Count ? _leaves[column].Field : _wkbField!;

    /// <summary>Returns the column to decode for this one: itself, or the latitude for a WKB longitude.</summary>
    public int DecodedWith(int column) => Math.Min(column, _leaves.Count);

    /// <summary>
    /// Creates a column, stores it in the array and returns it. Well-known binary stores both coordinates' columns.
    /// </summary>
    public ParquetColumn CreateColumn(int column, ParquetColumn?[] columns)
    {
        if (column < _leaves.Count)
        {
            columns[column] = ParquetColumn.Create(_leaves[column].Field);
        }
        else
        {
            var points = new WkbPointColumn(_wkbField!);
            columns[column] = points;
            columns[column + 1] = points.Longitudes;
        }

        return columns[column]!;
    }

    /// <summary>
    /// Parquet.Net refuses a whole schema that has 16-bit floats, so they are passed off as plain bytes before it
    /// looks. Returns their elements.
    /// </summary>
    private static List<SchemaElement> HideHalfFloats(ParquetReader reader)
    {
        var elements = reader.Metadata!.Schema.FindAll(element => element.LogicalType?.FLOAT16 is not null);
        elements.ForEach(element => element.LogicalType = null);
        return elements;
    }

    private Column ToColumn(string name, DataField field, List<SchemaElement> halfFloats)
    {
        // Arrow's times of day have no zone, but most of its versions mark them as UTC.
        bool isUtcTimeOfDay =
            field.SchemaElement?.LogicalType?.TIME?.IsAdjustedToUTC == true
            && !_reader.CustomMetadata.ContainsKey("ARROW:schema");
        return new Column(name, isUtcTimeOfDay ? "UTC" : "")
        {
            Type = ParquetColumn.TypeOf(field),
            CoordinateSystem = CoordinateSystemOf(field),
            Refusal = halfFloats.Contains(field.SchemaElement!)
                ? _errors.Unsupported($"whose column {Text.Quoted(name)} has 16-bit floats, which are not read.")
                : null,
        };
    }

    /// <summary>
    /// The system of a column of geometries. Parquet's own types may refer to PROJJSON in the metadata.
    /// </summary>
    private CoordinateSystem? CoordinateSystemOf(DataField field)
    {
        var type = field.SchemaElement?.LogicalType;
        string crs = type?.GEOMETRY?.Crs ?? type?.GEOGRAPHY?.Crs ?? "";
        string text = crs.Split(':', 2) is ["projjson", var key]
            ? _reader.CustomMetadata.GetValueOrDefault(key, crs)
            : crs;
        return _geo?.CoordinateSystemOf(field.Path.FirstPart!) ?? CoordinateSystem.Parse(text);
    }

    /// <summary>
    /// Appends the point columns, unless there are no points to read and other columns have the keys, such as the cell
    /// numbers of results.
    /// </summary>
    private Column[] WithPoints(SourceRequest request, Column[] own, DataField geometry)
    {
        var geo = _geo!;
        var alone = ColumnCollector.WithUniqueNames(own);
        bool mayHavePoints = geo is { HasPoints: not false, Encoding: "WKB" or "point" };
        if (!mayHavePoints && request.FindKeys(alone).Length > 0)
        {
            return alone;
        }

        return GeometryPointColumns.AppendTo(request, own, geo.CoordinateSystemOf(geo.Column), HasPoints);

        bool HasPoints() => geo.HasPoints ?? (geo.Encoding != "WKB" || HoldsAnyPoint(geometry));
    }

    private bool HoldsAnyPoint(DataField wkbField)
    {
        var points = new WkbPointColumn(wkbField);
        return Enumerable.Range(0, _reader.RowGroupCount).Select(_reader.OpenRowGroupReader).Any(HoldsPoint);

        bool HoldsPoint(ParquetRowGroupReader group)
        {
            points.Decode(group);
            return Enumerable.Range(0, (int)group.RowCount).Any(row => points.ValueOf(row) is not null);
        }
    }

    private void AddLeaves(string name, SchemaField field)
    {
        switch (field)
        {
            case DataField leaf:
                _leaves.Add((name, leaf));
                break;
            case ListField list:
                AddLeaves(name, list.Item);
                break;
            case MapField map:
                AddLeaves(name + ".key", map.Key);
                AddLeaves(name + ".value", map.Value);
                break;
            case StructField nested:
                foreach (var member in nested.Fields)
                {
                    AddLeaves($"{name}.{member.Name}", member);
                }

                break;
        }
    }
}
#endif
