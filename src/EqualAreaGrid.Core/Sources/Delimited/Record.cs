namespace EqualAreaGrid.Sources;

/// <summary>A record of a <see cref="FileHead"/>: its fields, and its offsets including the line break.</summary>
internal sealed record Record(string[] Fields, int Start, int End)
{
    public bool IsBlank => IsBlankFrom(0);

    /// <summary>The most common number of fields among the rows. On a tie, the earlier row decides.</summary>
    public static int UsualFieldCount(List<Record> rows)
    {
        int usual = 0;
        int mostRows = 0;
        foreach (var row in rows)
        {
            int rowsAlike = CountWithFields(rows, row.Fields.Length);
            if (rowsAlike > mostRows)
            {
                usual = row.Fields.Length;
                mostRows = rowsAlike;
            }
        }

        return usual;
    }

    public static int CountWithFields(List<Record> rows, int fieldCount)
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
    public bool IsBlankFrom(int field)
    {
        for (int i = field; i < Fields.Length; i++)
        {
            if (!string.IsNullOrWhiteSpace(Fields[i]))
            {
                return false;
            }
        }

        return true;
    }
}
