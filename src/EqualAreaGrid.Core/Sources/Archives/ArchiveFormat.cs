namespace EqualAreaGrid.Sources;

internal static class ArchiveFormat
{
    public static Source? Open(SourceRequest _, ByteSource _1) => null;
}
