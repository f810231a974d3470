namespace EqualAreaGrid.Parsing;

/// <summary>Recognises a mistyped name, by its edit distance.</summary>
internal static class Spelling
{
    /// <summary>Shorter text is one edit away from too many names.</summary>
    private const int MinLengthForOneEdit = 4;

    private const int MinLengthForTwoEdits = 7;

    /// <summary>An edit adds, drops or replaces a letter, or swaps it with the next. Case does not matter.</summary>
    public static bool IsNear(string typed, string name)
    {
        int edits = typed.Length switch
        {
            >= MinLengthForTwoEdits => 2,
            >= MinLengthForOneEdit => 1,
            _ => 0,
        };
        return IsWithinEditDistance(edits, typed.ToUpperInvariant(), name.ToUpperInvariant());
    }

    private static bool IsWithinEditDistance(int edits, string typed, string name)
    {
        int commonPrefix = typed.Zip(name, (letter, other) => letter == other).TakeWhile(isSame => isSame).Count();
        typed = typed[commonPrefix..];
        name = name[commonPrefix..];
        if (edits == 0 || typed.Length == 0 || name.Length == 0)
        {
            return Math.Max(typed.Length, name.Length) <= edits;
        }

        bool isSwapped = typed.Length > 1 && name.Length > 1 && typed[0] == name[1] && typed[1] == name[0];
        return IsWithinEditDistance(edits - 1, typed[1..], name)
            || IsWithinEditDistance(edits - 1, typed, name[1..])
            || IsWithinEditDistance(edits - 1, typed[1..], name[1..])
            || (isSwapped && IsWithinEditDistance(edits - 1, typed[2..], name[2..]));
    }
}
