namespace EqualAreaGrid.Sources;

internal static class FitsFormat
{
    public static Source? Open(SourceRequest _, ByteSource _1) => null;
}
