namespace EqualAreaGrid.Sources;

internal static class XmlFormat
{
    public static Source? Open(SourceRequest _, ByteSource _1) => null;
}
