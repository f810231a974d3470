using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Creates the result objects of one layout, and registers their view with the runspace.</summary>
internal sealed class RowMaker
{
    private readonly RowBlock _block;
    private readonly string[] _typeNames;

    public RowMaker(PSCmdlet cmdlet, ResultType type, View view, string[] names)
    {
        _block = new RowBlock(names, Page: null);
        _typeNames = [type.Base.FullName!, type.Name, view.Name];
        Create = RowClasses.For(type, view.Name, names);
        RunspaceViews.Add(view, cmdlet);
    }

    /// <summary>Creates an uninitialised object; null if the layout has no emitted class.</summary>
    public Func<ResultRow>? Create { get; }

    /// <summary>Creates an object with the given values. The caller must not reuse the array.</summary>
    [MethodImpl(Hot.Inline)]
    public object Holding(object?[] values) =>
        Create is null ? CustomObjectOf(values) : Create().Holding(_block, values);

    private PSObject CustomObjectOf(object?[] values) =>
        CustomObjects.Of([.. _block.Names.Zip(values, (name, value) => new Field(name, value))], _typeNames);
}
