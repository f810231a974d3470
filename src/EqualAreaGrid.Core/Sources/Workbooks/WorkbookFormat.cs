namespace EqualAreaGrid.Sources;

internal static class WorkbookFormat
{
    public static Source? Open(SourceRequest _, ByteSource _1) => null;
}
