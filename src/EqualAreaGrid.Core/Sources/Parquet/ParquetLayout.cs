#if NET
using Parquet;
using Parquet.Schema;
using SchemaField = Parquet.Schema.Field;

namespace EqualAreaGrid.Sources;

/// <summary>The columns of a Parquet file: nested ones under dotted names, and a geometry as two coordinates.</summary>
internal sealed class ParquetLayout
{
    private readonly List<(string Name, DataField Field)> _leaves = [];

    /// <summary>The column of well-known binary that gives the last two columns, if one does.</summary>
    private readonly DataField? _shapes;

    public ParquetLayout(SourceRequest request, ParquetReader reader, LibraryFormat format)
    {
        foreach (var field in reader.Schema.Fields)
        {
            AddLeaves(field.Name, field);
        }

        if (!reader.CustomMetadata.TryGetValue("geo", out string? json))
        {
            Columns = OwnColumns();
            return;
        }

        var geo = GeoMetadata.Parse(json);
        var geometry = _leaves.FindAll(leaf => leaf.Field.Path.FirstPart == geo.Column);
        _leaves.RemoveAll(geometry.Contains);
        Columns = OwnColumns();

        // Outlines give way to columns that will do, such as the cell numbers of statistics.
        if (geometry.Count == 0 || (!geo.MayHavePoints && request.FindKeys(Columns).Length > 0))
        {
            return;
        }

        Columns = ShapeColumns.After(request, _leaves.ConvertAll(leaf => leaf.Name), geo.Projection);
        if (Columns.Length == _leaves.Count)
        {
            return;
        }

        if (geo.Encoding == "WKB")
        {
            _shapes = geometry[0].Field;
        }
        else if (geo.Encoding == "point")
        {
            _leaves.Add(geometry.Single(leaf => leaf.Field.Name == "y"));
            _leaves.Add(geometry.Single(leaf => leaf.Field.Name == "x"));
        }
        else
        {
            throw format.Unsupported(
                $"of shapes stored as {EqualAreaGrid.Text.Quoted(geo.Encoding)}, which are no points."
            );
        }
    }

    public Column[] Columns { get; }

    public bool IsText(int column) => column < _leaves.Count && ParquetColumn.IsText(_leaves[column].Field);

    /// <summary>The column whose decoding gives this one. Well-known binary gives both coordinates at once.</summary>
    public int DecodedWith(int column) => Math.Min(column, _leaves.Count);

    /// <summary>
    /// Room for a column of one row group. It goes into its place, with any other that comes with it.
    /// </summary>
    public ParquetColumn Make(int column, ParquetColumn?[] places)
    {
        if (column < _leaves.Count)
        {
            places[column] = ParquetColumn.For(_leaves[column].Field);
        }
        else
        {
            var points = new WkbPoints(_shapes!);
            places[column] = points;
            places[column + 1] = points.Longitudes;
        }

        return places[column]!;
    }

    private Column[] OwnColumns() => Column.FromNames(ColumnNames.MakeUnique(_leaves.ConvertAll(leaf => leaf.Name)));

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
