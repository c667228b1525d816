using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using System.Security.Cryptography;
using LoadSpec.Logs;

namespace LoadSpec.Studies.Files;

/// <summary>
/// A log that is hashed by the bytes that its reader takes anyway. Only what the reader did not take in order is read for the hash alone.
/// </summary>
internal sealed class HashingFile : IDisposable
{
    private const int BlocksQueued = 32;

    private readonly Stream _file;
    private readonly Action<int> _onHashed;
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly BlockingCollection<ArraySegment<byte>>? _queue;
    private readonly Task? _hashing;
    private long _hashedBytes;
    private ExceptionDispatchInfo? _stop;
    private volatile bool _isDisposed;

    /// <param name="path">The log.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="onOwnThread">Hash beside the reader, and not in turns with it.</param>
    /// <param name="onHashed">Told the size of each block, by one thread at a time. It may throw to stop the hashing.</param>
    public HashingFile(string path, string name, bool onOwnThread, Action<int> onHashed)
    {
        (_file, _onHashed) = (FlightLog.OpenBytes(path, name), onHashed);
        if (onOwnThread)
        {
            _queue = new BlockingCollection<ArraySegment<byte>>(BlocksQueued);
            _hashing = Task.Factory.StartNew(HashQueue, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    /// <summary>A stream from the first byte, for the reader.</summary>
    public Stream Open() => new WatchedStream(_file, Take);

    /// <summary>The reader is done, so the hash's own thread may go on to the end of the file.</summary>
    public void EndReading() => _queue?.CompleteAdding();

    /// <summary>For one call, when the reader is done.</summary>
    /// <exception cref="LogException">The file cannot be read.</exception>
    public string Sha256()
    {
        _stop?.Throw();
        EndReading();
        if (_hashing is null)
        {
            HashRest();
        }

        _hashing?.GetAwaiter().GetResult();
        return Convert.ToHexStringLower(_hash.GetHashAndReset());
    }

    public void Dispose()
    {
        _isDisposed = true;
        EndReading();
        _hashing?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        _queue?.Dispose();
        _hash.Dispose();
        _file.Dispose();
    }

    private void Take(long position, ReadOnlySpan<byte> bytes)
    {
        long known = _hashedBytes - position;
        if (known < 0 || known >= bytes.Length)
        {
            return;
        }

        bytes = bytes[(int)known..];
        _hashedBytes += bytes.Length;
        if (_queue is null)
        {
            _hash.AppendData(bytes);
        }
        else
        {
            Enqueue(_queue, bytes);
        }

        try
        {
            _onHashed(bytes.Length);
        }
        catch (Exception fault)
        {
            // The reader may take it for damage in the log.
            _stop = ExceptionDispatchInfo.Capture(fault);
            throw;
        }
    }

    private static void Enqueue(BlockingCollection<ArraySegment<byte>> queue, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int length = Math.Min(bytes.Length, FileHash.BlockBytes);
            byte[] copy = ArrayPool<byte>.Shared.Rent(length);
            bytes[..length].CopyTo(copy);
            queue.Add(new ArraySegment<byte>(copy, 0, length));
            bytes = bytes[length..];
        }
    }

    private void HashQueue()
    {
        foreach (ArraySegment<byte> block in _queue!.GetConsumingEnumerable())
        {
            _hash.AppendData(block);
            ArrayPool<byte>.Shared.Return(block.Array!);
        }

        HashRest();
    }

    private void HashRest()
    {
        _file.Position = _hashedBytes;
        FileHash.Append(_hash, _file, bytes =>
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            _onHashed(bytes);
        });
    }
}
