using EqualAreaGrid.Sources.NetCdf;

namespace EqualAreaGrid.Sources;

/// <summary>NetCDF: the classic formats, and NetCDF-4, which is HDF5.</summary>
internal static class NetCdfFormat
{
    public static Source? Open(SourceRequest request, ByteSource bytes)
    {
        if (bytes.Head is [(byte)'C', (byte)'D', (byte)'F', (1 or 2 or 5) and var version, ..])
        {
            var classic = new FormatErrors(request.Path, "a NetCDF file");
            var variables = new ClassicHeaderReader(
                new ClassicFile(bytes.AsSeekable(), classic),
                version
            ).ReadVariables();
            return new NetCdfSource(request, Invariant($"classic NetCDF (CDF-{version})"), variables, classic, [bytes]);
        }

        if (bytes.Head is not [0x89, (byte)'H', (byte)'D', (byte)'F', ..])
        {
            return null;
        }

        var errors = new FormatErrors(request.Path, "a NetCDF-4 or HDF5 file");
#if NET
        return HdfFile.Open(request, bytes, errors);
#else
        throw errors.NeedsModernRuntime();
#endif
    }
}
