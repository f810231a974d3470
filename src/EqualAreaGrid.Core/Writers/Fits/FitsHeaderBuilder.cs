using System.Text;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>Builds a FITS header, card by card, in the standard's fixed format.</summary>
internal sealed class FitsHeaderBuilder
{
    private const int MaxTextLength = 68;

    private readonly StringBuilder _cards = new();

    /// <summary>True if a card can store the text so that it reads back unchanged.</summary>
    public static bool CanHold(string text) =>
        Escaped(text).Length <= MaxTextLength && text == text.Trim() && text.All(c => c is >= ' ' and <= '~');

    public void Add(string keyword, long integer) => AddLiteral(keyword, Invariant($"{integer}"));

    public void Add(string keyword, string text)
    {
        if (!CanHold(text))
        {
            string limit = Invariant($"which takes up to {MaxTextLength} ASCII characters with no space at either end");
            throw new GridException(
                ErrorId.InvalidArgument,
                $"{Text.Quoted(text)} cannot be a name in FITS, {limit}.",
                $"Rename it with Select-Object."
            );
        }

        AddCard($"{keyword, -8}= '{Escaped(text), -8}'");
    }

    /// <summary>Adds an unquoted value: a number, T or F.</summary>
    public void AddLiteral(string keyword, string value) => AddCard($"{keyword, -8}= {value, 20}");

    /// <summary>Adds the END card, and returns the header padded to whole blocks.</summary>
    public byte[] Build()
    {
        AddCard("END");
        _cards.Append(' ', (int)Numerics.Numbers.Modulo(-_cards.Length, FitsHeader.BlockSize));
        return Encoding.ASCII.GetBytes(_cards.ToString());
    }

    private static string Escaped(string text) => text.Replace("'", "''");

    private void AddCard(string card) => _cards.Append(card.PadRight(FitsHeader.CardSize));
}
