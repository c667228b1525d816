using System.Buffers.Binary;

namespace LoadSpec.Logs.Mdf;

/// <summary>A CN block: where a channel's bits lie in the records of its group, and what they mean.</summary>
internal sealed class MdfChannel
{
    public const int LeastData = 20;

    // cn_type, cn_sync_type and cn_flags.
    private const int VariableLength = 1, Master = 2, VirtualMaster = 3, Synchronisation = 4, VirtualData = 6, Time = 1;
    private const int AllInvalid = 1, HasInvalidationBit = 2;

    private readonly int _type, _byteOffset, _bitOffset, _bits;
    private readonly bool _isBigEndian, _isSigned, _isFloat, _isAllInvalid;

    /// <summary>Counted from the start of the record.</summary>
    private readonly long? _invalidationBit;

    public MdfChannel(MdfBlocks blocks, MdfBlock block, MdfGroup group, Dictionary<long, MdfConversion> conversions)
    {
        Group = group;
        Name = blocks.Text(block.Link(2)) ?? "unnamed";
        Conversion = block.Link(4) == 0 ? null : MdfConversion.At(blocks, block.Link(4), conversions);
        Unit = block.Link(6) == 0 ? Conversion?.Unit : blocks.Text(block.Link(6));
        Description = blocks.Text(block.Link(7));

        int dataType = block.Data[2];
        long byteOffset = block.UInt32(4), bits = block.UInt32(8), flags = block.UInt32(12), invalidationBit = block.UInt32(16);
        (_type, _bitOffset, _byteOffset, _bits) = (block.Data[0], block.Data[3], (int)byteOffset, (int)bits);
        (_isBigEndian, _isSigned, _isFloat) = (dataType is 1 or 3 or 5, dataType is 2 or 3, dataType is 4 or 5 && !IsVirtual);
        IsTime = _type is Master or VirtualMaster && block.Data[1] == Time;
        bool isArray = block.Link(1) != 0 && blocks.Header(block.Link(1)).Id != "CN";
        Members = isArray ? 0 : block.Link(1);
        Unsupported = _type switch
        {
            _ when isArray => "an array",
            Synchronisation => "a link to an attachment or another file",
            _ when dataType is >= 6 and <= 9 => "text",
            VariableLength or 5 or > VirtualData => "values of varying length",
            _ when dataType > 9 => "bytes, dates or complex numbers",
            _ when !IsVirtual && (bits == 0 || _bitOffset + bits > 64 || (_isFloat && bits is not (16 or 32 or 64))) =>
                FormattableString.Invariant($"numbers of {bits} bits"),
            _ => Conversion?.Unsupported,
        };

        _isAllInvalid = (flags & AllInvalid) != 0;

        // Some writers set the flag in groups that have no invalidation bytes.
        bool hasBit = (flags & HasInvalidationBit) != 0 && group.RecordBytes > group.ValueBytes;
        _invalidationBit = hasBit ? (8L * group.ValueBytes) + invalidationBit : null;
        bool liesOutside = !IsVirtual && (8 * byteOffset) + _bitOffset + bits > 8L * group.ValueBytes;
        if (Unsupported is null && (liesOutside || _invalidationBit >= 8L * group.RecordBytes))
        {
            throw blocks.Damaged(block.Address, $"channel \"{Name}\" lies outside its record");
        }
    }

    public MdfGroup Group { get; }

    public string Name { get; }

    public string? Unit { get; }

    public string? Description { get; }

    public MdfConversion? Conversion { get; }

    public bool IsTime { get; }

    /// <summary>The first member of a structure, or 0.</summary>
    public long Members { get; }

    /// <summary>What it has that cannot be read, if anything.</summary>
    public string? Unsupported { get; }

    /// <summary>Its stored value is the number of the record.</summary>
    private bool IsVirtual => _type is VirtualMaster or VirtualData;

    /// <summary>One physical value from each record; NaN where it is marked invalid.</summary>
    public void Decode(ReadOnlySpan<byte> records, long firstRecord, Span<double> values, Func<string, double> numberOf)
    {
        int stride = Group.RecordBytes;
        if (_isAllInvalid)
        {
            values.Fill(double.NaN);
        }
        else if (IsVirtual)
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = firstRecord + i;
            }
        }
        else if (_isFloat && _bits == 64 && !_isBigEndian)
        {
            for (int i = 0, at = _byteOffset; i < values.Length; i++, at += stride)
            {
                values[i] = BinaryPrimitives.ReadDoubleLittleEndian(records[at..]);
            }
        }
        else
        {
            DecodeBits(records, values, stride);
        }

        if (_invalidationBit is { } bit)
        {
            for (int i = 0, at = (int)(bit / 8), mask = 1 << (int)(bit % 8); i < values.Length; i++, at += stride)
            {
                values[i] = (records[at] & mask) == 0 ? values[i] : double.NaN;
            }
        }

        Conversion?.Apply(values, !_isFloat, numberOf);
    }

    private void DecodeBits(ReadOnlySpan<byte> records, Span<double> values, int stride)
    {
        // In either byte order, the offset counts from the lowest bit of the bytes that the field touches.
        int bytes = (_bitOffset + _bits + 7) / 8, unused = 64 - _bits;
        int toTop = (_isBigEndian ? 8 * bytes : 64) - _bitOffset - _bits;
        Span<byte> last = stackalloc byte[8];
        for (int i = 0, at = _byteOffset; i < values.Length; i++, at += stride)
        {
            scoped ReadOnlySpan<byte> field = records[at..];
            if (field.Length < 8)
            {
                field.CopyTo(last);
                field = last;
            }

            ulong word = _isBigEndian ? BinaryPrimitives.ReadUInt64BigEndian(field) : BinaryPrimitives.ReadUInt64LittleEndian(field);
            ulong top = word << toTop;
            values[i] = (_isFloat, _bits) switch
            {
                (true, 16) => (double)BitConverter.UInt16BitsToHalf((ushort)(top >> unused)),
                (true, 32) => BitConverter.UInt32BitsToSingle((uint)(top >> unused)),
                (true, _) => BitConverter.UInt64BitsToDouble(top),
                _ when _isSigned => (long)top >> unused,
                _ => (double)(top >> unused),
            };
        }
    }
}
