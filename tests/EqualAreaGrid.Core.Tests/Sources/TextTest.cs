using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

/// <summary>A test of what a text file is read as. Columns and fields are given with bars between them.</summary>
public abstract class TextTest : FileTest
{
    private protected static string ColumnsOf(string path)
    {
        var request = new SourceRequest(path, new TableOptions(), Rows.Plan().Finder, new Recorder());
        using var source = SourceFormats.Open(request);
        return string.Join('|', source.Columns.Select(column => $"{column.Name} {column.Unit}".Trim()));
    }

    private protected static string[] FieldsOf(string path, TableOptions options = null)
    {
        var recorder = new Recorder();
        var rows = Number(path, recorder, options);
        Assert.Empty(recorder.Errors);
        return [.. rows.Select(row => string.Join('|', row.Fields.Select(field => field.Value)))];
    }
}
