using System.Xml;

namespace EqualAreaGrid.Sources;

/// <summary>
/// An .xlsx, transitional or strict. ExcelDataReader is not used for it, since that parses text and ISO cells in the
/// machine's culture and zone, and does not tell a formula without a result from a blank.
/// </summary>
internal sealed class XlsxWorkbook : IWorkbook
{
    private readonly SourceRequest _request;
    private readonly XlsxPackage _package;
    private readonly XlsxCellDecoder _decoder;

    /// <summary>A sheet without cells, such as a chart, has no part.</summary>
    private readonly List<(string Name, string? Part)> _sheets = [];
    private readonly Dictionary<string, Sheet> _scanned = [];
    private DateSystem _dates = DateSystem.Excel1900;
    private bool _asksForCalculation;

    public XlsxWorkbook(SourceRequest request, XlsxPackage package, string main)
    {
        _request = request;
        _package = package;

        var links = package.RelationshipsOf(main);
        foreach (var element in package.ElementsOf(main))
        {
            ReadSetting(element, links);
        }

        var strings = ElementsOf("sharedStrings").Where(xml => xml.LocalName == "si").Select(XlsxText.ReadRuns);
        var styles = XlsxStyles.Read(ElementsOf("styles"));
        _decoder = new XlsxCellDecoder([.. strings.Select(XlsxText.Unescape)], styles, _dates);

        IEnumerable<XmlReader> ElementsOf(string kind) =>
            package.ElementsOf(links.Find(link => link.Kind == kind)?.Part);
    }

    public IReadOnlyList<string> SheetNames => _sheets.ConvertAll(sheet => sheet.Name);

    public Sheet OpenSheet(int index)
    {
        if (_sheets[index].Part is not { } part)
        {
            return new Sheet(Rows: [], RowCount: 0, Merges: [], new SheetCaveats(_request.Path));
        }

        return _scanned[part] = _scanned.GetValueOrDefault(part) ?? Scan(part);
    }

    /// <summary>Each part is closed once it has been read.</summary>
    public void Dispose() { }

    private static bool IsTrue(string? attribute) => attribute is "1" or "true";

    /// <summary>The attribute r:id, whose namespace differs between strict and transitional files.</summary>
    private static string? RelationshipIdOf(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
            {
                return sheet.Value;
            }
        }

        return null;
    }

    private static void Place(SheetCell cell, int column, List<SheetCell> cells)
    {
        if (cell.Value is null)
        {
            return;
        }

        while (cells.Count <= column)
        {
            cells.Add(default);
        }

        cells[column] = cell;
    }

    private void ReadSetting(XmlReader xml, List<XlsxPackage.Relationship> links)
    {
        switch (xml.Depth, xml.LocalName)
        {
            case (1, "fileVersion") when xml["appName"] == "Calc":
                _dates = DateSystem.LibreOffice;
                break;
            case (1, "workbookPr") when IsTrue(xml["date1904"]):
                _dates = DateSystem.Excel1904;
                break;
            case (1, "calcPr"):
                _asksForCalculation = IsTrue(xml["fullCalcOnLoad"]);
                break;
            case (2, "sheet"):
                string name = XlsxText.Unescape(xml["name"] ?? "");
                string? id = RelationshipIdOf(xml);
                _sheets.Add((name, links.Find(link => link.Id == id && link.Kind == "worksheet")?.Part));
                break;
        }
    }

    private XlsxCellReader OpenCells(string part) => new(_package.Open(part), _request.Reporter.Cancellation);

    /// <summary>Reads a sheet once for its merged cells and formulas, which are needed before its first row.</summary>
    private Sheet Scan(string part)
    {
        var caveats = new SheetCaveats(_request.Path);
        using var cell = OpenCells(part);
        while (cell.MoveNext())
        {
            if (cell.HasFormula)
            {
                AddFormula(cell, caveats);
            }
        }

        return new Sheet(ReadRows(part), cell.Row + 1, cell.Merges, caveats);
    }

    private void AddFormula(XlsxCellReader cell, SheetCaveats caveats)
    {
        if (cell is { Content: null } or { Content: "", Type: not ("str" or "inlineStr") })
        {
            caveats.AddFormulaWithoutResult(cell.Row, cell.Column);
        }
        else
        {
            // XlsxWriter stores 0 for each formula, and asks the program that opens the file to calculate.
            caveats.AddFormula(cell.Row, cell.Column, mayBePlaceholder: _asksForCalculation && cell.Content == "0");
        }
    }

    private IEnumerable<SheetRow> ReadRows(string part)
    {
        using var cell = OpenCells(part);
        List<SheetCell> cells = [];
        bool hasCell = cell.MoveNext();
        while (hasCell)
        {
            int index = cell.Row;
            cells.Clear();
            while (hasCell && cell.Row == index)
            {
                Place(_decoder.Decode(cell), cell.Column, cells);
                hasCell = cell.MoveNext();
            }

            if (SheetRow.CopyOf(index, cells) is { } row)
            {
                yield return row;
            }
        }
    }
}
