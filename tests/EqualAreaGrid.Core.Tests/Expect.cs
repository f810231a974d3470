namespace EqualAreaGrid.Tests;

internal static class Expect
{
    public static GridException Error(string errorId, Action action)
    {
        var error = Assert.Throws<GridException>(action);
        Assert.True(errorId == error.ErrorId, $"Expected {errorId}, got {error.ErrorId}: {error.Message}");
        return error;
    }

    public static void Close(double expected, double actual, double relative) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * relative);
}
