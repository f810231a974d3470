namespace EqualAreaGrid.Maps;

internal static class Resources
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(Open(name));
        return reader.ReadToEnd();
    }

    public static byte[] ReadBytes(string name)
    {
        using var reader = new BinaryReader(Open(name));
        return reader.ReadBytes((int)reader.BaseStream.Length);
    }

    private static Stream Open(string name) => typeof(Resources).Assembly.GetManifestResourceStream(name)!;
}
