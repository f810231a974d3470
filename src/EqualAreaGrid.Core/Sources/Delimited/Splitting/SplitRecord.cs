using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>A record: where it was written, without its line break, and which of the fields are its own.</summary>
internal readonly record struct SplitRecord(IndexRange<int> Written, int FirstField, int FieldCount);
