namespace EqualAreaGrid.Maps;

/// <summary>Reads the files embedded in the assembly: the font, and the page's template, style and scripts.</summary>
internal static class MapResources
{
    public static string ReadText(string name)
    {
        using var reader = new StreamReader(Open(name));
        return reader.ReadToEnd();
    }

    public static byte[] ReadBytes(string name)
    {
        using var reader = new BinaryReader(Open(name));
        return reader.ReadBytes((int)reader.BaseStream.Length);
    }

    private static Stream Open(string name) => typeof(MapResources).Assembly.GetManifestResourceStream(name)!;
}
