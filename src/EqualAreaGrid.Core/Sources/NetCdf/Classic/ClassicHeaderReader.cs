namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>
/// Reads the header of a classic file: CDF-1, CDF-2 (64-bit offsets) or CDF-5 (64-bit counts too). Every stated size is
/// checked against the file's length before memory is allocated for it.
/// </summary>
internal sealed class ClassicHeaderReader(ClassicFile file, int version)
{
    private const int DimensionsTag = 10;
    private const int VariablesTag = 11;
    private const int AttributesTag = 12;
    private const int Alignment = 4;

    /// <summary>The record count left by a writer that could not seek back to fill it in.</summary>
    private const long Streaming = -1;

    /// <summary>Indexed by the nc_type code minus 1.</summary>
    private static readonly StoredType[] Types =
    [
        new(TypeKind.Signed, 1),
        StoredType.Character,
        new(TypeKind.Signed, 2),
        new(TypeKind.Signed, 4),
        StoredType.Single,
        new(TypeKind.Float, 8),
        new(TypeKind.Unsigned, 1),
        new(TypeKind.Unsigned, 2),
        new(TypeKind.Unsigned, 4),
        new(TypeKind.Signed, 8),
        new(TypeKind.Unsigned, 8),
    ];

    private readonly ClassicFile.BufferedReader _reader = new(file);
    private long _offset = "CDF1".Length;

    private int CountSize => version == 5 ? sizeof(long) : sizeof(int);

    public List<Variable> ReadVariables()
    {
        long records = ReadInteger(CountSize);
        var dimensions = ReadList(DimensionsTag, () => new Dimension(ReadName(), ReadCount()));
        ReadAttributes();
        var variables = ReadList(VariablesTag, () => ReadVariable(dimensions));

        var recordVariables = variables.FindAll(variable => variable.IsRecordVariable);
        if (recordVariables.Count > 0)
        {
            LayOutRecords(recordVariables, records);
        }

        variables.ForEach(RequireInFile);
        return [.. variables];
    }

    private static double Padded(double size) => Math.Ceiling(size / Alignment) * Alignment;

    private void LayOutRecords(List<ClassicVariable> variables, long records)
    {
        // Records are not padded if there is only one record variable.
        double size = variables is [var only]
            ? only.ContiguousSize
            : variables.Sum(variable => Padded(variable.ContiguousSize));
        if (records == Streaming)
        {
            records = (long)Math.Max(0, (file.Length - variables.Min(variable => variable.Begin)) / size);
        }

        foreach (var variable in variables)
        {
            variable.RecordSize = (long)Math.Min(size, file.Length);
            variable.Dimensions[0].Length = AsCount(records);
        }
    }

    private void RequireInFile(ClassicVariable variable)
    {
        long records = variable.IsRecordVariable ? variable.Dimensions[0].Length : 1;
        double end = variable.Begin + (records - 1.0) * variable.RecordSize + variable.ContiguousSize;
        if (records > 0 && end > file.Length)
        {
            throw file.Format.Damaged(
                Invariant($"{Text.Quoted(variable.Name)} needs {end:N0} bytes, and the file has {file.Length:N0}.")
            );
        }

        if (records > 0 && variable.Begin < _offset)
        {
            throw file.Format.Damaged($"{Text.Quoted(variable.Name)} starts within the header.");
        }
    }

    private ClassicVariable ReadVariable(List<Dimension> all)
    {
        string name = ReadName();
        var dimensions = ReadItems(() =>
            all.ElementAtOrDefault((int)Math.Min(ReadCount(), all.Count)) ?? throw Malformed()
        );
        var attributes = ReadAttributes();
        var type = ReadType();

        // Skip vsize: it overflows for a large variable, and follows from the dimensions anyway.
        ReadInteger(CountSize);
        long begin = ReadInteger(version == 1 ? sizeof(int) : sizeof(long));

        // The header gives the record dimension a length of 0. It can only be a variable's first dimension.
        if (dimensions.Skip(1).Any(dimension => dimension.Length == 0))
        {
            throw Malformed();
        }

        return new ClassicVariable(name, [.. dimensions], type, attributes, file)
        {
            Begin = begin,
            IsRecordVariable = dimensions is [{ Length: 0 }, ..],
        };
    }

    private Attributes ReadAttributes()
    {
        Dictionary<string, AttributeValue> byName = [];
        foreach (var (name, value) in ReadList(AttributesTag, () => (ReadName(), ReadAttributeValue())))
        {
            byName[name] = value;
        }

        return new Attributes(name => byName.GetValueOrDefault(name));
    }

    private AttributeValue ReadAttributeValue()
    {
        var type = ReadType();
        byte[] bytes = ReadBytes((double)ReadCount() * type.Size);
        type.ReverseEndianness(bytes, bytes.Length / type.Size);
        return AttributeValue.From(type, bytes);
    }

    /// <summary>An empty list may have 0 for its tag.</summary>
    private List<T> ReadList<T>(int tag, Func<T> readItem)
    {
        long actualTag = ReadInteger(sizeof(int));
        if (actualTag != tag && actualTag != 0)
        {
            throw Malformed();
        }

        return ReadItems(readItem);
    }

    private List<T> ReadItems<T>(Func<T> readItem)
    {
        long count = ReadCount();
        RequireRemaining((double)count * CountSize);
        List<T> items = [];
        while (items.Count < count)
        {
            items.Add(readItem());
        }

        return items;
    }

    private StoredType ReadType()
    {
        long code = ReadInteger(sizeof(int));
        return code >= 1 && code <= Types.Length ? Types[code - 1] : throw Malformed();
    }

    private string ReadName()
    {
        byte[] bytes = ReadBytes(ReadCount());
        return bytes is [not 0, ..] ? StoredType.DecodeText(bytes) : throw Malformed();
    }

    private long ReadCount() => AsCount(ReadInteger(CountSize));

    /// <summary>Validates a count. A four-byte count is unsigned.</summary>
    private long AsCount(long integer)
    {
        long count = CountSize == sizeof(int) ? (uint)integer : integer;
        return count >= 0 ? count : throw Malformed();
    }

    private long ReadInteger(int size)
    {
        byte[] bytes = ReadBytes(size);
        return size == sizeof(int) ? BigEndian.Int32(bytes, 0) : BigEndian.Int64(bytes, 0);
    }

    private byte[] ReadBytes(double count)
    {
        RequireRemaining(Padded(count));
        byte[] bytes = count <= Variable.MaxReadBytes ? new byte[(int)count] : throw Malformed();
        _reader.ReadExactly(_offset, bytes, 0, bytes.Length);
        _offset += (long)Padded(count);
        return bytes;
    }

    private void RequireRemaining(double bytes)
    {
        if (bytes > file.Length - _offset)
        {
            throw file.Format.Damaged("Its header claims more than the file holds.");
        }
    }

    private GridException Malformed() =>
        file.Format.Damaged(Invariant($"Its header makes no sense at byte {_offset:N0}."));
}
