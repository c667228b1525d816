using LoadSpec.Studies.Files;
using LoadSpec.Studies.Settings;
using Microsoft.Win32.SafeHandles;

namespace LoadSpec.Studies.Store;

/// <summary>What is known of logs under one settings: the hash of each file, and the findings of each pass over each content.</summary>
internal sealed class SummaryStore : IDisposable
{
    /// <summary>Raise it with any change to what a summary holds or how it is counted, so that older summaries are not reused.</summary>
    public const int CountingVersion = 2;

    private readonly string? _scratch;
    private readonly string _folder;
    private readonly string _summariesName;
    private readonly SafeFileHandle _inUse;
    private readonly PackFolder _hashes;
    private readonly PackFolder _summaries;
    private readonly PackFolder[] _lenders;
    private readonly Lazy<PackFolder[]> _format1;
    private readonly bool _hasGlimpses;

    /// <param name="outputFolder">Null for a store that is gone after use.</param>
    /// <param name="settings">What the logs are counted by.</param>
    /// <param name="lenders">Other output folders, whose findings are copied here as they are asked for.</param>
    public SummaryStore(string? outputFolder, CountingSettings settings, IEnumerable<string> lenders)
    {
        _scratch = outputFolder is null ? Directory.CreateTempSubdirectory("loadspec-").FullName : null;
        _folder = StoreFolder.Prepare(outputFolder ?? _scratch!);
        _summariesName = Path.Combine("summaries", NameOf(settings));
        _inUse = FileLock.Shared(LockPath);
        _hashes = new PackFolder(HashesPath);
        _summaries = new PackFolder(SummariesPath);
        _lenders = [.. lenders.Select(lender => new PackFolder(Path.Combine(StoreFolder.In(lender), _summariesName)))];
        string earlier = Path.Combine("summaries", NameOf(settings with { Modes = [] }, countingVersion: 1));
        _format1 = new(() =>
            [.. lenders.Select(StoreFolder.In).Prepend(_folder).Select(store => new PackFolder(Path.Combine(store, earlier)))]);

        // The summaries of a merge, or of an earlier release, came without glimpses.
        _hasGlimpses = Directory.Exists(SummariesPath) ? _hashes.Get(GlimpseKey("")) is not null : _lenders.Length == 0;
    }

    /// <summary>The records that have been found damaged so far.</summary>
    public int Damaged => _hashes.Damaged + _summaries.Damaged + _lenders.Sum(lender => lender.Damaged);

    private string LockPath => Path.Combine(_folder, "lock");

    private string HashesPath => Path.Combine(_folder, "hashes");

    private string SummariesPath => Path.Combine(_folder, _summariesName);

    /// <summary>
    /// It stands for all that shapes a summary but the log and an observed δ_max. A summary lists its surfaces in the study's order.
    /// </summary>
    public static string NameOf(CountingSettings settings, int countingVersion = CountingVersion) => StoreKey.NameOf([
        Figures.Exact(countingVersion),
        Json.Serialize(settings.Describe().Values, StoreTypes.Default),
        Json.Serialize(settings.Surfaces.Select(surface => surface.Name), StoreTypes.Default),
        .. settings.Exponents.Select(Figures.Exact),
        .. settings.Modes.Select(modes => Json.Serialize(modes.Select(mode => mode.Law).Distinct(), StoreTypes.Default))]);

    /// <summary>Names a pass: the count with these δ_max or, given null, the search for the largest deflections.</summary>
    public static string PassOf(IEnumerable<double?>? maxDeflectionsDeg) => maxDeflectionsDeg is null
        ? "deflections"
        : string.Join(',', maxDeflectionsDeg.Select(deg => deg is { } known ? Figures.Exact(known) : ""));

    public string? HashOf(string path, FileStamp stamp) =>
        _hashes.Get(KeyOf(path, stamp)) is { } hash ? Convert.ToHexStringLower(hash) : null;

    public void PutHash(string path, FileStamp stamp, string sha256)
    {
        if (HashOf(path, stamp) != sha256)
        {
            _hashes.Put(KeyOf(path, stamp), Convert.FromHexString(sha256));
        }
    }

    /// <summary>False only where no content with this size and start has been counted here, so that it need not be hashed first.</summary>
    public bool MayHold(string glimpse) => !_hasGlimpses || _hashes.Get(GlimpseKey(glimpse)) is not null;

    public void PutGlimpse(string glimpse)
    {
        // The empty one marks a store that has had them from its start.
        foreach (StoreKey key in (StoreKey[])[GlimpseKey(""), GlimpseKey(glimpse)])
        {
            if (_hasGlimpses && _hashes.Get(key) is null)
            {
                _hashes.Put(key, [1]);
            }
        }
    }

    /// <summary>The bytes of a <see cref="StoredLog"/>; null where there is no sound one.</summary>
    public byte[]? Get(string sha256, string pass) => Get(KeyOf(sha256, pass), _summaries, _lenders);

    /// <summary>The same as format 1 counted it, without the damage sums.</summary>
    public byte[]? GetFormat1(string sha256, string pass) => Get(KeyOf(sha256, pass), _format1.Value[0], _format1.Value.AsSpan(1));

    public void Put(string sha256, string pass, byte[] record) => _summaries.Put(KeyOf(sha256, pass), record);

    /// <summary>
    /// Closes the store and, unless another process has it open, clears it of damage and joins its packs if they are many.
    /// </summary>
    public void CloseAndTidy()
    {
        Close();
        using SafeFileHandle? alone = _hashes.IsUntidy || _summaries.IsUntidy ? FileLock.IfUnshared(LockPath) : null;
        foreach ((PackFolder packs, string path) in new[] { (_hashes, HashesPath), (_summaries, SummariesPath) })
        {
            if (alone is not null && packs.IsUntidy)
            {
                PackFolder.Tidy(path);
            }
        }
    }

    public void Dispose()
    {
        Close();
        if (_scratch is not null)
        {
            Directory.Delete(_scratch, recursive: true);
        }
    }

    private static byte[]? Get(StoreKey key, PackFolder own, ReadOnlySpan<PackFolder> lenders)
    {
        byte[]? record = own.Get(key);
        for (int i = 0; record is null && i < lenders.Length; i++)
        {
            record = lenders[i].Get(key);
            if (record is not null)
            {
                own.Put(key, record);
            }
        }

        return record;
    }

    private static StoreKey KeyOf(string path, FileStamp stamp) =>
        StoreKey.Of(FormattableString.Invariant($"{stamp.Bytes} {stamp.ModifiedTicks} {path}"));

    private static StoreKey KeyOf(string sha256, string pass) => StoreKey.Of($"{sha256} {pass}");

    private StoreKey GlimpseKey(string glimpse) => StoreKey.Of($"glimpse {Path.GetFileName(_summariesName)} {glimpse}");

    private void Close()
    {
        _hashes.Dispose();
        _summaries.Dispose();
        Array.ForEach([.. _lenders, .. _format1.IsValueCreated ? _format1.Value : []], packs => packs.Dispose());
        _inUse.Dispose();
    }
}
