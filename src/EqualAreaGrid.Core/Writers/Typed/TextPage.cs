using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Writers;

/// <summary>A page of a format that is text underneath.</summary>
internal abstract class TextPage : TypedPage
{
    private char[] _text = [];
    private int _length;

    public override void Clear()
    {
        base.Clear();
        _length = 0;
    }

    public void WriteTo(TextWriter writer) => writer.Write(_text, 0, _length);

    [MethodImpl(Hot.Loop)]
    protected void Append(string text)
    {
        Buffers.Reserve(ref _text, _length + text.Length);
        text.CopyTo(0, _text, _length, text.Length);
        _length += text.Length;
    }

    [MethodImpl(Hot.Inline)]
    protected void Append(char c)
    {
        Buffers.Reserve(ref _text, _length + 1);
        _text[_length++] = c;
    }

    [MethodImpl(Hot.Inline)]
    protected void Append(long whole)
    {
        Buffers.Reserve(ref _text, _length + NumberText.MostLength);
        _length = NumberText.Write(whole, _text, _length);
    }

    [MethodImpl(Hot.Inline)]
    protected void Append(double number)
    {
        Buffers.Reserve(ref _text, _length + NumberText.MostLength);
        _length = NumberText.Write(number, _text, _length);
    }

    /// <summary>Half a surrogate pair has no place in UTF-8.</summary>
    [MethodImpl(Hot.Inline)]
    protected static bool IsHalfAPair(string text, int i) =>
        char.IsSurrogate(text[i]) && !char.IsSurrogatePair(text, i) && !(i > 0 && char.IsSurrogatePair(text, i - 1));
}
