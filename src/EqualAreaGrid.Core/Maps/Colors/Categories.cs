using EqualAreaGrid.Cells;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Maps;

/// <summary>
/// The distinct values of a text column, indexed from the most common, with their colours. All after the first eight
/// share one grey.
/// </summary>
internal sealed class Categories
{
    /// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart; then the grey.</summary>
    private static readonly int[] Colors =
    [
        0x0072B2,
        0xE69F00,
        0x009E73,
        0xCC79A7,
        0x56B4E9,
        0xD55E00,
        0xF0E442,
        0x222222,
        0x999999,
    ];

    /// <summary>The hot-spot column's values, which are always red, blue and grey.</summary>
    private static readonly string[] Spots = ["Hot", "Cold", "None"];
    private static readonly int[] SpotColors = [0xD55E00, 0x0072B2, 0xCCCCCC];

    private readonly string _columnName;
    private readonly string[] _texts;
    private readonly Dictionary<string, int> _numbers = [];

    private Categories(string column, Dictionary<string, int> counts)
    {
        _columnName = column;
        var commonestFirst = counts.OrderByDescending(pair => pair.Value);
        _texts = [.. commonestFirst.ThenBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => pair.Key)];
        Palette = Palette.FromCategoryColors(Colors);
        if (Text.SameName(column, NeighborhoodNames.Spot) && _texts.All(text => Spots.Contains(text)))
        {
            _texts = Spots;
            Palette = Palette.FromCategoryColors(SpotColors);
        }

        foreach (string text in _texts)
        {
            _numbers.Add(text, _numbers.Count);
        }
    }

    public Palette Palette { get; }

    public IEnumerable<(byte Shade, string Text)> LegendEntries =>
        _texts.Take(Colors.Length).Select((text, number) => (ShadeOf(number), LegendTextOf(number, text)));

    /// <summary>
    /// Returns null unless the column is categorical. A column in which at least half the values look like numbers
    /// counts as numeric, so that its other values are reported as errors.
    /// </summary>
    public static Categories? TryCreate(CellColumn column, int rowCount)
    {
        bool isAlwaysText = OptionalColumn.HoldsText(column.Name);
        if (column.IsPartial || (column.HoldsNumbers && !isAlwaysText))
        {
            return null;
        }

        Dictionary<string, int> counts = [];
        for (int row = 0; row < rowCount; row++)
        {
            string text = Text.Of(column[row]);
            counts[text] = counts.GetValueOrDefault(text) + 1;
        }

        counts.Remove("");
        int numericCount = counts.Where(pair => LooksLikeNumber(pair.Key)).Sum(pair => pair.Value);
        bool isText = isAlwaysText || 2 * numericCount < counts.Values.Sum();
        return isText ? new Categories(column.Name, counts) : null;
    }

    public static byte ShadeOf(double number) => (byte)(Palette.RampStart + Math.Min(number, Colors.Length - 1));

    /// <summary>Returns the table with each text of the column replaced by its category's index, or NaN.</summary>
    public CellTable Encode(CellTable table)
    {
        var column = table.Require(_columnName);
        double[] numbers = new double[table.RowCount];
        for (int row = 0; row < numbers.Length; row++)
        {
            numbers[row] = _numbers.TryGetValue(Text.Of(column[row]), out int number) ? number : double.NaN;
        }

        var encoded = new DoubleColumn(column.Name, column.Role, numbers);
        return table.WithColumns(table.Columns.Select(other => other == column ? encoded : other));
    }

    private static bool LooksLikeNumber(string text) => Numbers.TryParse(text.Trim().Replace(',', '.').AsSpan(), out _);

    private string LegendTextOf(int number, string text)
    {
        int remaining = _texts.Length - number;
        return number == Colors.Length - 1 && remaining > 1 ? Invariant($"{remaining:N0} others") : text;
    }
}
