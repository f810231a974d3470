using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Notices, among the rows of a table, the header of another. Each thread needs its own.</summary>
/// <param name="dialect">How the records are split.</param>
/// <param name="names">The header of the table at hand. Where it comes again, the same table goes on.</param>
/// <param name="keyFinder">The columns wanted, if they are among these.</param>
internal sealed class NextHeader(Dialect dialect, string[] names, IKeyFinder keyFinder)
{
    /// <summary>Looking for keys is slow, so after so many lines in vain it takes a further hint.</summary>
    private const int Patience = 4;
    private const int RecordsLookedAhead = 32;

    private readonly int[] _keys = keyFinder.FindKeys(Column.FromNames(names));
    private int _inVain;

    public bool HasKeys => _keys.Length > 0;

    /// <summary>Starts on a chunk, so that what is found does not depend on which thread had the last one.</summary>
    public void Reset() => _inVain = 0;

    /// <summary>The like for the table that a record is the header of; null if it is none.</summary>
    /// <param name="split">The records of a chunk.</param>
    /// <param name="index">The record.</param>
    /// <param name="followsGap">Whether a comment or a line of at most one field comes just before it.</param>
    [MethodImpl(Hot.Loop)]
    public NextHeader? At(SplitText split, int index, bool followsGap)
    {
        var record = split.Records[index];
        if (record.FieldCount < Math.Max(1, _keys.Length) || LooksLikeRow(split, record))
        {
            return null;
        }

        bool isComment = split.Field(record, 0).Trim() is ['#', ..];
        bool isHinted = (followsGap && !isComment) || HasKeyName(split, record);
        if (_inVain >= Patience && !isHinted)
        {
            return null;
        }

        var next = Judge(split, index, isComment, followsGap);
        _inVain += next is null ? 1 : 0;
        return next;
    }

    private NextHeader? Judge(SplitText split, int index, bool isComment, bool followsGap)
    {
        string[] fields = Array.ConvertAll(split.TextOf(split.Records[index]), Cleaned);
        bool isLog = Comments.NamesFields(fields[0] + dialect.Delimiter);
        fields = isComment ? Comments.Uncommented(fields, dialect) : fields;
        if (IsSameHeader(fields) || (dialect.IsSpaced && Array.Exists(fields, Words.IsProse)))
        {
            return null;
        }

        var next = new NextHeader(dialect, fields, keyFinder);
        int fieldsBelow = FieldsBelow(split, index);
        bool isSameShape = fields.Length == names.Length;
        if (!next.HasKeys)
        {
            bool isAllNames = !Array.Exists(fields, field =>
                field.Length == 0 || Words.StartsLikeNumber(field.AsSpan())
            );
            bool startsTable = followsGap && !isComment && fields.Length > 1 && fieldsBelow == fields.Length;
            return startsTable && isAllNames && !isSameShape ? next : null;
        }

        if (!isComment || isLog)
        {
            return next;
        }

        // A comment may just describe the columns again.
        bool movesKeys = !isSameShape || !next._keys.SequenceEqual(_keys);
        return movesKeys && (fieldsBelow == fields.Length || fieldsBelow == 0) ? next : null;
    }

    /// <summary>Whether a record has a fraction, or nothing but numbers and gaps under the keys.</summary>
    [MethodImpl(Hot.Inline)]
    private bool LooksLikeRow(SplitText split, in SplitRecord record)
    {
        bool keysAreData = HasKeys && record.FieldCount == names.Length;
        for (int i = 0; keysAreData && i < _keys.Length; i++)
        {
            var field = split.Field(record, _keys[i]).Trim();
            keysAreData = Words.StartsLikeNumber(field) || NumberParser.IsMissing(field);
        }

        if (keysAreData)
        {
            return true;
        }

        for (int i = 0; i < record.FieldCount; i++)
        {
            // A name such as PM2.5 has one too, but not at its start, and seldom under a key.
            var field = split.Field(record, i);
            if (Words.HasFraction(field) && (Words.StartsLikeNumber(field) || IsKeyOfRow(record, i)))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsKeyOfRow(in SplitRecord record, int column) =>
        record.FieldCount == names.Length && Array.IndexOf(_keys, column) >= 0;

    [MethodImpl(Hot.Inline)]
    private bool HasKeyName(SplitText split, in SplitRecord record)
    {
        var name = HasKeys ? names[_keys[0]].AsSpan().Trim() : default;
        for (int i = 0; HasKeys && i < record.FieldCount; i++)
        {
            if (split.Field(record, i).Trim().Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsSameHeader(string[] fields)
    {
        return Normal(fields) == Normal(names);

        static string Normal(string[] header) => string.Join("\n", header.Select(Column.NormalizeName)).TrimEnd('\n');
    }

    /// <summary>The fields of the next record that is no comment; 0 if the chunk has none nearby.</summary>
    private static int FieldsBelow(SplitText split, int index)
    {
        for (int i = index + 1; i < Math.Min(split.RecordCount, index + RecordsLookedAhead); i++)
        {
            if (split.Written(split.Records[i]).Trim() is [not '#', ..])
            {
                return split.Records[i].FieldCount;
            }
        }

        return 0;
    }

    /// <summary>Files that were joined may each have brought a byte-order mark.</summary>
    private static string Cleaned(string field) => GuessedBytes.Guessed(field.AsSpan()).ToString().Trim('\uFEFF', ' ');
}
