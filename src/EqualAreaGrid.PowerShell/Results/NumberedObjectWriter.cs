using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Writes rows to the pipeline, each with its cell number. A piped object is copied, and never modified.
/// </summary>
internal sealed class NumberedObjectWriter(PSCmdlet cmdlet, CellNumberColumn column)
{
    private readonly List<Field> _fields = [];
    private string[] _columns = [];
    private ResultRowFactory? _factory;

    public void Write(INamedRow row, long? cell) => Write(row, cell, []);

    /// <summary>Writes a row with more fields after its cell number.</summary>
    [MethodImpl(Hot.Loop)]
    public void Write(INamedRow row, long? cell, Field[] joined)
    {
        column.Fill(_fields, row, cell);
        foreach (var field in joined)
        {
            RequireNoClash(field.Name);
            _fields.Add(field);
        }

        // Piped objects may each have different properties, whereas the rows of a file can share one class.
        if (row.Origin is { } origin)
        {
            cmdlet.WriteObject(CustomObjects.Create(_fields, TypeNames.CustomNamesOf(origin)));
            return;
        }

        if (_factory is null || !_fields.HaveNames(_columns))
        {
            _columns = [.. _fields.Select(field => field.Name)];
            string[] names = Array.ConvertAll(_columns, CustomObjects.SafePropertyName);
            _factory = new ResultRowFactory(cmdlet, ResultType.GenericRow, FormatView.ForAllProperties(names), names);
        }

        cmdlet.WriteObject(_factory.CreateWithValues(CopyValues()));
    }

    [MethodImpl(Hot.Inline)]
    private void RequireNoClash(string name)
    {
        foreach (var field in _fields)
        {
            if (Text.SameName(field.Name, name))
            {
                const string Advice = "Rename one of the two with Select-Object, or choose another with -Property.";
                throw new GridException(
                    ErrorId.ColumnExists,
                    $"The rows already have a column {Text.Quoted(name)}. {Advice}"
                );
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private object?[] CopyValues()
    {
        object?[] values = new object?[_fields.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = _fields[i].Value;
        }

        return values;
    }
}
