using System.IO.Compression;
using System.Xml;

namespace EqualAreaGrid.Sources;

/// <summary>The parts of an .xlsx, and the relationships that lead to them (ECMA-376 part 2).</summary>
internal sealed class XlsxPackage(IReadOnlyList<ZipArchiveEntry> entries, CancellationToken cancellation)
{
    /// <summary>Only for resolving relative names.</summary>
    private static readonly Uri Root = new("zip://package/");

    private static readonly XmlReaderSettings Settings = new()
    {
        CheckCharacters = false,
        CloseInput = true,
        IgnoreComments = true,
        IgnoreWhitespace = true,
    };

    private readonly ILookup<string, ZipArchiveEntry> _parts = entries.ToLookup(
        entry => Uri.UnescapeDataString(entry.FullName).Replace('\\', '/').TrimStart('/'),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Judges by the names alone, so that no entry of another kind of archive is opened.</summary>
    public bool MayBeWorkbook =>
        _parts.Any(part => part.Key.StartsWith("xl/workbook", StringComparison.OrdinalIgnoreCase));

    public bool Has(string part) => _parts.Contains(part);

    /// <summary>The part that lists the sheets; null if the archive is not a workbook.</summary>
    public string? FindWorkbook()
    {
        var stated = RelationshipsOf("").Where(link => link.Kind == "officeDocument").Select(link => link.Part);
        return stated.Concat(["xl/workbook.xml", "xl/workbook.bin"]).FirstOrDefault(Has);
    }

    public XmlReader Open(string part) =>
        Has(part)
            ? XmlReader.Create(_parts[part].First().Open(), Settings)
            : throw new InvalidDataException($"It lacks the part {Text.Quoted(part)}.");

    /// <summary>Yields one reader again and again, at the start of each element. A missing part has none.</summary>
    public IEnumerable<XmlReader> ElementsOf(string? part)
    {
        if (part is null || !Has(part))
        {
            yield break;
        }

        using var xml = Open(part);
        while (xml.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    /// <summary>The relationships of a part, or those of the package if the name is empty.</summary>
    public List<Relationship> RelationshipsOf(string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        List<Relationship> found = [];
        foreach (var xml in ElementsOf($"{folder}_rels/{part[folder.Length..]}.rels"))
        {
            if (xml["Type"] is { } type && xml["Target"] is { } target && xml["TargetMode"] != "External")
            {
                var address = new Uri(new Uri(Root, folder), target.Replace('\\', '/'));
                string name = Uri.UnescapeDataString(address.AbsolutePath).TrimStart('/');
                found.Add(new Relationship(xml["Id"], type.Split('/')[^1], name));
            }
        }

        return found;
    }

    /// <summary>Its kind is the last word of its type, which strict and transitional files have in common.</summary>
    public sealed record Relationship(string? Id, string Kind, string Part);
}
