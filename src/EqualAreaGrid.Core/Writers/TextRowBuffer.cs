using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Writers;

/// <summary>A row buffer for a text format: CSV, JSON Lines or a worksheet's XML.</summary>
internal abstract class TextRowBuffer : RowBuffer
{
    private char[] _text = [];

    /// <summary>The buffer, of which the first <see cref="Length"/> characters are in use.</summary>
    protected char[] Chars => _text;

    protected int Length { get; set; }

    public override void Clear()
    {
        base.Clear();
        Length = 0;
    }

    public void WriteTo(TextWriter writer) => writer.Write(_text, 0, Length);

    /// <summary>Makes room for the given number of further characters.</summary>
    [MethodImpl(Hot.Inline)]
    protected void Reserve(int count) => Buffers.Reserve(ref _text, Length + count);

    [MethodImpl(Hot.Loop)]
    protected void Append(string text)
    {
        Reserve(text.Length);
        text.CopyTo(0, _text, Length, text.Length);
        Length += text.Length;
    }

    [MethodImpl(Hot.Inline)]
    protected void Append(char c)
    {
        Reserve(1);
        _text[Length++] = c;
    }

    [MethodImpl(Hot.Inline)]
    protected void Append(long integer)
    {
        Reserve(NumberFormatter.MaxLength);
        Length = NumberFormatter.Write(integer, _text, Length);
    }

    [MethodImpl(Hot.Inline)]
    protected void Append(double number)
    {
        Reserve(NumberFormatter.MaxLength);
        Length = NumberFormatter.Write(number, _text, Length);
    }

    /// <summary>True for an unpaired surrogate, which UTF-8 cannot encode.</summary>
    [MethodImpl(Hot.Inline)]
    protected static bool IsLoneSurrogate(string text, int i) =>
        char.IsSurrogate(text[i]) && !char.IsSurrogatePair(text, i) && !(i > 0 && char.IsSurrogatePair(text, i - 1));
}
