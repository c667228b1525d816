using LoadSpec.Studies.Files;

namespace LoadSpec.Studies.Store;

/// <summary>
/// Records by number: the first few in memory, and the rest in a temporary file. One thread adds them; between additions any may read.
/// A result may go on reading it, so it need not be disposed of: the file goes when nothing refers to it, or with the process.
/// </summary>
/// <param name="write">Writes all of a record.</param>
/// <param name="read">Reads the same, in the same order.</param>
internal sealed class Spill<T>(Action<RecordWriter, T> write, Func<RecordReader, T> read) : IDisposable
{
    private readonly List<T> _held = [];

    // Where each record in the file starts, and where the last ends.
    private readonly List<long> _bounds = [0];
    private SpillFile? _file;

    public int Count => _held.Count + _bounds.Count - 1;

    public T this[int index] =>
        index < _held.Count ? _held[index] : read(_file!.Read(_bounds[index - _held.Count], _bounds[index - _held.Count + 1]));

    /// <exception cref="LoadSpecException">The temporary file cannot be written.</exception>
    public void Add(T record)
    {
        if (_held.Count < LazyList.Held)
        {
            _held.Add(record);
            return;
        }

        _file ??= new SpillFile();
        write(_file.Writer, record);
        _bounds.Add(_file.EndRecord());
    }

    /// <summary>Those added so far. It reads this, which must then not be disposed of.</summary>
    public IReadOnlyList<T> ToList() => LazyList.Of(Count, i => this[i]);

    public void Dispose() => _file?.Dispose();
}
