namespace EqualAreaGrid.Sources;

internal static class ParquetFormat
{
    public static Source? Open(SourceRequest _, ByteSource _1) => null;
}
