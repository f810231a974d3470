using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;
using EqualAreaGrid.PowerShell;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid;

/// <summary>
/// What a run of result objects share: their property names, and the page of a cell table that holds their values. The
/// page is null if each object has its own values.
/// </summary>
internal sealed record SharedRowData(string[] Names, CellTable? Page);

/// <summary>
/// The base of result objects: a view on one row of a cell table, so its size does not depend on the columns. Setting a
/// property first copies the row. This class has no public property, since PowerShell would list it as a column.
/// </summary>
public abstract class ResultRow : ICloneable
{
    private SharedRowData _shared = null!;
    private object?[]? _ownValues;
    private int _row;

    internal bool IsCelestial => _shared.Page is { IsCelestial: true };

    /// <summary>Formats the row as PowerShell formats a custom object: @{Name=value; …}.</summary>
    public override string ToString() =>
        "@{" + string.Join("; ", _shared.Names.Select((name, column) => $"{name}={Text.Of(GetValue(column))}")) + "}";

    /// <summary>PSObject.Copy() calls this. Without it, the copy would wrap the same object.</summary>
    object ICloneable.Clone()
    {
        var copy = (ResultRow)MemberwiseClone();
        copy._ownValues = (object?[]?)_ownValues?.Clone();
        return copy;
    }

    [MethodImpl(Hot.Inline)]
    internal ResultRow InitFromPage(SharedRowData shared, int row)
    {
        _shared = shared;
        _row = row;
        return this;
    }

    [MethodImpl(Hot.Inline)]
    internal ResultRow InitFromValues(SharedRowData shared, object?[] values)
    {
        _shared = shared;
        _ownValues = values;
        return this;
    }

    internal INamedRow AsNamedRow(PSObject origin) => new NamedRow(this, origin);

    /// <summary>Emitted getters call this method, which is found by its name.</summary>
    protected object? GetValue(int column) =>
        _ownValues is null ? _shared.Page!.Columns[column][_row] : _ownValues[column];

    /// <summary>Emitted setters call this method, which is found by its name.</summary>
    protected void SetValue(int column, object? value)
    {
        _ownValues ??= Array.ConvertAll(_shared.Page!.Columns, pageColumn => pageColumn[_row]);
        _ownValues[column] = value.Unwrap();
    }

    private sealed class NamedRow(ResultRow row, PSObject origin) : INamedRow
    {
        public object Origin => origin;

        [MethodImpl(Hot.Loop)]
        public void AddFieldsTo(List<Field> fields)
        {
            string[] names = row._shared.Names;
            for (int column = 0; column < names.Length; column++)
            {
                fields.Add(new Field(names[column], row.GetValue(column)));
            }
        }

        [MethodImpl(Hot.Loop)]
        public bool TryGet(string name, out object? value)
        {
            int column = row._shared.Names.IndexOfName(name);
            value = column < 0 ? null : row.GetValue(column);
            return column >= 0;
        }
    }
}

/// <summary>A row from Measure-GridCell or Merge-CellStatistic.</summary>
public abstract class CellStatistic : ResultRow;

/// <summary>A row from Compare-CellValue.</summary>
public abstract class CellComparison : ResultRow;

/// <summary>A row from Convert-CellValue.</summary>
public abstract class CellValue : ResultRow;

/// <summary>A row from Measure-CellNeighborhood.</summary>
public abstract class CellNeighborhood : ResultRow;

/// <summary>A row from Find-CellHotSpot.</summary>
public abstract class CellHotSpot : ResultRow;

/// <summary>A row from Measure-GridRing.</summary>
public abstract class RingStatistic : ResultRow;

/// <summary>A row from ConvertTo-SphericalHarmonic.</summary>
public abstract class HarmonicCoefficient : ResultRow;

/// <summary>A row from ConvertTo-SphericalHarmonic -PowerSpectrum.</summary>
public abstract class HarmonicPower : ResultRow;
