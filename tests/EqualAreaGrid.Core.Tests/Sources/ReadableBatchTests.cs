using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class ReadableBatchTests
{
    [Fact]
    public void OnlyTheColumnThatStatesAMarkerHasIt()
    {
        Column[] columns = [new("plain"), new("marked") { Missing = MissingValues.Of([-9]) }];
        var batch = new ReadableBatch(new MinusNines(columns), columns, [0, 1]);

        Assert.Equal(-9.0, batch.ValueOf(0, 0));
        Assert.Null(batch.ValueOf(0, 1));
    }

    private sealed class MinusNines(Column[] columns) : ObjectBatch(columns)
    {
        public override int Count => 1;

        public override object ValueOf(int row, int column) => -9.0;
    }
}
