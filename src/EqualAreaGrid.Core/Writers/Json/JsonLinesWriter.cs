using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Writers;

/// <summary>Writes JSON Lines: one JSON object for each row.</summary>
internal sealed class JsonLinesWriter(OutputFile output) : TypedWriter
{
    /// <summary>The text before each column's value: a brace or comma, the quoted name and a colon.</summary>
    private string[] _keys = [];

    public override void Begin(string[] names, bool hasOutlines) =>
        _keys = [.. names.Select((name, place) => (place == 0 ? "{" : ",") + Escape.Json(name) + ":")];

    public override TypedPage NewPage() => new Page(_keys);

    public override void Write(TypedPage page) => output.Write(((Page)page).WriteTo);

    private sealed class Page(string[] keys) : TextPage
    {
        [MethodImpl(Hot.Loop)]
        public override void AddMissing()
        {
            StartField();
            Append("null");
        }

        [MethodImpl(Hot.Loop)]
        public override void Add(long whole)
        {
            StartField();
            Append(whole);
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
                if (c < ' ' || IsHalfAPair(text, i))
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

        public override void Add(bool truth)
        {
            StartField();
            Append(truth ? "true" : "false");
        }

        [MethodImpl(Hot.Loop)]
        public override void EndRow()
        {
            Append("}\n");
            base.EndRow();
        }

        [MethodImpl(Hot.Inline)]
        private void StartField() => Append(keys[Place++]);
    }
}
