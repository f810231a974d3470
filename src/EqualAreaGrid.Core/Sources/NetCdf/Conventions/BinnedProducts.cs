namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A NASA Level-3 binned file as one table: each bin's number, and the mean of each product there.</summary>
/// <param name="Variables">The table's columns. The bin's number is the first.</param>
/// <param name="RingCount">The number of rings of latitude in the file's grid.</param>
/// <param name="BinCount">The number of bins in all the rings, with data or without.</param>
internal sealed record BinnedProducts(List<Variable> Variables, long RingCount, double BinCount)
{
    public const string BinNumberName = "BinList.bin_num";

    private const string SumSuffix = ".sum";

    /// <summary>Returns null if the variables are not those of a binned file.</summary>
    public static BinnedProducts? Detect(List<Variable> variables, FormatErrors errors)
    {
        if (Find(BinNumberName) is not { } numbers || Find("BinIndex.max") is not { } binsInRings)
        {
            return null;
        }

        // Each dataset has its own dimension, though all have one item per bin. The columns share this one.
        var bins = numbers.Dimensions;
        var weights = Require("BinList.weights");
        List<Variable> columns = [numbers];
        foreach (var sums in variables.Where(variable => variable.Name.EndsWith(SumSuffix, StringComparison.Ordinal)))
        {
            columns.Add(new MeanVariable(sums.Name[..^SumSuffix.Length], bins, Require(sums.Name), weights));
        }

        columns.Add(new RenamedVariable("nobs", bins, Require("BinList.nobs")));
        columns.Add(new RenamedVariable("nscenes", bins, Require("BinList.nscenes")));
        double[] counts = ItemDecoder.DecodeNumbers(binsInRings, binsInRings.ReadAll());
        return new BinnedProducts(columns, counts.Length, counts.Sum());

        Variable? Find(string name) =>
            variables.Find(variable =>
                variable.Name == name && variable is { Dimensions.Length: 1, Type.IsText: false }
            );

        Variable Require(string name) =>
            Find(name) is { } found && found.Extent.Size == numbers.Extent.Size
                ? found
                : throw errors.Damaged($"It does not have {Text.Quoted(name)} for each of its bins.");
    }

    private sealed class RenamedVariable(string name, Dimension[] bins, Variable stored)
        : Variable(name, bins, stored.Type, Attributes.None)
    {
        public override void Read(Hyperslab slab, ItemBuffer buffer) => stored.Read(slab, buffer);
    }

    private sealed class MeanVariable(string name, Dimension[] bins, Variable sums, Variable weights)
        : Variable(name, bins, StoredType.Single, Attributes.None)
    {
        public override void Read(Hyperslab slab, ItemBuffer buffer)
        {
            var divisors = new ItemBuffer();
            sums.Read(slab, buffer);
            weights.Read(slab, divisors);
            float[] means = new float[buffer.Count];
            for (int bin = 0; bin < means.Length; bin++)
            {
                double weight = weights.Type.NumberAt(divisors.Bytes, bin);
                means[bin] = weight > 0 ? (float)(sums.Type.NumberAt(buffer.Bytes, bin) / weight) : float.NaN;
            }

            buffer.Reset(means.Length, Type);
            Buffer.BlockCopy(means, 0, buffer.Bytes, 0, means.Length * Type.Size);
        }
    }
}
