using System.Globalization;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Writers;

/// <summary>A reusable buffer that collects rows, field by field, in the form that an output format needs.</summary>
internal abstract class RowBuffer
{
    /// <summary>The column of the next field to be added.</summary>
    protected int ColumnIndex { get; set; }

    public int RowCount { get; private set; }

    public virtual void Clear()
    {
        ColumnIndex = 0;
        RowCount = 0;
    }

    public abstract void AddMissing();

    public abstract void Add(long integer);

    /// <summary>Adds a number. NaN means that it is missing.</summary>
    public abstract void Add(double number);

    public abstract void Add(string text);

    public virtual void Add(bool boolean) => Add(Text.Of(boolean));

    public virtual void Add(DateTime time) => Add(Text.Of(time));

    /// <summary>Adds a number parsed from text. Parquet keeps the text, in case the column becomes text.</summary>
    public virtual void AddParsed(double number, string original) => Add(number);

    /// <summary>Adds a cell's outline in well-known binary. Only for a writer that supports outlines.</summary>
    public virtual void AddOutline(byte[] shape) => throw new NotSupportedException();

    public virtual void EndRow()
    {
        ColumnIndex = 0;
        RowCount++;
    }

    /// <summary>Adds a value of any type. It is added as text if no other overload holds it exactly.</summary>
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
            case bool boolean:
                Add(boolean);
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
