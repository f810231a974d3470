using System.IO.Compression;
using System.Text;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Writes an .xlsx with one sheet (ECMA-376). Strings are inline, so that no table of them is held in memory.
/// </summary>
internal sealed class WorkbookWriter(OutputFile output) : TableWriter
{
    private const int MaxRows = 1_048_575;
    private const int MaxColumns = 16_384;
    private const int FirstDataRow = 2;

    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string MainNamespace = Schemas + "/spreadsheetml/2006/main";
    private const string RelationsNamespace = Schemas + "/officeDocument/2006/relationships";
    private const string MediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    private const string ContentTypes = $"""
        <Types xmlns="{Schemas}/package/2006/content-types">
        <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
        <Default Extension="xml" ContentType="application/xml"/>
        <Override PartName="/xl/workbook.xml" ContentType="{MediaType}.sheet.main+xml"/>
        <Override PartName="/xl/worksheets/sheet1.xml" ContentType="{MediaType}.worksheet+xml"/>
        <Override PartName="/xl/styles.xml" ContentType="{MediaType}.styles+xml"/>
        <Override PartName="/xl/sharedStrings.xml" ContentType="{MediaType}.sharedStrings+xml"/>
        </Types>
        """;

    private const string PackageRelations = $"""
        <Relationships xmlns="{Schemas}/package/2006/relationships">
        <Relationship Id="rId1" Type="{RelationsNamespace}/officeDocument" Target="xl/workbook.xml"/>
        </Relationships>
        """;

    private const string Workbook = $"""
        <workbook xmlns="{MainNamespace}" xmlns:r="{RelationsNamespace}">
        <sheets><sheet name="Cells" sheetId="1" r:id="rId1"/></sheets>
        </workbook>
        """;

    private const string WorkbookRelations = $"""
        <Relationships xmlns="{Schemas}/package/2006/relationships">
        <Relationship Id="rId1" Type="{RelationsNamespace}/worksheet" Target="worksheets/sheet1.xml"/>
        <Relationship Id="rId2" Type="{RelationsNamespace}/styles" Target="styles.xml"/>
        <Relationship Id="rId3" Type="{RelationsNamespace}/sharedStrings" Target="sharedStrings.xml"/>
        </Relationships>
        """;

    /// <summary>
    /// The only shared string is the empty one, since readers take an empty inline string for a blank cell.
    /// </summary>
    private const string SharedStrings = $"""<sst xmlns="{MainNamespace}"><si><t></t></si></sst>""";

    /// <summary>
    /// Style 1 is for times, and 3 shows their milliseconds. Style 2 shows all digits of a long integer.
    /// </summary>
    private const string Styles = $"""
        <styleSheet xmlns="{MainNamespace}">
        <numFmts count="2">
        <numFmt numFmtId="164" formatCode="yyyy\-mm\-dd\ hh:mm:ss"/>
        <numFmt numFmtId="165" formatCode="yyyy\-mm\-dd\ hh:mm:ss.000"/>
        </numFmts>
        <fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>
        <fills count="2">
        <fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
        </fills>
        <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
        <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
        <cellXfs count="4">
        <xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
        <xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="1" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="165" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
        </cellXfs>
        <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
        </styleSheet>
        """;

    private const string SheetStart = $"""
        <worksheet xmlns="{MainNamespace}">
        <sheetViews><sheetView workbookViewId="0">
        <pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
        </sheetView></sheetViews>
        <sheetFormatPr defaultColWidth="19" defaultRowHeight="15"/>
        <sheetData>
        """;

    private readonly OutputStream _bytes = new(output);
    private ZipArchive? _package;
    private TextWriter _sheet = TextWriter.Null;
    private long _rows;

    public override void Begin(string[] names, bool hasOutlines)
    {
        if (names.Length > MaxColumns)
        {
            throw TooMany(MaxColumns, "columns");
        }

        _package = new ZipArchive(_bytes, ZipArchiveMode.Create, leaveOpen: true);
        WritePart("[Content_Types].xml", ContentTypes);
        WritePart("_rels/.rels", PackageRelations);
        WritePart("xl/workbook.xml", Workbook);
        WritePart("xl/_rels/workbook.xml.rels", WorkbookRelations);
        WritePart("xl/styles.xml", Styles);
        WritePart("xl/sharedStrings.xml", SharedStrings);

        _sheet = StartPart("xl/worksheets/sheet1.xml");
        _sheet.Write(SheetStart);
        var header = new SheetRowBuffer();
        foreach (string name in names)
        {
            header.Add(name);
        }

        header.EndRow();
        header.WriteTo(_sheet, firstNumber: 1);
    }

    public override void RequireRoomFor(long rows)
    {
        if (rows > MaxRows)
        {
            throw TooMany(MaxRows, "rows under its header");
        }
    }

    public override RowBuffer NewBuffer() => new SheetRowBuffer();

    public override void Write(RowBuffer buffer)
    {
        RequireRoomFor(_rows + buffer.RowCount);
        ((SheetRowBuffer)buffer).WriteTo(_sheet, firstNumber: FirstDataRow + _rows);
        _rows += buffer.RowCount;
    }

    public override void End(IReporter reporter)
    {
        _sheet.Write("</sheetData></worksheet>");
        _sheet.Dispose();
        _package?.Dispose();
    }

    /// <summary>The stream is disposed first, so that nothing more is written to an abandoned file.</summary>
    public override void Dispose()
    {
        _bytes.Dispose();
        _sheet.Dispose();
        _package?.Dispose();
        base.Dispose();
    }

    private static GridException TooMany(int max, string what) =>
        new(ErrorId.LimitExceeded, $"A workbook holds at most {max:N0} {what}. Write .parquet or .csv.");

    private void WritePart(string name, string xml)
    {
        using var part = StartPart(name);
        part.Write(xml);
    }

    private StreamWriter StartPart(string name)
    {
        var content = _package!.CreateEntry(name, CompressionLevel.Fastest).Open();
        var part = new StreamWriter(content, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 16);
        part.Write("""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>""");
        return part;
    }
}
