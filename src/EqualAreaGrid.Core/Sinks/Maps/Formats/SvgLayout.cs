namespace EqualAreaGrid.Maps;

/// <summary>Where a projection's map lies in the figure, in pixels from the top left corner.</summary>
internal sealed class SvgLayout
{
    /// <summary>Room for the title and the caption.</summary>
    public const double HeadHeight = 66;

    private const double SideMargin = 64;
    private const double LabelRoom = 30;

    /// <summary>Decimals of a pixel: enough for a hundredth of a cell.</summary>
    private readonly int _outlineDecimals;

    public SvgLayout(Projection projection)
    {
        // A disc has labels all round it; the world, which is wide, has none above.
        IsWide = projection.Aspect < 1;
        double roomAbove = IsWide ? 6 : LabelRoom;
        HalfMapWidth = IsWide ? 480 : 320;
        double halfMapHeight = HalfMapWidth * projection.Aspect;
        Center = new Point(SideMargin + HalfMapWidth, HeadHeight + roomAbove + halfMapHeight);
        MapBottom = Center.Y + halfMapHeight + LabelRoom;
        CellPixels = projection.CellWidth * HalfMapWidth;
        _outlineDecimals = Math.Clamp((int)Math.Ceiling(2 - Math.Log10(CellPixels)), 2, 6);
    }

    public bool IsWide { get; }

    /// <summary>Also the pixels in one unit of the projection.</summary>
    public double HalfMapWidth { get; }

    /// <summary>The middle of the map.</summary>
    public Point Center { get; }

    /// <summary>Where the labels under the map end.</summary>
    public double MapBottom { get; }

    /// <summary>The width of a typical cell.</summary>
    public double CellPixels { get; }

    public double FigureWidth => 2 * Center.X;

    public Point OnPage(Point point) => new(Center.X + HalfMapWidth * point.X, Center.Y + HalfMapWidth * point.Y);

    /// <summary>Path data for closed outlines, exact enough for the grid's cells.</summary>
    public string ClosedPath(IEnumerable<List<Point>> rings) =>
        SvgCanvas.PathOf(rings.Select(ring => ring.Select(OnPage)), _outlineDecimals, closed: true);

    /// <summary>Path data for lines, such as coasts.</summary>
    public string OpenPath(IEnumerable<List<Point>> lines) =>
        SvgCanvas.PathOf(lines.Select(line => line.Select(OnPage)), decimals: 2, closed: false);
}
