using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>An RGB bitmap on which scene elements are drawn with antialiasing. It starts out white.</summary>
internal sealed class Canvas
{
    private const int Channels = 3;
    private const int Opaque = 255;

    private readonly int _width;
    private readonly int _height;
    private readonly Coverage _coverage;

    /// <summary>Each pixel's coverage by the clip path, from 0 to 255.</summary>
    private readonly byte[] _clip;

    /// <summary>The pixels as PNG scanlines: a filter byte of 0, then red, green and blue for each pixel.</summary>
    private readonly byte[] _rows;
    private bool _isClipped;

    [MethodImpl(Hot.Loop)]
    public Canvas(int width, int height, double scale)
    {
        _width = width;
        _height = height;
        _coverage = new Coverage(width, height) { Scale = scale };
        _clip = new byte[width * height];
        _rows = new byte[IndexOf(0, height) - 1];
        byte[] white = [0, .. Enumerable.Repeat((byte)Opaque, Channels * width)];
        for (int row = 0; row < height; row++)
        {
            white.CopyTo(_rows, row * white.Length);
        }
    }

    /// <summary>The characters that the font lacks, and that were drawn as boxes.</summary>
    public SortedSet<char> MissingLetters { get; } = [];

    /// <summary>Moves the origin of later drawing to the pixel corner nearest to a point of the scene.</summary>
    public void MoveTo(Point corner) =>
        _coverage.Origin = new Point(corner.X * _coverage.Scale, corner.Y * _coverage.Scale).Rounded(0);

    [MethodImpl(Hot.Loop)]
    public void ClipTo(List<Point> ring)
    {
        Array.Clear(_clip, 0, _clip.Length);
        _coverage.Fill([ring]);
        for (int row = _coverage.Top; row < _coverage.Bottom; row++)
        {
            int end = Math.Min(_width, _coverage.Ends[row]);
            for (int column = _coverage.Starts[row]; column < end; column++)
            {
                _clip[row * _width + column] = (byte)(
                    Opaque * _coverage.Shares[row * _coverage.Stride + column] + 0.5f
                );
            }
        }

        _isClipped = true;
    }

    public void Unclip() => _isClipped = false;

    public void Draw(IEnumerable<Mark> marks)
    {
        foreach (var mark in marks)
        {
            if (mark is Words words)
            {
                Draw(words);
            }
            else
            {
                Draw((Shape)mark);
            }
        }
    }

    /// <summary>
    /// Draws a raster at the origin, within the clip. Each pixel is the average of <paramref name="samples"/> ×
    /// <paramref name="samples"/> pixels of the raster.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Draw(Raster raster, Palette palette, int samples)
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
                for (int down = 0; down < samples; down++)
                {
                    for (int across = 0; across < samples; across++)
                    {
                        byte shade = raster.Shades[(row * samples + down) * raster.Width + column * samples + across];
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
                    float each = 1f / colored;
                    var mean = new Rgb(((int)(red * each) << 16) | ((int)(green * each) << 8) | (int)(blue * each));
                    Blend(left + column, top + row, mean, Opaque * colored / (samples * samples));
                }
            }
        }
    }

    public byte[] ToPng(bool isBusy) => Png.OfColors(_width, _height, _rows, isBusy);

    private void Draw(Words words)
    {
        MissingLetters.UnionWith(words.Text.Where(letter => !Font.Has(letter)));
        var letters = new Shape(Font.OutlineOf(words));
        if (words.HasHalo)
        {
            Draw(letters with { Stroke = Rgb.White, Width = Words.HaloWidth, Opacity = Words.HaloOpacity });
        }

        Draw(letters with { Fill = words.Color });
    }

    private void Draw(Shape shape)
    {
        if (shape.Fill is { } fill)
        {
            _coverage.Fill(shape.Lines);
            Paint(fill, shape.Opacity);
        }

        if (shape.Stroke is { } stroke)
        {
            _coverage.Stroke(shape.Lines, shape.Width);
            Paint(stroke, shape.Opacity);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Paint(Rgb color, double opacity)
    {
        float strength = (float)(Opaque * opacity);
        float[] shares = _coverage.Shares;
        for (int row = _coverage.Top; row < _coverage.Bottom; row++)
        {
            int first = row * _coverage.Stride;
            int end = Math.Min(_width, _coverage.Ends[row]);
            for (int column = _coverage.Starts[row]; column < end; column++)
            {
                int alpha = (int)(strength * shares[first + column] + 0.5f);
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
        int taken = _isClipped ? alpha * _clip[row * _width + column] / Opaque : alpha;
        int at = IndexOf(column, row);
        _rows[at] += (byte)((color.Red - _rows[at]) * taken / Opaque);
        _rows[at + 1] += (byte)((color.Green - _rows[at + 1]) * taken / Opaque);
        _rows[at + 2] += (byte)((color.Blue - _rows[at + 2]) * taken / Opaque);
    }

    [MethodImpl(Hot.Inline)]
    private int IndexOf(int column, int row) => row * (1 + Channels * _width) + 1 + Channels * column;
}
