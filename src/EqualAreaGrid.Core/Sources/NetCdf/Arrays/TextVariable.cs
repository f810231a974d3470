namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Presents a character array as an array of strings, each running along its last dimension.</summary>
internal sealed class TextVariable : Variable
{
    private const int MaxTextLength = 1 << 16;

    private readonly Variable _characters;

    private TextVariable(Variable characters, int length)
        : base(
            characters.Name,
            [.. characters.Dimensions.Take(characters.Dimensions.Length - 1)],
            new StoredType(TypeKind.Characters, length),
            characters.Attributes
        )
    {
        _characters = characters;
        Group = characters.Group;
        Caveat = characters.Caveat;
    }

    public override long[] ChunkShape => [.. _characters.ChunkShape.Take(Dimensions.Length)];

    /// <summary>
    /// Wraps each character array as an array of strings. An array stays as it is if a variable of another type also
    /// has its last dimension: each character is then a value of its own, such as a quality flag.
    /// </summary>
    public static List<Variable> WrapCharacterArrays(List<Variable> variables)
    {
        var others = variables.Where(variable => variable.Type != StoredType.Character);
        HashSet<Dimension> shared = [.. others.SelectMany(variable => variable.Dimensions)];
        return variables.ConvertAll(Wrap);

        Variable Wrap(Variable variable) =>
            variable.Type == StoredType.Character
            && variable.Dimensions is [.., { Length: > 0 and <= MaxTextLength } last]
            && !shared.Contains(last)
                ? new TextVariable(variable, (int)last.Length)
                : variable;
    }

    public override void Read(Hyperslab slab, ItemBuffer buffer)
    {
        _characters.Read(new Hyperslab([.. slab.Start, 0], [.. slab.Count, Type.Size]), buffer);

        // Absent characters are zeros, which end a string.
        buffer.Reset(slab.Size, Type);
    }
}
