using System.IO.Hashing;
using LoadSpec.Logs;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Store;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Runs;

/// <summary>
/// Reads logs into the store, one at a time. Nothing is stored under a hash unless the file held still from hashing to counting.
/// </summary>
internal sealed class LogReader(CountingSettings settings, SummaryStore store, CancellationToken cancel) : IDisposable
{
    private const int Attempts = 3;
    private const int GlimpseBytes = 4096;
    private const int ManyFlights = 500;
    private const string Name = StoredLog.AnyName;

    private LogSummarizer? _summarizer;
    private LoadedLog? _loaded;

    /// <summary>The hash of the loaded log, where only its deflections were looked at, and it may still be counted.</summary>
    private string? _uncounted;

    /// <summary>Returns what is now stored for the log, or else null, having set its fault.</summary>
    /// <param name="log">The log.</param>
    /// <param name="maxDeflectionsDeg">To count with; null to find the largest deflections.</param>
    /// <param name="onHashed">Told the size of each block that is hashed.</param>
    /// <param name="threads">How many may work on it.</param>
    public byte[]? Read(LogFile log, double?[]? maxDeflectionsDeg, Action<int> onHashed, int threads = 1)
    {
        string pass = SummaryStore.PassOf(maxDeflectionsDeg);
        try
        {
            for (int attempt = 0; attempt < Attempts; attempt++)
            {
                DateTime start = DateTime.UtcNow;
                var stamp = FileStamp.Of(log.FullPath);
                bool settled = stamp?.IsSettledAt(start) ?? false;

                // A trusted hash is not good enough to store under: were it stale, another log would get this one's summary.
                string? sha256 = log.WasHashed && stamp is not null && stamp == log.Stamp ? log.Sha256 : null;
                if (sha256 is null && NeedsHashFirst(log, stamp, pass))
                {
                    sha256 = Hash(log, stamp, onHashed);
                }

                byte[]? stored = sha256 is null ? null : store.Get(sha256, pass), record = stored;
                LogException? fault = null;
                if (stored is null && (sha256 is null || !IsSwapped(log, sha256)))
                {
                    using HashingFile? file = sha256 is null ? new(log.FullPath, Name, threads > 1, Watching(onHashed)) : null;
                    (_loaded, _uncounted) = (sha256 is not null && sha256 == _uncounted ? _loaded : null, null);
                    fault = Examine(log, stamp, file, maxDeflectionsDeg, threads, out record);
                    sha256 ??= file!.Sha256();
                }

                bool swapped = IsSwapped(log, sha256!);
                log.Sha256 = sha256;
                if (FileStamp.Of(log.FullPath) != stamp || (!settled && Hash(log, stamp, onHashed) != sha256))
                {
                    if (swapped)
                    {
                        break;
                    }

                    continue;
                }

                (log.Stamp, log.WasHashed) = (settled ? stamp : null, true);
                if (settled)
                {
                    store.PutHash(log.FullPath, stamp!, sha256!);
                }

                if (swapped || fault is not null)
                {
                    log.Fault = fault is null
                        ? $"{log.Name}: it has changed since it was first read. Run again."
                        : StoredLog.Named(fault.Message, log.Name);
                    return null;
                }

                if (stored is null)
                {
                    store.Put(sha256!, pass, record!);
                    _uncounted = maxDeflectionsDeg is null ? sha256 : null;
                }

                return record;
            }

            log.Fault = $"{log.Name}: it kept changing while it was read. Run again once it is complete.";
        }
        catch (LogException fault)
        {
            log.Fault = StoredLog.Named(fault.Message, log.Name);
        }

        log.Sha256 = null;
        return null;
    }

    public void Dispose()
    {
        _summarizer?.Dispose();
        (_summarizer, _loaded) = (null, null);
    }

    private static bool MayPass(Exception? fault) => fault is not null
        && (fault is (IOException and not EndOfStreamException) or UnauthorizedAccessException or OutOfMemoryException
            || MayPass(fault.InnerException));

    private static bool IsSwapped(LogFile log, string sha256) => log.IsPinned && sha256 != log.Sha256;

    /// <summary>A log that was only renamed, copied or touched is not counted again. Any other is hashed as it is counted.</summary>
    private bool NeedsHashFirst(LogFile log, FileStamp? stamp, string pass)
    {
        if (stamp is not { Bytes: > 0 })
        {
            return true;
        }

        Span<byte> head = stackalloc byte[GlimpseBytes];
        using (Stream stream = FlightLog.OpenBytes(log.FullPath, log.Name))
        {
            head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        }

        string glimpse = FormattableString.Invariant($"{stamp.Bytes} {XxHash3.HashToUInt64(head)}");
        bool mayBeStored = log.Sha256 is { } trusted ? store.Get(trusted, pass) is not null : store.MayHold(glimpse);
        store.PutGlimpse(glimpse);
        return mayBeStored;
    }

    private Action<int> Watching(Action<int> onHashed) => bytes =>
    {
        cancel.ThrowIfCancellationRequested();
        onHashed(bytes);
    };

    private string Hash(LogFile log, FileStamp? stamp, Action<int> onHashed)
    {
        // A pipe has no size either, and opening one could wait for ever.
        using Stream stream = stamp?.Bytes == 0 ? Stream.Null : FlightLog.OpenBytes(log.FullPath, log.Name);
        return FileHash.Sha256(stream, Watching(onHashed));
    }

    /// <summary>Gives either a record to store, or a fault that is not known to lie in the content.</summary>
    private LogException? Examine(
        LogFile log, FileStamp? stamp, HashingFile? file, double?[]? maxDeflectionsDeg, int threads, out byte[]? record)
    {
        log.WasRead = true;
        try
        {
            if (stamp?.Bytes == 0)
            {
                throw new LogException(Name, null, "the file is empty, or is a pipe. Give a saved log.");
            }

            StoredLog found = Find(log, file, maxDeflectionsDeg, threads);
            if (found.Summary?.Flights.Length > ManyFlights)
            {
                // The samples make room for the record.
                Dispose();
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
            else if (threads > 1 && found.Summary is not null)
            {
                // The system takes a while to free a large temporary file.
                _ = Task.Run(_summarizer!.Dispose, CancellationToken.None);
                (_summarizer, _loaded) = (null, null);
            }

            record = found.ToBytes();
            return null;
        }
        catch (Exception fault) when (!cancel.IsCancellationRequested)
        {
            // A count that stopped half way may have left something behind.
            Dispose();
            record = fault is LogException && !MayPass(fault) ? new StoredLog { Rejection = fault.Message }.ToBytes() : null;
            return record is not null
                ? null
                : fault as LogException ?? new LogException(Name, null, fault is LoadSpecException || MayPass(fault)
                    ? fault.Message
                    : $"loadspec failed on this log ({fault.GetType().Name}: {fault.Message}). Leave it out, and report the fault.");
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            throw new OperationCanceledException(cancel);
        }
    }

    private StoredLog Find(LogFile log, HashingFile? file, double?[]? maxDeflectionsDeg, int threads)
    {
        Stream Open() => file?.Open() ?? FlightLog.OpenBytes(log.FullPath, Name);
        _summarizer ??= new LogSummarizer(settings);
        _loaded ??= _summarizer.Load(FlightLog.FromStreams(Open, Name, settings.Channels.Log), cancel);
        file?.EndReading();
        return maxDeflectionsDeg is null
            ? new StoredLog { LargestDeflectionsDeg = _summarizer.LargestDeflectionsDeg(_loaded) }
            : new StoredLog { Summary = _summarizer.Summarize(_loaded, maxDeflectionsDeg, threads) };
    }
}
