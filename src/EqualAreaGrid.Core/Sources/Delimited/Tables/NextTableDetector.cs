using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Detects another table's header among the current table's rows. Each thread needs its own.</summary>
/// <param name="dialect">How the records are split.</param>
/// <param name="names">The current table's column names. If they are repeated, the same table continues.</param>
/// <param name="keyFinder">Recognises the key columns among a record's names.</param>
/// <param name="isLog">Whether the file is a log, in which every #Fields line is a header.</param>
internal sealed class NextTableDetector(CsvDialect dialect, string[] names, IKeyFinder keyFinder, bool isLog)
{
    /// <summary>
    /// Looking for key columns is slow. After this many misses in a chunk, a record is tried only if it follows a gap
    /// or contains the name of the first key column.
    /// </summary>
    private const int MaxMisses = 4;
    private const int MaxLookahead = 32;

    private readonly int[] _keys = keyFinder.FindKeys(Column.FromNames(names));
    private int _misses;

    /// <summary>True if this detector's own table has the key columns.</summary>
    public bool HasKeys => _keys.Length > 0;

    /// <summary>Called for each chunk, so that results do not depend on a thread's earlier chunks.</summary>
    public void Reset() => _misses = 0;

    /// <summary>Returns a detector for the table that a record starts; null if the record is not a header.</summary>
    /// <param name="split">The records of a chunk.</param>
    /// <param name="index">The index of the record to test.</param>
    /// <param name="followsGap">True if the previous line is blank, a comment or a title.</param>
    [MethodImpl(Hot.Loop)]
    public NextTableDetector? Detect(SplitText split, int index, bool followsGap)
    {
        var record = split.Records[index];
        if (record.FieldCount < Math.Max(1, _keys.Length) || LooksLikeRow(split, record))
        {
            return null;
        }

        bool isComment = split.IsComment(record);
        bool isDirective = isLog && isComment && HasFieldsLabel(split.Field(record, 0).ToString());
        bool isHinted = (followsGap && !isComment) || isDirective || HasKeyName(split, record);
        if (_misses >= MaxMisses && !isHinted)
        {
            return null;
        }

        var next = DetectSlow(split, index, isComment, followsGap);
        _misses += next is null ? 1 : 0;
        return next;
    }

    private NextTableDetector? DetectSlow(SplitText split, int index, bool isComment, bool followsGap)
    {
        string[] fields = Array.ConvertAll(split.CopyFields(split.Records[index]), CleanName);
        bool hasLabel = HasFieldsLabel(fields[0]);
        fields = isComment ? CommentPrefix.Remove(fields, dialect) : fields;
        if (IsSameHeader(fields) || (!hasLabel && IsSentence(fields)))
        {
            return null;
        }

        var next = new NextTableDetector(dialect, fields, keyFinder, isLog);
        if (hasLabel && (isLog || next.HasKeys))
        {
            return next;
        }

        int nextFieldCount = NextFieldCount(split, index);
        bool isSameShape = fields.Length == names.Length;
        if (!next.HasKeys)
        {
            bool isAllNames = !Array.Exists(fields, field =>
                field.Length == 0 || FieldHeuristics.StartsLikeNumber(field.AsSpan())
            );
            bool startsTable = followsGap && !isComment && fields.Length > 1 && nextFieldCount == fields.Length;
            return startsTable && isAllNames && !isSameShape ? next : null;
        }

        if (!isComment)
        {
            return next;
        }

        // A comment may just describe the columns again.
        bool movesKeys = !isSameShape || !next._keys.SequenceEqual(_keys);
        return movesKeys && (nextFieldCount == fields.Length || nextFieldCount == 0) ? next : null;
    }

    private bool HasFieldsLabel(string firstField) => CommentPrefix.HasFieldsLabel(firstField + dialect.Delimiter);

    /// <summary>A word such as "in" suggests a sentence, unless the current table has a column of that name.</summary>
    private bool IsSentence(string[] fields) =>
        dialect.IsSpaceDelimited && fields.Any(field => FieldHeuristics.IsProse(field) && !names.Contains(field));

    /// <summary>True if the key fields are all numbers or missing values, or if a field is a decimal number.</summary>
    [MethodImpl(Hot.Inline)]
    public bool LooksLikeRow(SplitText split, in SplitRecord record)
    {
        bool keysAreData = HasKeys && record.FieldCount == names.Length;
        for (int i = 0; keysAreData && i < _keys.Length; i++)
        {
            var field = split.Field(record, _keys[i]).Trim();
            keysAreData = FieldHeuristics.StartsLikeNumber(field) || NumberParser.IsMissing(field);
        }

        if (keysAreData)
        {
            return true;
        }

        for (int i = 0; i < record.FieldCount; i++)
        {
            // A name such as PM2.5 also contains a decimal, but not at its start, and seldom in a key column.
            var field = split.Field(record, i);
            if (
                FieldHeuristics.HasDecimalNumber(field)
                && (FieldHeuristics.StartsLikeNumber(field) || IsKeyField(record, i))
            )
            {
                return true;
            }
        }

        return false;
    }

    private bool IsKeyField(in SplitRecord record, int column) =>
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
        return Normalize(fields) == Normalize(names);

        static string Normalize(string[] header) =>
            string.Join("\n", header.Select(Column.NormalizeName)).TrimEnd('\n');
    }

    /// <summary>The field count of the next non-blank, non-comment record; 0 if the chunk has none nearby.</summary>
    private static int NextFieldCount(SplitText split, int index)
    {
        for (int i = index + 1; i < Math.Min(split.RecordCount, index + MaxLookahead); i++)
        {
            if (split.RawRecord(split.Records[i]).Trim() is [not '#', ..])
            {
                return split.Records[i].FieldCount;
            }
        }

        return 0;
    }

    /// <summary>Decodes and trims a name. Concatenated files may each start with a byte-order mark.</summary>
    private static string CleanName(string field) =>
        SurrogateEscapes.Decode(field.AsSpan()).ToString().Trim('\uFEFF', ' ');
}
