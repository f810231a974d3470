#if NET
using Parquet.Meta;
using Parquet.Schema;

namespace EqualAreaGrid.Sources;

/// <summary>Tells the exceptions that Parquet.Net throws for a sound file from those for a damaged one.</summary>
internal static class ParquetErrors
{
    /// <summary>Calls Parquet.Net.</summary>
    /// <param name="errors">Creates the errors about the file.</param>
    /// <param name="call">The call.</param>
    /// <param name="field">The column that is decoded, if any.</param>
    /// <param name="codec">That column's compression.</param>
    public static T Call<T>(
        FormatErrors errors,
        Func<T> call,
        DataField? field = null,
        CompressionCodec? codec = null
    ) =>
        errors.Call(() =>
        {
            try
            {
                return call();
            }
            catch (Exception error) when (FindLimit(error, field, codec) is { } limit)
            {
                string part = field is null
                    ? "that"
                    : $"whose column {Text.Quoted(string.Join('.', field.Path.ToList()))}";
                throw errors.Unsupported($"{part} has {limit}");
            }
        });

    private static string? FindLimit(Exception error, DataField? field, CompressionCodec? codec) =>
        error switch
        {
            NotSupportedException => $"a feature that is not read: {error.Message}",
            ArgumentOutOfRangeException when codec == CompressionCodec.LZ4 =>
                "Hadoop's form of LZ4 compression, which is not read.",
            ArgumentOutOfRangeException when field?.ClrType == typeof(DateTime) =>
                "a time outside the years 1 to 9999, which is not read.",
            OverflowException when field?.ClrType == typeof(decimal) =>
                "a decimal of more than 28 digits, which is not read.",
            _ => null,
        };
}
#endif
