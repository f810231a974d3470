namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A NASA Level-3 binned file as one table: each bin's number, and the mean of each product there.</summary>
/// <param name="Variables">The table's columns. The bin's number is the first.</param>
/// <param name="Rings">The number of rings of latitude in the file's grid.</param>
/// <param name="Bins">The number of bins in all the rings, with data or without.</param>
internal sealed record BinnedProducts(List<Variable> Variables, long Rings, double Bins)
{
    public const string NumberName = "BinList.bin_num";

    private const string Sum = ".sum";

    /// <summary>Returns null if the variables are not those of a binned file.</summary>
    public static BinnedProducts? In(List<Variable> variables, FormatErrors format)
    {
        if (Find(NumberName) is not { } numbers || Find("BinIndex.max") is not { } binsInRings)
        {
            return null;
        }

        // Each dataset has its own dimension, though all have one item per bin. The columns share this one.
        var bins = numbers.Dimensions;
        var weights = Require("BinList.weights");
        List<Variable> columns = [numbers];
        foreach (var sums in variables.Where(variable => variable.Name.EndsWith(Sum, StringComparison.Ordinal)))
        {
            columns.Add(new Mean(sums.Name[..^Sum.Length], bins, Require(sums.Name), weights));
        }

        columns.Add(new Renamed("nobs", bins, Require("BinList.nobs")));
        columns.Add(new Renamed("nscenes", bins, Require("BinList.nscenes")));
        double[] counts = ItemDecoder.NumbersOf(binsInRings, binsInRings.ReadAll());
        return new BinnedProducts(columns, counts.Length, counts.Sum());

        Variable? Find(string name) =>
            variables.Find(variable =>
                variable.Name == name && variable is { Dimensions.Length: 1, Type.IsText: false }
            );

        Variable Require(string name) =>
            Find(name) is { } found && found.Extent.Size == numbers.Extent.Size
                ? found
                : throw format.Damaged($"It does not have {Text.Quoted(name)} for each of its bins.");
    }

    private sealed class Renamed(string name, Dimension[] bins, Variable stored)
        : Variable(name, bins, stored.Type, Attributes.None)
    {
        public override void Read(Box box, Slab slab) => stored.Read(box, slab);
    }

    private sealed class Mean(string name, Dimension[] bins, Variable sums, Variable weights)
        : Variable(name, bins, StoredType.Single, Attributes.None)
    {
        public override void Read(Box box, Slab slab)
        {
            var divisors = new Slab();
            sums.Read(box, slab);
            weights.Read(box, divisors);
            float[] means = new float[slab.Count];
            for (int bin = 0; bin < means.Length; bin++)
            {
                double weight = weights.Type.NumberAt(divisors.Bytes, bin);
                means[bin] = weight > 0 ? (float)(sums.Type.NumberAt(slab.Bytes, bin) / weight) : float.NaN;
            }

            slab.Reset(means.Length, Type);
            Buffer.BlockCopy(means, 0, slab.Bytes, 0, means.Length * Type.Size);
        }
    }
}
