#if NET
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using Parquet;
using Parquet.Schema;

namespace EqualAreaGrid.Writers;

/// <summary>Collects one column's fields for a row group, and writes them.</summary>
internal abstract class ParquetColumnWriter(DataField schema)
{
    public DataField Field => schema;

    /// <summary>Creates a column of a type that holds all the given kinds of field: text, if no other does.</summary>
    public static ParquetColumnWriter Create(string name, FieldKinds kinds) =>
        kinds switch
        {
            FieldKinds.Integer or FieldKinds.LargeInteger or (FieldKinds.Integer | FieldKinds.LargeInteger) =>
                OfPrimitives(name, [MethodImpl(Hot.Loop)] (field) => field.Value),
            FieldKinds.Double or (FieldKinds.Double | FieldKinds.Integer) => OfPrimitives(
                name,
                [MethodImpl(Hot.Loop)]
                (field) => field.Number
            ),
            FieldKinds.Boolean => OfPrimitives(name, field => field.Value != 0),
            FieldKinds.Time => OfTimestamps(name, isUtc: false),
            FieldKinds.Instant => OfTimestamps(name, isUtc: true),
            FieldKinds.Outline => new TypedColumnWriter<ReadOnlyMemory<byte>>(
                new DataField(name, typeof(byte[]), isNullable: true),
                field => new ReadOnlyMemory<byte>(field.Bytes.ToArray())
            ),
            _ => new TypedColumnWriter<ReadOnlyMemory<char>>(
                new DataField(name, typeof(string), isNullable: true),
                field => field.AsText()?.AsMemory()
            ),
        };

    public abstract void Add(BufferedField field);

    /// <summary>Writes the fields that were added since the last call.</summary>
    public abstract void WriteTo(ParquetRowGroupWriter group);

    private static TypedColumnWriter<T> OfPrimitives<T>(string name, Func<BufferedField, T> valueOf)
        where T : struct =>
        new(new DataField(name, typeof(T), isNullable: true), [MethodImpl(Hot.Loop)] (field) =>
            field.IsMissing ? null : valueOf(field)
        );

    private static TypedColumnWriter<DateTime> OfTimestamps(string name, bool isUtc)
    {
        var schema = new DateTimeDataField(
            name,
            DateTimeFormat.Timestamp,
            isUtc,
            DateTimeTimeUnit.Micros,
            isNullable: true
        );
        return new TypedColumnWriter<DateTime>(schema, field => field.IsMissing ? null : AsUtc(field.Time));

        // Parquet.Net would take a time without a zone for local time, and shift it.
        DateTime AsUtc(DateTime time) => isUtc ? time.ToUniversalTime() : DateTime.SpecifyKind(time, DateTimeKind.Utc);
    }

    private sealed class TypedColumnWriter<T>(DataField schema, Func<BufferedField, T?> valueOf)
        : ParquetColumnWriter(schema)
        where T : struct
    {
        private T[] _values = [];
        private int[] _definitionLevels = [];
        private int _present;
        private int _rows;

        [MethodImpl(Hot.Loop)]
        public override void Add(BufferedField field)
        {
            var value = valueOf(field);
            Buffers.Reserve(ref _definitionLevels, _rows + 1);
            _definitionLevels[_rows++] = value is null ? 0 : 1;
            if (value is not null)
            {
                Buffers.Reserve(ref _values, _present + 1);
                _values[_present++] = value.Value;
            }
        }

        public override void WriteTo(ParquetRowGroupWriter group)
        {
            var values = _values.AsMemory(0, _present);
            var levels = _definitionLevels.AsMemory(0, _rows);
            group.WriteAllPartsAsync<T>(Field, values, levels, null, CancellationToken.None).GetAwaiter().GetResult();
            _present = 0;
            _rows = 0;
        }
    }
}
#endif
