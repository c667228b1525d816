using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Vectors;

/// <summary>The channels of a file that holds named vectors in nested groups. <see cref="VectorLog"/> times them.</summary>
internal abstract class VectorCatalog(string file, string format, char separator) : IDisposable
{
    private readonly List<VectorEntry> _entries = [];
    private int _visits;

    public string File => file;

    public string Format => format;

    public IReadOnlyList<VectorEntry> Entries => _entries;

    /// <summary>What holds no channel.</summary>
    public Dictionary<string, long> Skipped { get; } = [];

    /// <summary>What messages call a vector.</summary>
    public abstract string Noun { get; }

    public abstract string OwnClockAdvice { get; }

    public abstract string EmptyAdvice { get; }

    /// <summary>Only one vector can be read at a time, so times must be held in memory.</summary>
    public virtual bool IsSequential => false;

    public string Join(string group, string field) => group.Length == 0 ? field : $"{group}{separator}{field}";

    public string Parent(string group) => group[..Math.Max(0, group.LastIndexOf(separator))];

    /// <summary>Finds the entries. To be called once.</summary>
    public abstract void List();

    /// <summary>Ends a run of reads: frees what it held, and checks any checksum that is still due.</summary>
    public abstract void Release();

    public abstract void Dispose();

    protected void Add(VectorEntry entry)
    {
        BinaryLimits.Check(file, _entries.Count + 1, BinaryLimits.Channels, "channels");
        _entries.Add(entry);
    }

    protected void CountVisit(string name, int depth)
    {
        BinaryLimits.Check(file, depth, BinaryLimits.Nesting, "levels of nesting");
        BinaryLimits.Check(file, name.Length, BinaryLimits.NameLength, "characters in a name");
        BinaryLimits.Check(file, ++_visits, BinaryLimits.Channels, $"{Noun}s and fields");
    }
}
