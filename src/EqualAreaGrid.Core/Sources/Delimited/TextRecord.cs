namespace EqualAreaGrid.Sources;

/// <summary>A record of a <see cref="FileHead"/>: its fields, and its offsets including the line break.</summary>
internal sealed record TextRecord(string[] Fields, int Start, int End)
{
    public bool IsBlank => IsBlankFrom(0);

    /// <summary>The most common number of fields among the rows. On a tie, the earlier row decides.</summary>
    public static int UsualFieldCount(List<TextRecord> rows)
    {
        int usual = 0;
        int bestCount = 0;
        foreach (var row in rows)
        {
            int count = CountWithFields(rows, row.Fields.Length);
            if (count > bestCount)
            {
                usual = row.Fields.Length;
                bestCount = count;
            }
        }

        return usual;
    }

    public static int CountWithFields(List<TextRecord> rows, int fieldCount)
    {
        int count = 0;
        foreach (var row in rows)
        {
            if (row.Fields.Length == fieldCount)
            {
                count++;
            }
        }

        return count;
    }

    /// <summary>True if every field from an index on is blank, or if the record ends before that index.</summary>
    public bool IsBlankFrom(int column)
    {
        for (int i = column; i < Fields.Length; i++)
        {
            if (!string.IsNullOrWhiteSpace(Fields[i]))
            {
                return false;
            }
        }

        return true;
    }
}
