using System.Reflection;

namespace EqualAreaGrid.PowerShell;

internal static class WarningRecords
{
    /// <summary>
    /// Writes a warning whose FullyQualifiedWarningId is set. The method that takes a record is not public, so where it
    /// is missing, the warning goes without its id.
    /// </summary>
    public static void WriteWarning(this Cmdlet cmdlet, string id, string message)
    {
        const BindingFlags NonPublic = BindingFlags.NonPublic | BindingFlags.Instance;
        var runtime = cmdlet.CommandRuntime;
        Type[] parameters = [typeof(WarningRecord), typeof(bool)];
        var method = runtime.GetType().GetMethod("WriteWarning", NonPublic, binder: null, parameters, modifiers: null);
        if (method is null)
        {
            cmdlet.WriteWarning(message);
            return;
        }

        // Unlike Invoke, a delegate does not wrap the exception of -WarningAction Stop.
        var write = (WriteRecord)Delegate.CreateDelegate(typeof(WriteRecord), runtime, method);
        write(new WarningRecord(id, message), overrideInquire: false);
    }

    private delegate void WriteRecord(WarningRecord record, bool overrideInquire);
}
