using System.Buffers.Binary;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Tdms;

/// <summary>So many rows of a strip, from a place in the file.</summary>
internal readonly record struct TdmsRun(TdmsStrip Strip, long Position, long Rows, bool IsBigEndian);

/// <summary>
/// One walk over the segments of a file (NI, "TDMS File Format Internal Structure"). It keeps no index, as a rig may write a segment for
/// each sample.
/// </summary>
internal sealed class TdmsSegments(FileWindow file, bool keepsProperties)
{
    private const int LeadInBytes = 28;
    private const uint HasMetadata = 1 << 1, NewList = 1 << 2, HasRawData = 1 << 3, Interleaved = 1 << 5, BigEndian = 1 << 6;

    private TdmsStrip[]? _strips;
    private bool _wasInterleaved;

    public TdmsMetadata Metadata { get; } = new(file, keepsProperties);

    public Dictionary<string, long> Skipped { get; } = [];

    /// <summary>The walk has reached a segment whose end is missing.</summary>
    public bool IsCutOff { get; private set; }

    /// <summary>The tag, a table of contents, and version 4712 or 4713 in either byte order.</summary>
    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.StartsWith("TDSm"u8) && head.Length >= 12 && head[8..12] is [0x68 or 0x69, 0x12, 0, 0] or [0, 0, 0x12, 0x68 or 0x69];

    public void Walk(Action<TdmsRun> take)
    {
        for (long position = 0; position < file.Length;)
        {
            position = ReadSegment(position, take);
        }

        Skipped.Count("cut-off last record", IsCutOff ? 1 : 0);
    }

    /// <summary>Returns where the next one starts.</summary>
    private long ReadSegment(long position, Action<TdmsRun> take)
    {
        // Space that was reserved and never written holds zeros.
        long start = position + LeadInBytes;
        if (start > file.Length || IsBlankFrom(position))
        {
            IsCutOff = true;
            return file.Length;
        }

        ReadOnlySpan<byte> leadIn = file.At(position, LeadInBytes);
        uint contents = BinaryPrimitives.ReadUInt32LittleEndian(leadIn[4..]);
        bool isBigEndian = (contents & BigEndian) != 0;
        ulong length = Size(leadIn[12..], isBigEndian), metadataLength = Size(leadIn[20..], isBigEndian);
        ulong left = (ulong)(file.Length - start);
        if (!Matches(leadIn) || metadataLength > length)
        {
            throw file.Refusal(position, $"a segment should start here, and none does. {TdmsMetadata.Damaged}");
        }

        IsCutOff = length > left;
        Skipped.Count("bytes cut off", IsCutOff && length <= long.MaxValue ? (long)(length - left) : 0);
        if (metadataLength > left)
        {
            return file.Length;
        }

        long data = start + (long)metadataLength, end = start + (long)Math.Min(length, left);
        if ((contents & HasMetadata) != 0)
        {
            Metadata.Read(start, data, isBigEndian, (contents & NewList) != 0);
            _strips = null;
        }

        if ((contents & HasRawData) == 0)
        {
            Skipped.Count("corrupt bytes", IsBlank(data, end) ? 0 : end - data);
        }
        else if (data < end)
        {
            ReadChunks(Strips(position, (contents & Interleaved) != 0), data, end, isBigEndian, take);
        }

        return end;
    }

    private static ulong Size(ReadOnlySpan<byte> bytes, bool isBigEndian) =>
        isBigEndian ? BinaryPrimitives.ReadUInt64BigEndian(bytes) : BinaryPrimitives.ReadUInt64LittleEndian(bytes);

    private bool IsBlankFrom(long position) => file.At(position, 1)[0] == 0 && IsBlank(position, file.Length);

    private bool IsBlank(long position, long end)
    {
        const int Step = 1 << 16;
        while (position < end && !file.At(position, (int)Math.Min(Step, end - position)).ContainsAnyExcept((byte)0))
        {
            position += Step;
        }

        return position >= end;
    }

    private TdmsStrip[] Strips(long segment, bool isInterleaved)
    {
        if (_strips is null || isInterleaved != _wasInterleaved)
        {
            (_strips, _wasInterleaved) = (TdmsStrip.LayOut(Metadata.Listed, isInterleaved), isInterleaved);
        }

        return _strips is { Length: > 0 } && _strips.Sum(strip => (double)strip.Bytes) < long.MaxValue / 2
            ? _strips
            : throw file.Refusal(segment, $"the channels of this segment do not describe its data. {TdmsMetadata.Damaged}");
    }

    private void ReadChunks(TdmsStrip[] strips, long position, long end, bool isBigEndian, Action<TdmsRun> take)
    {
        long chunkBytes = strips.Sum(strip => strip.Bytes);
        if (IsCutOff)
        {
            RefuseHiddenSegments(position, end, chunkBytes);
        }

        // The chunks of a single strip are one run of rows.
        if (strips is [{ Width: > 0 } only])
        {
            take(new TdmsRun(only, position, (end - position) / only.Width, isBigEndian));
            Skipped.Count("corrupt bytes", IsCutOff ? 0 : (end - position) % only.Width);
            return;
        }

        while (end - position >= chunkBytes || (IsCutOff && position < end))
        {
            foreach (TdmsStrip strip in strips)
            {
                long wholeRows = Math.Max(0, end - position) / Math.Max(1, strip.Width);
                take(new TdmsRun(strip, position, Math.Min(strip.Rows, wholeRows), isBigEndian));
                position += strip.Bytes;
            }
        }

        if (position < end)
        {
            ReadShortChunk(strips, position, end - position, chunkBytes, isBigEndian, take);
        }
    }

    /// <summary>A whole segment may end with a chunk that holds the same share of each strip's rows.</summary>
    private void ReadShortChunk(TdmsStrip[] strips, long position, long bytes, long chunkBytes, bool isBigEndian, Action<TdmsRun> take)
    {
        long[] rows = Array.ConvertAll(strips, strip => (long)((Int128)strip.Rows * bytes / chunkBytes));
        if (strips.Select((strip, i) => rows[i] * strip.Width).Sum() != bytes)
        {
            Skipped.Count("corrupt bytes", bytes);
            return;
        }

        for (int i = 0; i < strips.Length; i++)
        {
            take(new TdmsRun(strips[i], position, rows[i], isBigEndian));
            position += rows[i] * strips[i].Width;
        }
    }

    /// <summary>A wrong length in the middle of a file looks like a cut, and would turn the later segments into values.</summary>
    private void RefuseHiddenSegments(long position, long end, long chunkBytes)
    {
        for (; position <= end - LeadInBytes; position += chunkBytes)
        {
            if (Matches(file.At(position, LeadInBytes)))
            {
                throw file.Refusal(position, $"a segment starts within the one before it, whose length is wrong. {TdmsMetadata.Damaged}");
            }
        }
    }
}
