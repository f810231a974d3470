namespace EqualAreaGrid.Sources;

/// <summary>A batch and the consumer that reads it. A source refills the batch, and hands both to a thread.</summary>
internal sealed record BatchWorker<TBatch>(TBatch Batch, IBatchConsumer Consumer)
    where TBatch : IBatch
{
    public void Consume() => Consumer.Consume(Batch);
}
