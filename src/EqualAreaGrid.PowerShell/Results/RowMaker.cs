using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Makes the objects of one layout, and sees to it that the runspace knows their view.</summary>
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

    /// <summary>Makes an object that has no values yet; null where no class can have the layout.</summary>
    public Func<ResultRow>? Create { get; }

    /// <summary>An object that keeps the array as its values.</summary>
    [MethodImpl(Hot.Inline)]
    public object Holding(object?[] values) =>
        Create is null ? CustomObjectOf(values) : Create().Holding(_block, values);

    private PSObject CustomObjectOf(object?[] values) =>
        CustomObjects.Of([.. _block.Names.Zip(values, (name, value) => new Field(name, value))], _typeNames);
}
