#if NET
using Parquet;
using Parquet.Schema;
using SchemaField = Parquet.Schema.Field;

namespace EqualAreaGrid.Sources;

/// <summary>Maps a Parquet schema to columns: nested fields to dotted names, a geometry to two coordinates.</summary>
internal sealed class ParquetLayout
{
    private readonly List<(string Name, DataField Field)> _leaves = [];

    /// <summary>The well-known binary field that supplies the last two columns; null if there is none.</summary>
    private readonly DataField? _wkbField;

    private readonly Column[] _columns;

    public ParquetLayout(SourceRequest request, ParquetReader reader, FormatErrors errors)
    {
        foreach (var field in reader.Schema.Fields)
        {
            AddLeaves(field.Name, field);
        }

        if (!reader.CustomMetadata.TryGetValue("geo", out string? json))
        {
            _columns = LeafColumns();
            return;
        }

        var geo = GeoParquetMetadata.Parse(json);
        var geometry = _leaves.FindAll(leaf => leaf.Field.Path.FirstPart == geo.Column);
        _leaves.RemoveAll(geometry.Contains);
        _columns = LeafColumns();

        // A geometry without points is ignored if other columns have the keys, such as the cell numbers of results.
        if (geometry.Count == 0 || (!geo.MayHavePoints && request.FindKeys(_columns).Length > 0))
        {
            return;
        }

        _columns = GeometryPointColumns.AppendTo(request, _leaves.ConvertAll(leaf => leaf.Name), geo.Projection);
        if (_columns.Length == _leaves.Count)
        {
            return;
        }

        if (geo.Encoding == "WKB")
        {
            _wkbField = geometry[0].Field;
        }
        else if (geo.Encoding == "point")
        {
            _leaves.Add(geometry.Single(leaf => leaf.Field.Name == "y"));
            _leaves.Add(geometry.Single(leaf => leaf.Field.Name == "x"));
        }
        else
        {
            throw errors.Unsupported(
                $"of shapes stored as {EqualAreaGrid.Text.Quoted(geo.Encoding)}, which are no points."
            );
        }
    }

    public Column[] Columns => field ??= [.. _columns.Select(WithType)];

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

    private Column WithType(Column column, int index) =>
        column with
        {
            Type = index < _leaves.Count ? ParquetColumn.TypeOf(_leaves[index].Field) : ColumnType.Number,
        };

    private Column[] LeafColumns() => Column.FromNames(ColumnNames.MakeUnique(_leaves.ConvertAll(leaf => leaf.Name)));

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
