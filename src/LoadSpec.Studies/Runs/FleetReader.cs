using System.Text.Json;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Store;

namespace LoadSpec.Studies.Runs;

/// <summary>Brings a store up to date with a list of logs, in parallel, reading only those that it lacks.</summary>
/// <param name="settings">What the logs are counted by.</param>
/// <param name="logs">The logs, on which it notes what it learns.</param>
/// <param name="options">The threads, and the output folder that holds the store.</param>
/// <param name="lenders">Other output folders to take summaries from.</param>
internal sealed class FleetReader(CountingSettings settings, IReadOnlyList<LogFile> logs, RunOptions options, IEnumerable<string> lenders)
    : IDisposable
{
    // Reading shows how far it is and counting does not, so this share of a log's bytes moves with the hash and the rest at its end.
    private const int HashedPerReported = 2;

    /// <summary>A smaller log is done before more threads could help.</summary>
    private const int SharedLogBytes = 8 << 20;

    /// <summary>The summary of a log of some 500 flights.</summary>
    private const int LongLogRecordBytes = 1 << 20;

    private readonly SummaryStore _store = new(options.OutputFolder, settings, lenders);
    private readonly LogReader?[] _readers = new LogReader?[options.Threads];
    private readonly Lock _reporting = new();
    private bool _hasLongLog;

    public IReadOnlyList<LogFile> Logs => logs;

    public RunOptions Options => options;

    /// <summary>For a merge, whose logs may be gone: where one cannot be counted again, its summary of format 1 is taken.</summary>
    public bool TakesFormat1 { get; init; }

    /// <summary>Each log then stays loaded from the search for δ_max to its count, and is read once.</summary>
    private bool HasReaderForEach => logs.Count <= _readers.Length;

    /// <summary>Takes the stored hash of each log whose stamp is unchanged.</summary>
    public void Identify() => Workers.Run(logs.Count, options, (_, i) =>
    {
        LogFile log = logs[i];
        if (FileStamp.Of(log.FullPath) is { } stamp)
        {
            log.Bytes = stamp.Bytes;
            log.Sha256 = options.Rehash ? null : _store.HashOf(log.FullPath, stamp);
            log.Stamp = log.Sha256 is null ? null : stamp;
        }
    });

    /// <summary>Afterwards each of these logs has either a reason for its rejection, or its findings in the store.</summary>
    /// <param name="some">The logs.</param>
    /// <param name="maxDeflectionsDeg">To count with; null to find the largest deflections.</param>
    public void Pass(IEnumerable<LogFile> some, double?[]? maxDeflectionsDeg)
    {
        string pass = SummaryStore.PassOf(maxDeflectionsDeg);
        LogFile[] open = [.. some.Where(log => log.Reason is null)];
        bool[] known = new bool[open.Length];
        Workers.Run(open.Length, options, (_, i) => known[i] = open[i].Sha256 is { } sha256 && Take(open[i], _store.Get(sha256, pass)));

        // The largest go first, so that no thread is left alone with a long one at the end.
        LogFile[] missing = [.. open.Where((_, i) => !known[i]).OrderByDescending(log => log.Bytes)];
        long doneBytes = 0, totalBytes = missing.Sum(log => log.Bytes);
        Workers.Run(missing.Length, options, (worker, i) =>
        {
            LogFile log = missing[i];
            long leftBytes = log.Bytes;
            int own = HasReaderForEach ? logs.Index().First(one => ReferenceEquals(one.Item, log)).Index : worker;
            LogReader reader = _readers[own] ??= new LogReader(settings, _store, options.Cancellation);
            string? merged = TakesFormat1 ? log.Sha256 : null;

            // A log that is more than one thread's share of the work would be left running alone.
            int threads = log.Bytes < SharedLogBytes ? 1 : (int)Math.Round(0.25 + ((double)log.Bytes / totalBytes * options.Threads));
            void Hashed(int bytes) => Advance(Math.Min(leftBytes, bytes / HashedPerReported));
            byte[]? record = reader.Read(log, maxDeflectionsDeg, Hashed, threads);
            if (!Take(log, record) && merged is not null && _store.GetFormat1(merged, pass) is { } earlier)
            {
                (log.Sha256, log.Fault, log.IsFromFormat1) = (merged, null, true);
                Take(log, earlier);
            }

            Advance(leftBytes);

            void Advance(long bytes)
            {
                leftBytes -= bytes;
                lock (_reporting)
                {
                    options.Progress?.Report(new RunProgress(doneBytes += bytes, totalBytes));
                }
            }
        });
        if (!HasReaderForEach || (maxDeflectionsDeg is not null && ReferenceEquals(some, logs)))
        {
            Array.ForEach(_readers, reader => reader?.Dispose());
        }

        FreeAfterLongLogs();
    }

    /// <summary>What a pass found in a log that it did not reject. Any thread may call it.</summary>
    public StoredLog Load(LogFile log, string pass)
    {
        try
        {
            return StoredLog.Parse(_store.Get(log.Sha256!, pass) ?? _store.GetFormat1(log.Sha256!, pass)
                ?? throw new LoadSpecException($"{log.Name}: its stored summary was lost during the run. Check the disk, and run again."));
        }
        catch (JsonException fault)
        {
            string folder = StoreFolder.In(options.OutputFolder ?? "");
            throw new LoadSpecException(
                $"{log.Name}: its stored summary does not fit this loadspec. Delete {folder}, and run again.", fault);
        }
    }

    /// <summary>Says how the work went, and closes the store.</summary>
    public void Finish()
    {
        if (_store.Damaged > 0)
        {
            options.Note?.Invoke($"Found {Figures.Count(_store.Damaged, "damaged record")} in the store, and made again what was needed.");
        }

        int read = logs.Count(log => log.WasRead), reused = logs.Count(log => !log.WasRead && log.Fault is null);
        options.Note?.Invoke($"Read {Figures.Count(read, "log")}, and reused the stored summaries of {Figures.Round(reused)}.");
        _store.CloseAndTidy();
        FreeAfterLongLogs();
    }

    public void Dispose()
    {
        Array.ForEach(_readers, reader => reader?.Dispose());
        _store.Dispose();
    }

    /// <summary>What a log of very many flights leaves is large and old, so the runtime would keep it through the next step.</summary>
    private void FreeAfterLongLogs()
    {
        if (_hasLongLog)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private bool Take(LogFile log, byte[]? record)
    {
        if (record?.Length > LongLogRecordBytes)
        {
            _hasLongLog = true;
        }

        if (record is not null)
        {
            log.IsPinned = true;
            log.Rejection = StoredLog.RejectionIn(record) is { } rejection ? StoredLog.Named(rejection, log.Name) : null;
        }

        return record is not null;
    }
}
