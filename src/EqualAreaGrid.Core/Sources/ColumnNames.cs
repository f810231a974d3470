namespace EqualAreaGrid.Sources;

internal static class ColumnNames
{
    /// <summary>
    /// Makes names fit to be the properties of one object. A blank name becomes H and its position, as in Import-Csv.
    /// Every column of a repeated name gets a number, so that asking for the bare name cannot pick one by chance.
    /// </summary>
    public static string[] MakeUnique(IReadOnlyList<string> written)
    {
        string[] names = new string[written.Count];
        for (int i = 0; i < names.Length; i++)
        {
            string trimmed = written[i].Trim().Trim('\uFEFF');
            names[i] = trimmed.Length > 0 ? trimmed : Invariant($"H{i + 1}");
        }

        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var repeated = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (string name in names)
        {
            bool isNew = taken.Add(name);
            if (!isNew)
            {
                repeated.Add(name);
            }
        }

        if (repeated.Count > 0)
        {
            NumberRepeats(names, repeated, taken);
        }

        return names;
    }

    /// <summary>Turns x and x into x_1 and x_2, passing over any such name that another column has taken.</summary>
    private static void NumberRepeats(string[] names, HashSet<string> repeated, HashSet<string> taken)
    {
        var lastNumbers = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        for (int i = 0; i < names.Length; i++)
        {
            string name = names[i];
            if (!repeated.Contains(name))
            {
                continue;
            }

            int number = lastNumbers.GetValueOrDefault(name);
            do
            {
                number++;
                names[i] = Invariant($"{name}_{number}");
            } while (taken.Contains(names[i]));

            lastNumbers[name] = number;
        }
    }
}
