namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A variable of which only the name and the dimensions are known. It never becomes a column.</summary>
internal sealed class UnreadableVariable(string name, Dimension[] dimensions, string reason)
    : Variable(name, dimensions, StoredType.Character, Attributes.None)
{
    /// <summary>Why it cannot be read, as words that follow its name.</summary>
    public string Reason => reason;

    public override void Read(Hyperslab slab, ItemBuffer buffer) => throw new InvalidOperationException(reason);
}
