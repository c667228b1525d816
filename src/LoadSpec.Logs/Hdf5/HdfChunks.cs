using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace LoadSpec.Logs.Hdf5;

/// <summary>
/// Has PureHDF find and unpack the chunks of one dataset. It is asked for one element of each, and the whole chunk is taken as it passes
/// through the cache: its own selection of a column goes element by element, and gives zeros for a chunk that was never written.
/// </summary>
internal sealed class HdfChunks(HdfFile file, HdfChunking chunking) : IReadingChunkCache, IDisposable
{
    /// <summary>PureHDF reads the index anew for each request, so small chunks are fetched together.</summary>
    private const int BytesAtOnce = 1 << 20, ChunksAtOnce = 256;

    private readonly HdfChunkView _view = new(file, chunking);
    private readonly Dictionary<(long Along, long Across), Memory<byte>> _held = [];
    private readonly List<Memory<byte>> _fetched = [];
    private NativeFile? _opened;

    /// <summary>Empty for a chunk that was never written. Positions count chunks; those before the first needed are let go.</summary>
    public ReadOnlySpan<byte> Get(int axis, long along, long across, long firstNeeded)
    {
        if (!_held.ContainsKey((along, across)))
        {
            foreach ((long, long) passed in _held.Keys.Where(key => key.Along < firstNeeded).ToArray())
            {
                _held.Remove(passed);
            }

            Fetch(axis, along, across);
        }

        return _held[(along, across)].Span;
    }

    public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
    {
        long before = _view.ChunksRead;
        Memory<byte> chunk = chunkReader();
        if (chunk.Length != chunking.Bytes)
        {
            throw new InvalidDataException("A chunk unpacks to the wrong size.");
        }

        _fetched.Add(_view.ChunksRead > before ? chunk : default);
        return chunk;
    }

    public void Dispose()
    {
        _opened?.Dispose();
        _view.Dispose();
    }

    private void Fetch(int axis, long along, long across)
    {
        int rank = chunking.Shape.Sizes.Length;
        long length = axis < rank ? chunking.Shape.Sizes[axis] : 1, left = ((length - 1) / chunking.Sizes[axis]) + 1 - along;
        int count = (int)Math.Min(left, Math.Clamp(BytesAtOnce / chunking.Bytes, 1, ChunksAtOnce));
        var corners = new ulong[count, rank];
        for (int i = 0; i < count; i++)
        {
            for (int k = 0; k < rank; k++)
            {
                corners[i, chunking.IsTransposed ? 1 - k : k] = (ulong)((k == axis ? along + i : across) * chunking.Sizes[k]);
            }
        }

        try
        {
            _fetched.Clear();
            _view.BeginRequest();
            _opened ??= H5File.Open(_view, leaveOpen: true);

            // As text, since PureHDF makes its decoders of numbers by reflection, which Native AOT cannot run.
            var dataset = (NativeDataset)_opened.Get(HdfChunkView.DatasetName);
            dataset.Read<string>(new H5DatasetAccess(ChunkCache: this), new string[count].AsSpan(), new PointSelection(corners));
            for (int i = 0; i < count; i++)
            {
                _held[(along + i, across)] = _fetched[i];
            }
        }
        catch (Exception fault) when (fault is not LogException)
        {
            throw file.Damaged(chunking.Address, "a chunk cannot be found or unpacked, or fails its checksum", fault);
        }
    }
}
