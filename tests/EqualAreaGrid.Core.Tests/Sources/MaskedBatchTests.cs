using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class MaskedBatchTests
{
    [Fact]
    public void OnlyTheColumnThatStatesAMarkerOrARefusalHasIt()
    {
        Column[] columns =
        [
            new("plain"),
            new("marked") { Missing = MissingValues.Of([-9]) },
            new("refused") { Refusal = new GridException(ErrorId.UnsupportedFormat, $"It is not read.") },
        ];
        var batch = new MaskedBatch(new MinusNines(columns), columns);

        Assert.Equal(-9.0, batch.ValueOf(0, 0));
        Assert.Null(batch.ValueOf(0, 1));
        Expect.Error("UnsupportedFormat", () => batch.ValueOf(0, 2));
    }

    private sealed class MinusNines(Column[] columns) : ObjectBatch(columns)
    {
        public override int Count => 1;

        public override object ValueOf(int row, int column) => -9.0;
    }
}
