using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Writers;

/// <summary>Writes JSON Lines: one JSON object for each row.</summary>
internal sealed class JsonLinesWriter(OutputFile output) : TableWriter
{
    /// <summary>The text before each column's value: a brace or comma, the quoted name and a colon.</summary>
    private string[] _prefixes = [];

    public override void Begin(string[] names, bool hasOutlines) =>
        _prefixes = [.. names.Select((name, column) => (column == 0 ? "{" : ",") + Escape.Json(name) + ":")];

    public override RowBuffer NewBuffer() => new JsonRowBuffer(_prefixes);

    public override void Write(RowBuffer buffer) => output.Write(((JsonRowBuffer)buffer).WriteTo);

    private sealed class JsonRowBuffer(string[] prefixes) : TextRowBuffer
    {
        [MethodImpl(Hot.Loop)]
        public override void AddMissing()
        {
            StartField();
            Append("null");
        }

        [MethodImpl(Hot.Loop)]
        public override void Add(long integer)
        {
            StartField();
            Append(integer);
        }

        [MethodImpl(Hot.Loop)]
        public override void Add(double number)
        {
            if (double.IsFinite(number))
            {
                StartField();
                Append(number);
                return;
            }

            AddValue(double.IsNaN(number) ? null : Text.Of(number));
        }

        [MethodImpl(Hot.Loop)]
        public override void Add(string text)
        {
            StartField();
            Append('"');
            for (int i = 0; i < text.Length; i++)
            {
                char c = text[i];
                if (c < ' ' || IsLoneSurrogate(text, i))
                {
                    Append(Invariant($"\\u{(int)c:x4}"));
                    continue;
                }

                if (c is '"' or '\\')
                {
                    Append('\\');
                }

                Append(c);
            }

            Append('"');
        }

        public override void Add(bool boolean)
        {
            StartField();
            Append(boolean ? "true" : "false");
        }

        [MethodImpl(Hot.Loop)]
        public override void EndRow()
        {
            Append("}\n");
            base.EndRow();
        }

        [MethodImpl(Hot.Inline)]
        private void StartField() => Append(prefixes[ColumnIndex++]);
    }
}
