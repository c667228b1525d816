using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Columns;

/// <summary>One pass over a table of typed columns.</summary>
internal abstract class RowGroups : IDisposable
{
    /// <summary>Moves to each group of rows in turn, and gives their number.</summary>
    /// <param name="columnsInUse">Counts against the limit of unpacked size.</param>
    /// <param name="skipped">Takes what was lost.</param>
    public abstract IEnumerable<int> Walk(int columnsInUse, Dictionary<string, long> skipped);

    /// <summary>Its caller reads every group once, until it gives up on the column.</summary>
    public abstract ColumnReader ReaderOf(Channel channel, SampleSink sink, int? request);

    public abstract void Dispose();
}
