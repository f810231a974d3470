using System.Globalization;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Writers;

/// <summary>Some rows on their way into a file, field by field. It is reused for the next ones.</summary>
internal abstract class TypedPage
{
    /// <summary>Where the next field goes in its row.</summary>
    protected int Place { get; set; }

    public int RowCount { get; private set; }

    public virtual void Clear()
    {
        Place = 0;
        RowCount = 0;
    }

    public abstract void AddMissing();

    public abstract void Add(long whole);

    /// <summary>NaN is a missing number.</summary>
    public abstract void Add(double number);

    public abstract void Add(string text);

    public virtual void Add(bool truth) => Add(Text.Of(truth));

    public virtual void Add(DateTime time) => Add(Text.Of(time));

    /// <summary>A number that was read from text, which a format may have to fall back on.</summary>
    public virtual void AddRead(double number, string written) => Add(number);

    /// <summary>A shape in well-known binary, for a writer that takes outlines.</summary>
    public virtual void AddOutline(byte[] shape) => throw new NotSupportedException();

    public virtual void EndRow()
    {
        Place = 0;
        RowCount++;
    }

    /// <summary>A value of any type. One that no type of the file holds exactly is text.</summary>
    [MethodImpl(Hot.Loop)]
    public virtual void AddValue(object? value)
    {
        switch (value)
        {
            case null or DBNull:
                AddMissing();
                break;
            case string text:
                Add(text);
                break;
            case double number:
                Add(number);
                break;
            case long or int or short or sbyte or uint or ushort or byte or ulong and <= long.MaxValue:
                Add(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case float single:
                Add(PrintedFloat.ToDouble(single));
                break;
            case decimal exact when Math.Abs(exact) < 1e28m && (decimal)(double)exact == exact:
                Add((double)exact);
                break;
            case bool truth:
                Add(truth);
                break;
            case DateTime time:
                Add(time);
                break;
            case DateTimeOffset instant:
                Add(instant.UtcDateTime);
                break;
            default:
                Add(Text.Of(value));
                break;
        }
    }
}
