namespace EqualAreaGrid.Sources;

/// <summary>A record near the top of a file, as one dialect would split it.</summary>
internal sealed record Record(string[] Fields, int Start, int End)
{
    public bool IsBlank => IsBlankFrom(0);

    /// <summary>The number of fields that most of some rows have. On a tie, the earlier row decides.</summary>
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

    /// <summary>How many of some rows have just so many fields.</summary>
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

    /// <summary>Whether the fields from one on are blank, or there are none.</summary>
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
