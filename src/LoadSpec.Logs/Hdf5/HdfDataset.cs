using LoadSpec.Logs.Vectors;

namespace LoadSpec.Logs.Hdf5;

/// <summary>An array, and where its elements lie. One with fewer than two axes is taken as a column.</summary>
internal sealed class HdfDataset
{
    private const int Compact = 0, Contiguous = 1, Chunked = 2;
    private const int WindowBytes = 4 << 20;
    private const string CopyIn = "Copy its values into this file.";

    private readonly HdfFile _file;
    private readonly HdfBytes? _compact;
    private readonly HdfChunking? _chunking;
    private readonly long _address;

    /// <summary>Fewer than its shape says, where the file is cut off.</summary>
    private readonly long _kept;

    public HdfDataset(HdfFile file, HdfHeader header, long address)
    {
        _file = file;
        Shape = HdfShape.Read(Message(HdfMessage.Dataspace));
        Type = HdfType.Read(Message(HdfMessage.Datatype));
        _kept = Shape.Count;
        HdfBytes layout = Message(HdfMessage.Layout);
        (int version, int kind) = (layout.Byte(), layout.Byte());
        if (header.Has(HdfMessage.ExternalFiles))
        {
            (NotFollowed, Problem) = ("datasets in external storage", $"it has external storage, which is not followed. {CopyIn}");
        }
        else if (version > 2 && kind > Chunked)
        {
            (NotFollowed, Problem) = ("virtual datasets", $"it is a virtual dataset, which is not followed. {CopyIn}");
        }
        else if (version is not (3 or 4))
        {
            Problem = $"its layout is of version {version}, and only 3 and 4 can be read. Save it again with the default settings.";
        }
        else if (kind == Compact)
        {
            _compact = layout.Take(CheckBytes(layout.Short()));
        }
        else if (kind == Contiguous)
        {
            _address = layout.Long();
            Problem = _address == HdfFile.Undefined ? HdfChunking.NeverWritten : null;
            long bytes = Problem is null ? CheckBytes(layout.Long()) : 0, there = Math.Clamp(file.Length - _address, 0, bytes);
            _kept = there == bytes || file.IsCutOff ? there / Type.Size : throw layout.Damaged("a dataset lies outside the file");
        }
        else if (Shape.Sizes.Length is 1 or 2)
        {
            _chunking = new HdfChunking(file, Shape, Type.Size, Message(HdfMessage.Layout), header.Find(HdfMessage.Filters));
            Problem = _chunking.Problem;
        }
        else
        {
            Problem = "it is neither a vector nor a matrix. Save it as one.";
        }

        HdfBytes Message(HdfMessage wanted) => header.Find(wanted) ?? throw file.Damaged(address, "a dataset has no shape or type");

        long CheckBytes(long stated) =>
            stated == (Int128)Shape.Count * Type.Size ? stated : throw layout.Damaged("a dataset does not have the size that it states");
    }

    public HdfShape Shape { get; }

    public HdfType Type { get; }

    public long Rows => Shape.Sizes is [long rows, ..] ? rows : Shape.Count;

    public long Columns => Shape.Sizes is [_, long columns] ? columns : 1;

    /// <summary>Why its elements cannot be read, with the fix.</summary>
    public string? Problem { get; }

    /// <summary>What to count it as, where its elements lie elsewhere.</summary>
    public string? NotFollowed { get; }

    /// <param name="axis">0 for a column, 1 for a row.</param>
    /// <param name="index">Which of them.</param>
    /// <param name="part">A field of each element; null for the whole.</param>
    public StoredVector Vector(int axis, long index, HdfMember? part = null)
    {
        part ??= new HdfMember("", 0, Type);
        if (Problem is not null || part.Type.Number is null)
        {
            return new UnreadableVector(Problem ?? "its numbers are neither whole bytes nor IEEE 754. Save them as doubles.");
        }

        var line = new Line(this, axis, index, part);
        return line.Kept == 0 && line.Length > 0 ? new UnreadableVector("the file is cut off before its values. Copy it again.") : line;
    }

    private sealed class Line(HdfDataset dataset, int axis, long index, HdfMember part)
        : StoredVector(axis == 0 ? dataset.Rows : dataset.Columns)
    {
        private int Size => dataset.Type.Size;

        public override long Kept => axis == 0 ? dataset._kept / dataset.Columns : Math.Clamp(dataset._kept - (index * Length), 0, Length);

        public override void Read(long row, Span<double> values, NumberDecoder decoder)
        {
            for (int done = 0; done < values.Length;)
            {
                done += dataset._chunking is { } chunking
                    ? ReadChunk(chunking, row, row + done, values[done..], decoder)
                    : ReadWindow(row + done, values[done..], decoder);
            }
        }

        private int ReadWindow(long row, Span<double> values, NumberDecoder decoder)
        {
            long stride = axis == 0 ? dataset.Columns * Size : Size;
            long start = (row * stride) + (axis == 0 ? 0 : index * Length * Size), within = axis == 0 ? index * Size : 0;
            if (stride > WindowBytes)
            {
                (start, within, stride) = (start + within, 0, Size);
                values = values[..1];
            }

            int count = (int)Math.Clamp(WindowBytes / stride, 1, values.Length);
            ReadOnlySpan<byte> bytes = dataset._compact is { } compact
                ? compact.Rest[(int)start..]
                : dataset._file.Window(dataset._address + start, (int)(count * stride));
            Decode(bytes[(int)within..], stride, values[..count], decoder);
            return count;
        }

        private int ReadChunk(HdfChunking chunking, long blockRow, long row, Span<double> values, NumberDecoder decoder)
        {
            if (!dataset._file.Chunks.TryGetValue(dataset, out HdfChunks? chunks))
            {
                dataset._file.Chunks[dataset] = chunks = new HdfChunks(dataset._file, chunking);
            }

            (long along, long across) = (chunking.Sizes[axis], chunking.Sizes[1 - axis]);
            (long stride, long sideStride) = axis == 0 ? (across * Size, (long)Size) : (Size, along * Size);
            int count = (int)Math.Min(values.Length, along - (row % along));
            ReadOnlySpan<byte> chunk = chunks.Get(axis, row / along, index / across, firstNeeded: blockRow / along);
            if (chunk.IsEmpty)
            {
                values[..count].Fill(double.NaN);
            }
            else
            {
                Decode(chunk[(int)((row % along * stride) + (index % across * sideStride))..], stride, values[..count], decoder);
            }

            return count;
        }

        private void Decode(ReadOnlySpan<byte> elements, long stride, Span<double> values, NumberDecoder decoder) =>
            decoder.Decode(part.Type.Number!.Value, part.Type.IsBigEndian, elements[part.Offset..], (int)stride, values);
    }
}
