using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>
/// CF's ragged arrays, in which the samples of all instances (stations, tracks or profiles) share one dimension. Each
/// instance's values, such as its position, are repeated for its samples.
/// </summary>
internal static class RaggedArrays
{
    /// <summary>Adds a copy of each instance variable, on the sample dimension.</summary>
    public static void Expand(List<Variable> variables, FormatErrors errors)
    {
        var links = variables.FindAll(variable => variable is { Dimensions.Length: 1, Type.IsInteger: true });

        // Indexed arrays go first. Profiles at stations have both kinds: an index from profile to station, and then a
        // count of samples for each profile.
        foreach (var index in links)
        {
            if (DimensionNamedBy(index, "instance_dimension") is { } instances)
            {
                Repeat(instances, index.Dimensions[0], slab => InstancesByIndex(index, instances, slab, errors));
            }
        }

        foreach (var counts in links)
        {
            if (DimensionNamedBy(counts, "sample_dimension") is { } samples)
            {
                var ends = new Lazy<long[]>(() => ReadEnds(counts, samples, errors));
                Repeat(counts.Dimensions[0], samples, slab => InstancesByEnds(ends.Value, slab));
            }
        }

        Dimension? DimensionNamedBy(Variable link, string attribute)
        {
            string name = link.Attributes.GetText(attribute);
            var ownGroupFirst = variables.OrderBy(variable => variable.Group != link.Group);
            var dimensions = name.Length == 0 ? [] : ownGroupFirst.SelectMany(variable => variable.Dimensions);
            return dimensions.FirstOrDefault(dimension => dimension.Name == name && dimension != link.Dimensions[0]);
        }

        void Repeat(Dimension instances, Dimension samples, Func<Hyperslab, int[]> instancesIn)
        {
            samples.InstanceDimensions.UnionWith([instances, .. instances.InstanceDimensions]);
            var own = variables.FindAll(variable => variable.Dimensions is [var only] && only == instances);
            foreach (var variable in own.Where(variable => !HasCopyOn(samples, variable)))
            {
                variables.Add(
                    new RepeatedVariable(variable, samples, instancesIn)
                    {
                        Group = variable.Group,
                        Caveat = variable.Caveat,
                    }
                );
            }
        }

        bool HasCopyOn(Dimension samples, Variable variable) =>
            variables.Exists(other =>
                (other.Group, other.Name) == (variable.Group, variable.Name) && other.Dimensions.Contains(samples)
            );
    }

    private static int[] InstancesByIndex(Variable index, Dimension instances, Hyperslab slab, FormatErrors errors)
    {
        var buffer = new ItemBuffer();
        index.Read(slab, buffer);
        return Array.ConvertAll(ItemDecoder.DecodeNumbers(index, buffer), CheckIndex);

        int CheckIndex(double instance)
        {
            if (instance < 0 || instance >= instances.Length)
            {
                throw errors.Damaged($"{Text.Quoted(index.Name)} points beyond {Text.Quoted(instances.Name)}.");
            }

            return double.IsNaN(instance) ? -1 : (int)instance;
        }
    }

    /// <summary>Returns the exclusive end index of each instance's samples. A missing count means 0.</summary>
    private static long[] ReadEnds(Variable counts, Dimension samples, FormatErrors errors)
    {
        double[] numbers = ItemDecoder.DecodeNumbers(counts, counts.ReadAll());
        long[] ends = new long[numbers.Length];
        double end = 0;
        for (int i = 0; i < ends.Length; i++)
        {
            end += double.IsNaN(numbers[i]) ? 0 : numbers[i];
            if (numbers[i] < 0 || end > samples.Length)
            {
                throw errors.Damaged(
                    $"The counts in {Text.Quoted(counts.Name)} do not fit {Text.Quoted(samples.Name)}."
                );
            }

            ends[i] = (long)end;
        }

        return ends;
    }

    [MethodImpl(Hot.Loop)]
    private static int[] InstancesByEnds(long[] ends, Hyperslab slab)
    {
        int[] instances = new int[slab.Size];
        int found = Array.BinarySearch(ends, slab.Start[0]);
        int instance = found < 0 ? ~found : found;
        for (int i = 0; i < instances.Length; i++)
        {
            while (instance < ends.Length && ends[instance] <= slab.Start[0] + i)
            {
                instance++;
            }

            instances[i] = instance < ends.Length ? instance : -1;
        }

        return instances;
    }

    /// <param name="source">The instance variable to repeat.</param>
    /// <param name="samples">The sample dimension.</param>
    /// <param name="instancesIn">Returns the instance of each sample in a hyperslab; −1 if it has none.</param>
    private sealed class RepeatedVariable(Variable source, Dimension samples, Func<Hyperslab, int[]> instancesIn)
        : Variable(source.Name, [samples], source.Type, source.Attributes)
    {
        private readonly Lazy<ItemBuffer> _all = new(source.ReadAll);

        public override Dimension[] StoredDimensions => source.StoredDimensions;

        public override void Read(Hyperslab slab, ItemBuffer buffer) =>
            buffer.Gather(_all.Value, instancesIn(slab), Type);
    }
}
