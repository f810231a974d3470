using System.Reflection;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Loads the module's libraries from a folder that the runtime does not probe, each into its own load context. So they
/// do not conflict with other modules' older versions of the same libraries.
/// </summary>
public sealed class DependencyLoader : IModuleAssemblyInitializer
{
    private static int s_registered;

    /// <summary>Registers the resolver once, for the life of the process: assemblies are never unloaded.</summary>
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
        if (request.RequestingAssembly is { } requester && requester != core && !IsInFolder(folder, requester))
        {
            return null;
        }

        string path = Path.Combine(folder, new AssemblyName(request.Name).Name + ".dll");
        return File.Exists(path) ? Assembly.LoadFile(path) : null;
    }

    /// <summary>True for one of this module's libraries, whose own dependencies come from the same folder.</summary>
    private static bool IsInFolder(string folder, Assembly assembly) =>
        !assembly.IsDynamic
        && assembly.Location.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);
}
