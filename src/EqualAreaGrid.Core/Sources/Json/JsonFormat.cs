namespace EqualAreaGrid.Sources;

internal static class JsonFormat
{
    public static Source? Open(SourceRequest _, ByteSource _1) => null;
}
