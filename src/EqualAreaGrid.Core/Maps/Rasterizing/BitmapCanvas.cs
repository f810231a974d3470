using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>An RGB bitmap on which scene elements are drawn with antialiasing. It starts out white.</summary>
internal sealed class BitmapCanvas
{
    private const int Channels = 3;
    private const int Opaque = 255;

    private readonly int _width;
    private readonly int _height;
    private readonly CoverageMask _coverage;

    /// <summary>Each pixel's coverage by the clip path, from 0 to 255.</summary>
    private readonly byte[] _clipMask;

    /// <summary>The pixels as PNG scanlines: a filter byte of 0, then red, green and blue for each pixel.</summary>
    private readonly byte[] _scanlines;
    private bool _isClipped;

    [MethodImpl(Hot.Loop)]
    public BitmapCanvas(int width, int height, double scale)
    {
        _width = width;
        _height = height;
        _coverage = new CoverageMask(width, height) { Scale = scale };
        _clipMask = new byte[width * height];
        _scanlines = new byte[OffsetOf(0, height) - 1];
        byte[] white = [0, .. Enumerable.Repeat((byte)Opaque, Channels * width)];
        for (int row = 0; row < height; row++)
        {
            white.CopyTo(_scanlines, row * white.Length);
        }
    }

    /// <summary>The characters that the font lacks, and that were drawn as boxes.</summary>
    public SortedSet<char> MissingCharacters { get; } = [];

    /// <summary>Moves the origin of later drawing to the pixel corner nearest to a point of the scene.</summary>
    public void SetOrigin(Point corner) =>
        _coverage.Origin = new Point(corner.X * _coverage.Scale, corner.Y * _coverage.Scale).Round(0);

    [MethodImpl(Hot.Loop)]
    public void SetClip(List<Point> ring)
    {
        Array.Clear(_clipMask, 0, _clipMask.Length);
        _coverage.Fill([ring]);
        for (int row = _coverage.Top; row < _coverage.Bottom; row++)
        {
            int end = Math.Min(_width, _coverage.SpanEnds[row]);
            for (int column = _coverage.SpanStarts[row]; column < end; column++)
            {
                _clipMask[row * _width + column] = (byte)(
                    Opaque * _coverage.Fractions[row * _coverage.Stride + column] + 0.5f
                );
            }
        }

        _isClipped = true;
    }

    public void ResetClip() => _isClipped = false;

    public void Draw(IEnumerable<SceneElement> elements)
    {
        foreach (var element in elements)
        {
            if (element is TextElement text)
            {
                Draw(text);
            }
            else
            {
                Draw((PathElement)element);
            }
        }
    }

    /// <summary>
    /// Draws a raster at the origin, within the clip. Each pixel is the average of <paramref name="samples"/> ×
    /// <paramref name="samples"/> pixels of the raster.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Draw(CellRaster raster, Palette palette, int samples)
    {
        int left = (int)_coverage.Origin.X;
        int top = (int)_coverage.Origin.Y;
        int columns = raster.Width / samples;
        for (int row = 0; row < raster.Height / samples; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                int red = 0;
                int green = 0;
                int blue = 0;
                int colored = 0;
                for (int dy = 0; dy < samples; dy++)
                {
                    for (int dx = 0; dx < samples; dx++)
                    {
                        byte shade = raster.Shades[(row * samples + dy) * raster.Width + column * samples + dx];
                        if (shade != Palette.Empty)
                        {
                            var color = palette[shade];
                            red += color.Red;
                            green += color.Green;
                            blue += color.Blue;
                            colored++;
                        }
                    }
                }

                if (colored > 0)
                {
                    float weight = 1f / colored;
                    var mean = new Rgb(
                        ((int)(red * weight) << 16) | ((int)(green * weight) << 8) | (int)(blue * weight)
                    );
                    Blend(left + column, top + row, mean, Opaque * colored / (samples * samples));
                }
            }
        }
    }

    public byte[] ToPng(bool compressFast) => PngEncoder.EncodeRgb(_width, _height, _scanlines, compressFast);

    private void Draw(TextElement text)
    {
        MissingCharacters.UnionWith(text.Text.Where(character => !MapFont.HasGlyph(character)));
        var glyphs = new PathElement(MapFont.OutlineOf(text));
        if (text.HasHalo)
        {
            Draw(
                glyphs with
                {
                    Stroke = Rgb.White,
                    StrokeWidth = TextElement.HaloWidth,
                    Opacity = TextElement.HaloOpacity,
                }
            );
        }

        Draw(glyphs with { Fill = text.Color });
    }

    private void Draw(PathElement path)
    {
        if (path.Fill is { } fill)
        {
            _coverage.Fill(path.Subpaths);
            PaintCoverage(fill, path.Opacity);
        }

        if (path.Stroke is { } stroke)
        {
            _coverage.Stroke(path.Subpaths, path.StrokeWidth);
            PaintCoverage(stroke, path.Opacity);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void PaintCoverage(Rgb color, double opacity)
    {
        float maxAlpha = (float)(Opaque * opacity);
        float[] fractions = _coverage.Fractions;
        for (int row = _coverage.Top; row < _coverage.Bottom; row++)
        {
            int first = row * _coverage.Stride;
            int end = Math.Min(_width, _coverage.SpanEnds[row]);
            for (int column = _coverage.SpanStarts[row]; column < end; column++)
            {
                int alpha = (int)(maxAlpha * fractions[first + column] + 0.5f);
                if (alpha > 0)
                {
                    Blend(column, row, color, alpha);
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Blend(int column, int row, Rgb color, int alpha)
    {
        int clippedAlpha = _isClipped ? alpha * _clipMask[row * _width + column] / Opaque : alpha;
        int offset = OffsetOf(column, row);
        _scanlines[offset] += (byte)((color.Red - _scanlines[offset]) * clippedAlpha / Opaque);
        _scanlines[offset + 1] += (byte)((color.Green - _scanlines[offset + 1]) * clippedAlpha / Opaque);
        _scanlines[offset + 2] += (byte)((color.Blue - _scanlines[offset + 2]) * clippedAlpha / Opaque);
    }

    [MethodImpl(Hot.Inline)]
    private int OffsetOf(int column, int row) => row * (1 + Channels * _width) + 1 + Channels * column;
}
