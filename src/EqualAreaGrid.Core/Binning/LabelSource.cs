using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>A source's column that is read as labels.</summary>
/// <param name="Index">The column's index.</param>
/// <param name="HoldsNumbers">Whether its fields are typed numbers, so that 1.00 and 1 are one label.</param>
/// <param name="Missing">The fields that the file states to be missing. They are the blank label.</param>
internal sealed record LabelSource(int Index, bool HoldsNumbers, MissingValues? Missing);
