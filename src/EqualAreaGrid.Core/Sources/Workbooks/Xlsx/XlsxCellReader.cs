using System.Globalization;
using System.Runtime.CompilerServices;
using System.Xml;

namespace EqualAreaGrid.Sources;

/// <summary>Steps through the cells of a worksheet's XML, and gives each as it is written.</summary>
internal sealed class XlsxCellReader(XmlReader xml, CancellationToken cancellation) : IDisposable
{
    private const int MaxColumns = 16_384;

    /// <summary>Other parts of a sheet have elements of the same names, but not at these depths.</summary>
    private const int RowDepth = 2;
    private const int CellDepth = 3;

    public int Row { get; private set; } = -1;

    public int Column { get; private set; }

    /// <summary>Such as "s" for a shared string. A number may have none.</summary>
    public string? Type { get; private set; }

    /// <summary>The index of its style, if it has one.</summary>
    public int? Style { get; private set; }

    /// <summary>The stored value, if it has one.</summary>
    public string? Content { get; private set; }

    public bool HasFormula { get; private set; }

    /// <summary>They follow the last cell, so the list is empty until all cells have been read.</summary>
    public List<MergedRange> Merges { get; } = [];

    public static int? ParseInteger(string? text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int integer) ? integer : null;

    [MethodImpl(Hot.Loop)]
    public bool MoveNext()
    {
        while (xml.Read())
        {
            switch (xml.NodeType, xml.Depth, xml.LocalName)
            {
                case (XmlNodeType.Element, CellDepth, "c"):
                    ReadAttributes();
                    ReadContent();
                    return true;
                case (XmlNodeType.Element, RowDepth, "row"):
                    cancellation.ThrowIfCancellationRequested();
                    Row = RowOf(xml["r"]) ?? Row + 1;
                    Column = -1;
                    break;
                case (XmlNodeType.Element, RowDepth, "mergeCell"):
                    AddMerge(xml["ref"] ?? "");
                    break;
            }
        }

        return false;
    }

    public void Dispose() => xml.Dispose();

    /// <summary>The zero-based row of a reference such as AB12.</summary>
    private static int? RowOf(string? reference) => ParseInteger(reference?[CountLetters(reference)..]) - 1;

    /// <summary>The zero-based column of a reference such as AB12.</summary>
    [MethodImpl(Hot.Loop)]
    private static int? ColumnOf(string? reference)
    {
        int letters = reference is null ? 0 : CountLetters(reference);
        int number = 0;
        for (int i = 0; i < letters && number <= MaxColumns; i++)
        {
            number = 26 * number + (char.ToUpperInvariant(reference![i]) - 'A' + 1);
        }

        return letters == 0 ? null : number - 1;
    }

    [MethodImpl(Hot.Inline)]
    private static int CountLetters(string reference)
    {
        int count = 0;
        while (count < reference.Length && reference[count] is (>= 'A' and <= 'Z') or (>= 'a' and <= 'z'))
        {
            count++;
        }

        return count;
    }

    [MethodImpl(Hot.Loop)]
    private void ReadAttributes()
    {
        Column = ColumnOf(xml["r"]) ?? Column + 1;
        Type = xml["t"];
        Style = ParseInteger(xml["s"]);
        if (Column >= MaxColumns)
        {
            throw new InvalidDataException($"Row {Row + 1} has a cell beyond the last column.");
        }
    }

    [MethodImpl(Hot.Loop)]
    private void ReadContent()
    {
        Content = null;
        HasFormula = false;
        if (xml.IsEmptyElement)
        {
            return;
        }

        xml.Read();
        while (xml.Depth > CellDepth)
        {
            switch (xml.LocalName)
            {
                case "v":
                    Content = xml.ReadElementContentAsString();
                    break;
                case "is":
                    Content = XlsxText.ReadRuns(xml);
                    xml.Read();
                    break;
                default:
                    HasFormula |= xml.LocalName == "f";
                    xml.Skip();
                    break;
            }
        }
    }

    private void AddMerge(string range)
    {
        if (
            range.Split(':') is [var first, var last]
            && (RowOf(first), ColumnOf(first), RowOf(last), ColumnOf(last))
                is (int top, int left, int bottom, int right)
        )
        {
            Merges.Add(new MergedRange(top, left, bottom, right));
        }
    }
}
