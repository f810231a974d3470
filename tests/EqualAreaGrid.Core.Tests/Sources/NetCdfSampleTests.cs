using EqualAreaGrid.Sources;
using EqualAreaGrid.Sources.NetCdf;

namespace EqualAreaGrid.Tests;

public class NetCdfSampleTests
{
    private const int RowCount = 1000;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheSampleAndTheRowsShareOneReadOfAChunk(bool isNeeded)
    {
        var variable = new OneChunk();
        var table = new NetCdfTable(variable, CoordinateTypes.ClassifyAll([variable]), named: []);
        var columns = Array.ConvertAll(table.Variables, own => new VariableColumn(own, table, userEncoding: null));
        int column = Array.IndexOf(table.Variables, variable);
        var reader = new NetCdfBlockReader(table, columns, isNeeded ? [column] : [], maxRows: RowCount);

        Assert.Equal(Sample.MaxRows, reader.ReadSample().ValuesOf(column).Count);
        Assert.Equal(RowCount, reader.ReadBlocks(threadCount: 2).Sum(block => block.GetColumn(column).Buffer.Count));
        Assert.Equal(1, variable.Reads);
    }

    private sealed class OneChunk()
        : Variable("v", [new Dimension("row", RowCount)], StoredType.Single, Attributes.None)
    {
        public int Reads { get; private set; }

        public override long[] ChunkShape => [RowCount];

        public override void Read(Hyperslab slab, ItemBuffer buffer)
        {
            Reads++;
            buffer.Reset(slab.Size, Type);
        }
    }
}
