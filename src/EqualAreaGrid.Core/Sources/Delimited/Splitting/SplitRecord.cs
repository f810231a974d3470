using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>A record's range in the text, without its line break, and its slice of the array of fields.</summary>
internal readonly record struct SplitRecord(IndexRange<int> Range, int FirstField, int FieldCount);
