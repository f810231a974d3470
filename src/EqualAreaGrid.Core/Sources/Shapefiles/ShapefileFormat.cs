namespace EqualAreaGrid.Sources;

internal static class ShapefileFormat
{
    public static Source? Open(SourceRequest _, ByteSource _1) => null;
}
