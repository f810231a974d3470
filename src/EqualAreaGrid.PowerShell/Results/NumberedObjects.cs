using System.Runtime.CompilerServices;
using EqualAreaGrid.Sinks;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>The sink that writes rows to the pipeline, each with its cell number. A piped row itself stays as it was.</summary>
internal sealed class NumberedObjects(Cmdlet cmdlet, CellNumberColumn column)
{
    private readonly List<Field> _fields = [];
    private string[] _columns = [];
    private RowBlock _block = new([], Page: null);
    private Func<ResultRow>? _create;

    [MethodImpl(Hot.Loop)]
    public void Write(INamedRow row, long? cell)
    {
        column.Fill(_fields, row, cell);

        // Piped objects may each have other properties, where the rows of a file share one class.
        bool isOfFile = row.Origin is null;
        if (isOfFile && !_fields.AreNamed(_columns))
        {
            ChooseClass();
        }

        cmdlet.WriteObject(
            isOfFile && _create is not null ? _create().Holding(_block, Values()) : CustomObjects.Of(_fields)
        );
    }

    private void ChooseClass()
    {
        _columns = [.. _fields.Select(field => field.Name)];
        _block = new RowBlock(Array.ConvertAll(_columns, CustomObjects.PropertyName), Page: null);
        _create = RowClasses.For(ResultType.Row.Name, ResultType.Row.Base, _block.Names);
    }

    [MethodImpl(Hot.Inline)]
    private object?[] Values()
    {
        object?[] values = new object?[_fields.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = _fields[i].Value;
        }

        return values;
    }
}
