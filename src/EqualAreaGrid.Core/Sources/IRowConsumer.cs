using System.Data;

namespace EqualAreaGrid.Sources;

/// <summary>Receives what a pipeline may hold: rows, and files of rows.</summary>
internal interface IRowConsumer
{
    void Add(INamedRow row);

    void AddFile(string path);
}

/// <summary>A consumer that can also read a data reader in batches, with no object for each row.</summary>
internal interface IDataReaderConsumer : IRowConsumer
{
    void Add(IDataReader rows);
}
