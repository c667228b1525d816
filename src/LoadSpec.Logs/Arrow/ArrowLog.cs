using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Columns;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Arrow;

/// <summary>Arrow IPC, as a file (Feather version 2) or a stream. A batch of any size is read in slices.</summary>
internal sealed class ArrowLog(string file, List<ArrowColumn> columns, ArrowPlace end, Stream stream) : RowGroups
{
    private const int SliceRows = 16 << 10;

    // What an entry of a dictionary takes beside its bytes.
    private const int EntryBytes = 40;

    private readonly ArrowMessages _messages = new(file, stream);
    private readonly List<ArrowColumnReader> _readers = [];
    private readonly Dictionary<long, (ArrowColumn Column, List<byte[]?> Entries)> _dictionaries = [];
    private long _dictionaryBytes;

    /// <summary>The current batch, and the first row of the current slice within it.</summary>
    public (ArrowBatch Batch, long Start) Slice { get; private set; }

    /// <summary>A stream has no signature: a marker, the schema's length, which is a multiple of 8, and a small offset.</summary>
    public static bool Matches(ReadOnlySpan<byte> head) => head.StartsWith(ArrowMessages.Signature)
        || (head is [0xFF, 0xFF, 0xFF, 0xFF, _, _, _, 0, >= 4, 0, 0, 0, ..] && head[4] % 8 == 0);

    public static FormatReader Open(LogSource source, LogOptions options)
    {
        using Stream stream = source.OpenSeekable();
        using var messages = new ArrowMessages(source.Name, stream);
        (List<ArrowColumn> columns, ArrowPlace end) = Guarded(source.Name, messages, () =>
        {
            (Apache.Arrow.Schema schema, ArrowSchema walked) = messages.ReadSchema();
            return ArrowColumn.Of(schema, walked);
        });
        BinaryLimits.Check(source.Name, columns.Count, BinaryLimits.Channels, "channels");
        return new ColumnLog(
            source,
            options,
            "Arrow",
            [.. columns.Select(column => (column.Name, column.Meaning.Kind, column.Unit))],
            pass => new ArrowLog(source.Name, columns, end, pass));
    }

    public override IEnumerable<int> Walk(int columnsInUse, Dictionary<string, long> skipped)
    {
        using IEnumerator<ArrowBatch> batches = Batches().GetEnumerator();
        while (Guarded(file, _messages, batches.MoveNext))
        {
            // Rows of nulls take no room in the file.
            ArrowBatch batch = batches.Current;
            _messages.Spend(long.CreateSaturating((double)batch.Rows * (columnsInUse + 1)));
            for (long start = 0; start < batch.Rows; start += SliceRows)
            {
                Slice = (batch, start);
                yield return (int)Math.Min(SliceRows, batch.Rows - start);
            }
        }

        if (_messages.LostRows is not null && Slice.Batch is null)
        {
            throw new LogException(file, null, "this Arrow file is cut off before the end of its first batch. Copy or export it again.");
        }

        skipped.Count("cut-off last record", _messages.LostRows is null ? 0 : 1);
        skipped.Count("records cut off", _messages.LostRows ?? 0);
    }

    public override ColumnReader ReaderOf(Channel channel, SampleSink sink, int? request)
    {
        ArrowColumn column = columns[channel.Index];
        if (column is { Dictionary.Id: long id, Meaning.Kind: not (ColumnKind.List or ColumnKind.Opaque) })
        {
            _dictionaries.TryAdd(id, (column, []));
        }

        _readers.Add(new ArrowColumnReader(file, channel, column, sink, request, this));
        return _readers[^1];
    }

    /// <summary>Null for a null.</summary>
    public byte[]? Entry(long dictionary, long index)
    {
        List<byte[]?> entries = _dictionaries[dictionary].Entries;
        return index >= 0 && index < entries.Count ? entries[(int)index] : throw new InvalidDataException("a value is in no dictionary");
    }

    public override void Dispose()
    {
        _readers.ForEach(reader => reader.Dispose());
        _messages.Dispose();
    }

    private static T Guarded<T>(string file, ArrowMessages messages, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not LogException)
        {
            // Apache.Arrow and the codecs report bad bytes with exceptions of every kind.
            string cause = fault is InvalidDataException ? fault.Message.TrimEnd('.') : "a schema or dictionary cannot be decoded";
            string? place = messages.Position == 0 ? null : FormattableString.Invariant($"byte {messages.Position}");
            throw new LogException(file, place, $"this Arrow file is damaged: {cause}. Copy or export it again.", fault);
        }
    }

    private IEnumerable<ArrowBatch> Batches()
    {
        foreach ((int type, FlatTable header, long body, long bodyBytes) in _messages.All())
        {
            if (type == ArrowMessages.RecordBatch)
            {
                var batch = new ArrowBatch(_messages, header, body, bodyBytes);
                yield return batch.Fits(end) ? batch : throw new InvalidDataException("a batch does not fit the schema");
            }
            else if (type == ArrowMessages.DictionaryBatch)
            {
                FlatTable entries = header.Child(1) ?? throw new InvalidDataException("a dictionary is empty");
                AddEntries(header.Int64(0), new ArrowBatch(_messages, entries, body, bodyBytes), isDelta: header.Byte(2) != 0);
            }
            else if (bodyBytes > 0)
            {
                throw new InvalidDataException("a message is neither a batch nor a dictionary");
            }
        }
    }

    private void AddEntries(long id, ArrowBatch batch, bool isDelta)
    {
        if (!_dictionaries.TryGetValue(id, out (ArrowColumn Column, List<byte[]?> Entries) inUse))
        {
            return;
        }

        if (!isDelta)
        {
            _dictionaryBytes -= inUse.Entries.Sum(entry => EntryBytes + (entry?.Length ?? 0));
            inUse.Entries.Clear();
        }

        using var cells = new ArrowCells(batch, default, inUse.Column.Type, []);
        for (long row = 0; row < batch.Rows; row++)
        {
            inUse.Entries.Add(cells.IsNull(row) ? null : cells.Cell(row).ToArray());
            _dictionaryBytes += EntryBytes + (inUse.Entries[^1]?.Length ?? 0);
            BinaryLimits.Check(file, _dictionaryBytes, BinaryLimits.ArrowDictionaryBytes, "bytes in the dictionaries in use");
        }
    }
}
