using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Creates the result objects of one layout, and registers their view with the runspace.</summary>
internal sealed class ResultRowFactory
{
    private readonly SharedRowData _shared;
    private readonly string[] _typeNames;

    public ResultRowFactory(PSCmdlet cmdlet, ResultType type, FormatView view, string[] names)
    {
        _shared = new SharedRowData(names, Page: null);
        _typeNames = [type.Base.FullName!, type.Name, view.Name];
        Constructor = RowClassEmitter.GetConstructor(type, view.Name, names);
        RunspaceViews.Add(view, cmdlet);
    }

    /// <summary>Creates an uninitialised object; null if the layout has no emitted class.</summary>
    public Func<ResultRow>? Constructor { get; }

    /// <summary>Creates an object with the given values. The caller must not reuse the array.</summary>
    [MethodImpl(Hot.Inline)]
    public object CreateWithValues(object?[] values) =>
        Constructor is null ? CreateCustomObject(values) : Constructor().InitFromValues(_shared, values);

    private PSObject CreateCustomObject(object?[] values) =>
        CustomObjects.Create([.. _shared.Names.Zip(values, (name, value) => new Field(name, value))], _typeNames);
}
