using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>Infers the decimal mark from all of a source's columns, since all of them are written.</summary>
internal static class SampledDecimalMark
{
    private static readonly FieldParser Parser = new(axis: null);

    /// <summary>The mark that more of the sampled fields have; Unknown on a tie.</summary>
    public static DecimalMark Of(Sample sample, int columnCount)
    {
        var marks = Enumerable.Range(0, columnCount).SelectMany(sample.FieldsOf).Select(Parser.MarkShownBy).ToList();
        int commas = marks.Count(mark => mark == DecimalMark.CommaSeen);
        int points = marks.Count(mark => mark == DecimalMark.PointSeen);
        if (commas == points)
        {
            return DecimalMark.Unknown;
        }

        return commas > points ? DecimalMark.CommaSeen : DecimalMark.PointSeen;
    }
}
