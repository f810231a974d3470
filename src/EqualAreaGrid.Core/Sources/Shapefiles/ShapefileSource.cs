#if NET
using EqualAreaGrid.Parsing;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri.Dbf;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using NetTopologySuite.IO.Esri.Shp.Readers;

namespace EqualAreaGrid.Sources;

/// <summary>The shapes of a .shp, each with its record from the .dbf beside it.</summary>
internal sealed class ShapefileSource : ObjectRowSource
{
    private const int FileLengthOffset = 24;
    private const int HeaderLength = 100;

    private readonly ByteSource _bytes;
    private readonly ByteSource? _dbfBytes;
    private readonly FormatErrors _errors;
    private readonly FileStream _file;
    private readonly ShpReader _shp;
    private readonly DbfReader? _dbf;
    private readonly bool _hasPoints;
    private long _nonPoints;

    private ShapefileSource(SourceRequest request, ByteSource bytes, ByteSource? dbfBytes, FormatErrors errors)
        : base(request)
    {
        _bytes = bytes;
        _dbfBytes = dbfBytes;
        _errors = errors;
        _file = bytes.AsSeekable();

        ValidateRecordLengths(bytes, _file, errors);

        var options = new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes };
        _shp = Shp.OpenRead(new BufferedStream(_file), options);
        _dbf = dbfBytes is null ? null : new DbfReader(new BufferedStream(dbfBytes.AsSeekable()), DbfEncoding());

        string[] names = _dbf is null ? [] : [.. _dbf.Fields.Select(field => field.Name)];
        Columns = GeometryPointColumns.AppendTo(
            request,
            names,
            WktCrs.FindProjectionName(ReadSidecarText(bytes, ".prj"))
        );
        _hasPoints = Columns.Length > names.Length;
    }

    public override Column[] Columns { get; }

    public override string Description =>
        _dbf is null ? "a shapefile without a .dbf" : $"a shapefile; its .dbf is in {_dbf.Encoding.WebName}";

    protected override double FractionRead => (double)_file.Position / _file.Length;

    /// <summary>Never inlined, so that opening a file of another format does not load NetTopologySuite.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Source Open(SourceRequest request, ByteSource bytes, FormatErrors errors)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var dbfBytes = OpenSidecar(bytes, ".dbf");
        try
        {
            return errors.Call(() => new ShapefileSource(request, bytes, dbfBytes, errors));
        }
        catch
        {
            dbfBytes?.Dispose();
            throw;
        }
    }

    public override void Dispose()
    {
        _shp.Dispose();
        _dbf?.Dispose();
        _dbfBytes?.Dispose();
        _bytes.Dispose();
    }

    protected override IEnumerable<ObjectRowValues> ReadRows()
    {
        Func<object?[]?> next = ReadRow;
        while (_errors.Call(next) is { } row)
        {
            yield return new ObjectRowValues(row);
        }
    }

    protected override void WarnAtEnd() => GeometryPointColumns.WarnOfNonPoints(Request, _nonPoints);

    private static ByteSource? OpenSidecar(ByteSource shpBytes, string extension)
    {
        if (shpBytes.Origin.FindSidecar(extension) is not { } origin)
        {
            return null;
        }

        var bytes = new ByteSource(origin);
        return ArchiveFormat.IsZstd(bytes) ? ArchiveFormat.DecompressZstd(bytes) : bytes;
    }

    /// <summary>
    /// Throws unless the records' lengths add up to the file's, since the library allocates whatever length a record
    /// states. Lengths are in 16-bit words.
    /// </summary>
    public static void ValidateRecordLengths(ByteSource bytes, FileStream file, FormatErrors errors)
    {
        long end = 2L * BinaryPrimitives.ReadInt32BigEndian(bytes.Head.AsSpan(FileLengthOffset));
        if (file.Length < end)
        {
            throw errors.Damaged(Invariant($"It has {file.Length:N0} of its {end:N0} bytes."));
        }

        var records = new BufferedStream(file);
        byte[] numberAndLength = new byte[2 * sizeof(int)];
        long next = HeaderLength;
        while (next < end)
        {
            records.Position = next;
            records.ReadExactly(numberAndLength);
            next +=
                numberAndLength.Length + 2L * BinaryPrimitives.ReadUInt32BigEndian(numberAndLength.AsSpan(sizeof(int)));
        }

        if (next != end)
        {
            throw errors.Damaged("Its records do not add up to its length.");
        }

        file.Position = 0;
    }

    /// <summary>Reads a small sidecar file, such as the .prj. Returns empty text if there is none.</summary>
    public static string ReadSidecarText(ByteSource shpBytes, string extension)
    {
        using var bytes = OpenSidecar(shpBytes, extension);
        using var reader = new StreamReader(new MemoryStream(bytes?.Head ?? []));
        return reader.ReadToEnd().Trim();
    }

    /// <summary>
    /// The user's encoding, or else the one that the .cpg names, such as UTF-8, 1252, ANSI 1251 or 88591. Null lets the
    /// .dbf's header decide.
    /// </summary>
    private Encoding? DbfEncoding()
    {
        string stated = ReadSidecarText(_bytes, ".cpg");
        if (Request.Options.Encoding is not null || stated.Length == 0)
        {
            return Request.Options.Encoding;
        }

        string name = stated.Split(' ')[^1].ToUpperInvariant().Replace("UTF8", "UTF-8");
        if (name.StartsWith("8859", StringComparison.Ordinal))
        {
            name = "ISO-8859-" + name[4..].TrimStart('-', '_');
        }

        try
        {
            return int.TryParse(name, out int codePage) ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new GridException(
                ErrorId.WrongEncoding,
                $"The .cpg of {Path} names the unknown encoding {Text.Quoted(stated)}. Name one with -Encoding."
            );
        }
    }

    /// <summary>The next feature that is not marked as deleted; null at the end.</summary>
    private object?[]? ReadRow()
    {
        while (true)
        {
            bool isDeleted = false;
            bool hasShape = _shp.Read();
            bool hasRecord = _dbf?.Read(out isDeleted) ?? hasShape;
            if (hasShape != hasRecord)
            {
                throw _errors.Damaged("Its .shp and its .dbf have different numbers of features.");
            }

            if (!hasShape)
            {
                return null;
            }

            if (!isDeleted)
            {
                return CurrentRow();
            }
        }
    }

    private object?[] CurrentRow()
    {
        object?[] row = new object?[Columns.Length];
        for (int i = 0; i < _dbf?.Fields.Count; i++)
        {
            row[i] = _dbf.Fields[i].Value;
        }

        if (!_hasPoints || _shp.Geometry is not { IsEmpty: false } shape)
        {
            return row;
        }

        if (shape is Point or MultiPoint { Count: 1 })
        {
            row[^2] = shape.Coordinate.Y;
            row[^1] = shape.Coordinate.X;
        }
        else
        {
            _nonPoints++;
        }

        return row;
    }
}
#endif
