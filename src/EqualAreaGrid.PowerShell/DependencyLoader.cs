using System.Reflection;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Loads each library from a folder where the runtime does not look, into a context of its own. So it neither
/// trips over another module's older version of that library, nor gets in that module's way.
/// </summary>
public sealed class DependencyLoader : IModuleAssemblyInitializer
{
    private static int s_registered;

    /// <summary>Assemblies are never unloaded, so the handler stays for the life of the process too.</summary>
    public void OnImport()
    {
        bool isFirstImport = Interlocked.Exchange(ref s_registered, 1) == 0;
        if (isFirstImport)
        {
            AppDomain.CurrentDomain.AssemblyResolve += Resolve;
        }
    }

    private static Assembly? Resolve(object? sender, ResolveEventArgs request)
    {
        var core = typeof(Grid).Assembly;
        string folder = Path.Combine(Path.GetDirectoryName(core.Location)!, "dependencies");
        if (request.RequestingAssembly is { } asker && asker != core && !LiesIn(folder, asker))
        {
            return null;
        }

        string path = Path.Combine(folder, new AssemblyName(request.Name).Name + ".dll");
        return File.Exists(path) ? Assembly.LoadFile(path) : null;
    }

    /// <summary>A library of this module gets its own dependencies from the same folder.</summary>
    private static bool LiesIn(string folder, Assembly assembly) =>
        !assembly.IsDynamic
        && assembly.Location.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);
}
