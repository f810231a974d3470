namespace EqualAreaGrid.Sources;

/// <summary>A stretch of text, from one index up to another.</summary>
internal readonly record struct Stretch(int Start, int End);

/// <summary>A record: where it was written, without its line break, and which of the fields are its own.</summary>
internal readonly record struct SplitRecord(Stretch Written, int FirstField, int FieldCount);
