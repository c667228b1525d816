using System.Globalization;
using LoadSpec.Studies.Files;

namespace LoadSpec.Studies.Store;

/// <summary>
/// Records by key, in a folder of packs. Each process adds a pack of its own, so any number may share the folder. Packs are numbered, and
/// the later of two records with one key holds. Any thread may use it.
/// </summary>
internal sealed class PackFolder : IDisposable
{
    private const int TidyPacks = 200;

    private readonly string _folder;
    private readonly List<Pack> _packs = [];
    private readonly Dictionary<StoreKey, PackEntry> _entries = [];
    private readonly Lock _reading = new();
    private readonly Lock _writing = new();
    private readonly long _lastNumber;
    private Pack? _own;

    public PackFolder(string folder)
    {
        _folder = folder;
        string[] indexes = Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + Pack.IndexEnding) : [];
        _entries.EnsureCapacity(indexes.Sum(Pack.EntriesIn));
        foreach (string index in indexes.Order(StringComparer.Ordinal))
        {
            _packs.Add(new Pack(index[..^Pack.IndexEnding.Length]));
            Damaged += _packs[^1].ReadIndex(_entries);
            _lastNumber = long.TryParse(Path.GetFileName(index).Split('-')[0], CultureInfo.InvariantCulture, out long number)
                ? number
                : _lastNumber;
        }
    }

    /// <summary>The records that have been found damaged so far.</summary>
    public int Damaged { get; private set; }

    public bool IsUntidy => Damaged > 0 || _packs.Count > TidyPacks;

    /// <summary>Moves the sound records into one pack. No other process may be using the folder.</summary>
    public static void Tidy(string folder)
    {
        using var packs = new PackFolder(folder);
        using Pack tidy = packs.NewPack();
        try
        {
            foreach ((StoreKey key, PackEntry entry) in packs._entries)
            {
                if (entry.Pack.Read(entry) is { } record)
                {
                    tidy.Append(key, record);
                }
            }

            tidy.FlushToDisk();
        }
        catch (IOException)
        {
            // Without room for the copy, the old packs serve as before.
            tidy.Delete();
            return;
        }

        packs._packs.ForEach(pack => pack.Delete());
    }

    /// <summary>Null where there is no such record, or it is damaged.</summary>
    public byte[]? Get(StoreKey key)
    {
        PackEntry entry;
        lock (_reading)
        {
            if (!_entries.TryGetValue(key, out entry))
            {
                return null;
            }
        }

        byte[]? record = entry.Pack.Read(entry);
        if (record is null)
        {
            lock (_reading)
            {
                Damaged += _entries.GetValueOrDefault(key) == entry && _entries.Remove(key) ? 1 : 0;
            }
        }

        return record;
    }

    public void Put(StoreKey key, byte[] record) => OutputBatch.Guard(_folder, () =>
    {
        lock (_writing)
        {
            PackEntry entry = (_own ??= NewPack()).Append(key, record);
            lock (_reading)
            {
                _entries[key] = entry;
            }
        }
    });

    public void Dispose()
    {
        _own?.Dispose();
        _packs.ForEach(pack => pack.Dispose());

        // Its owner lives on while the fleet is planned.
        _entries.Clear();
        _entries.TrimExcess();
    }

    private Pack NewPack() =>
        new(Path.Combine(
            Directory.CreateDirectory(_folder).FullName, FormattableString.Invariant($"{_lastNumber + 1:00000000}-{Guid.NewGuid():N}")));
}
