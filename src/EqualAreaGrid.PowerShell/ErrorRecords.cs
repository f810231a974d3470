namespace EqualAreaGrid.PowerShell;

internal static class ErrorRecords
{
    public static ErrorRecord ToRecord(this GridException error, object? target = null) =>
        new(error, error.ErrorId, CategoryOf(error.Id), target);

    private static ErrorCategory CategoryOf(ErrorId id) =>
        id switch
        {
            ErrorId.FileNotFound or ErrorId.ColumnNotFound or ErrorId.HeaderNotFound => ErrorCategory.ObjectNotFound,
            ErrorId.FileExists or ErrorId.ColumnExists => ErrorCategory.ResourceExists,
            ErrorId.UnreadableFile => ErrorCategory.ReadError,
            ErrorId.UnwritableFile => ErrorCategory.WriteError,
            ErrorId.DatabaseFailed => ErrorCategory.ResourceUnavailable,
            ErrorId.UnencryptedPassword => ErrorCategory.SecurityError,
            ErrorId.LimitExceeded => ErrorCategory.LimitsExceeded,
            ErrorId.InvalidArgument
            or ErrorId.InvalidGridId
            or ErrorId.InvalidGridSize
            or ErrorId.GridRequired
            or ErrorId.IncompatibleGrid
            or ErrorId.RingOutOfRange => ErrorCategory.InvalidArgument,
            _ => ErrorCategory.InvalidData,
        };
}
