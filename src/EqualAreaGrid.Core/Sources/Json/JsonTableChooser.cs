using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Chooses the table of a file that is one object: an array in it, or else the object itself as a single row.
/// </summary>
internal sealed class JsonTableChooser(SourceRequest request, JsonWindow window, JsonRootScanner root)
{
    /// <summary>What -Table calls the object itself, as jq does.</summary>
    private const string WholeObject = ".";

    private const string ObjectAdvice = $"If the object is the row, give -Table '{WholeObject}'.";

    private readonly JsonSource?[] _openArrays = new JsonSource?[root.Arrays.Count];

    /// <summary>A log with one record shows only by its name, or by a record separator, that it is a log.</summary>
    private bool IsLog =>
        window.HasRecordSeparators
        || Regex.IsMatch(request.Path, @"\.(jsonl|ndjson|geojsonl)(\.\w+)*$", RegexOptions.IgnoreCase);

    public JsonSource Choose() => request.Options.Table is { } wanted ? OpenNamed(wanted.Trim()) : Detect();

    private JsonSource OpenNamed(string wanted)
    {
        if (wanted == WholeObject)
        {
            return OpenObject();
        }

        if (root.EmptyArrays.Exists(IsWanted) && !root.Arrays.Exists(IsWanted))
        {
            throw JsonSource.NoRows(request.Path);
        }

        if (root.Arrays.Count > 0)
        {
            return ChooseArray();
        }

        TableChoice.RequireSingleTable(request);
        return OpenObject();

        bool IsWanted(JsonTable array) => Text.SameName(array.Name, wanted);
    }

    private JsonSource Detect()
    {
        if (IsLog && OpenObjectWithPosition() is { } record)
        {
            return record;
        }

        var array = root.Arrays.Count > 0 ? ChooseArray() : null;
        if (array is { HasKeys: true })
        {
            DoubtIfObjectHasPosition(array);
            return array;
        }

        var singleRow = array is not null && root.IsLarge ? null : OpenObject();
        if (singleRow is { HasKeys: true })
        {
            DoubtIfRowsMayBeAbsent(singleRow);
            return singleRow;
        }

        if (root.EmptyArrays.Exists(empty => array is null || empty.HoldsFeatures))
        {
            throw JsonSource.NoRows(request.Path);
        }

        return array ?? singleRow!;
    }

    /// <summary>If no array has the keys, the features are the ones whose columns an error should list.</summary>
    private JsonSource ChooseArray()
    {
        var names = root.Arrays.ConvertAll(array => array.Name);
        var chosen = OpenArray(TableChoice.Choose(request, names, index => OpenArray(index).HasKeys));
        int features = root.Arrays.FindIndex(array => array.HoldsFeatures);
        return chosen.HasKeys || request.Options.Table is not null || features < 0 ? chosen : OpenArray(features);
    }

    private void DoubtIfObjectHasPosition(JsonSource array)
    {
        if (!array.Table.HoldsFeatures && OpenObjectWithPosition() is not null)
        {
            array.LayoutDoubt = new Doubt(
                DoubtId.UnclearLayout,
                $"{request.Path} was read as the rows of {Text.Quoted(array.Table.Name)}, but the object around them "
                    + $"has a position too. If those are the rows, name them with -Table. {ObjectAdvice}"
            );
        }
    }

    /// <summary>A search without results may still state where it searched.</summary>
    private void DoubtIfRowsMayBeAbsent(JsonSource singleRow)
    {
        bool isFeature = Array.Exists(singleRow.Columns, column => column.Name == FeatureGeometry.Latitude);
        if (root.EmptyArrays is [var empty, ..] && !isFeature && !IsLog)
        {
            singleRow.LayoutDoubt = new Doubt(
                DoubtId.UnclearLayout,
                $"{request.Path} was read as one row, but has the empty array {Text.Quoted(empty.Name)}. "
                    + $"If the rows belong in an array, name it with -Table. {ObjectAdvice}"
            );
        }
    }

    private JsonSource? OpenObjectWithPosition()
    {
        try
        {
            return !root.IsLarge && OpenObject() is { HasUnmistakableKeys: true } singleRow ? singleRow : null;
        }
        catch (GridException error) when (error.Id is ErrorId.LimitExceeded or ErrorId.DamagedFile)
        {
            // What cannot be read as a row may still wrap a sound array.
            return null;
        }
    }

    private JsonSource OpenObject() => new(request, window, new JsonTable(JsonLayout.Objects), root.Envelope);

    private JsonSource OpenArray(int index) =>
        _openArrays[index] ??= new JsonSource(request, window, WithDateColumns(root.Arrays[index]), root.Envelope);

    /// <summary>Esri JSON describes its features in the array "fields" beside them.</summary>
    private JsonTable WithDateColumns(JsonTable table)
    {
        string fieldsName = DottedNames.Around(table.Name, ["fields"]).First();
        return table.HoldsFeatures && root.Arrays.Find(array => array.Name == fieldsName) is { } fields
            ? table with
            {
                DateColumns = [.. EsriJson.ReadDateColumns(window, fields, request.Options.ChunkSize)],
            }
            : table;
    }
}
