using System.Buffers.Binary;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Tdms;

/// <summary>Reads the metadata of one segment after another. Each says only what has changed.</summary>
internal sealed class TdmsMetadata(FileWindow file, bool keepsProperties)
{
    public const string Damaged = "The file is damaged: copy it again, or export it with NI's tools.";

    private const uint NoData = 0xFFFF_FFFF, AsBefore = 0, DaqmxRaw = 0xFFFF_FFFF;
    private const uint FormatChangingScaler = 0x1269, DigitalLineScaler = 0x126A, DigitalLineScalerAsDocumented = 0x1369;
    private const int LongestText = 2 * BinaryLimits.NameLength, MostProperties = 500_000, WidestRow = 1 << 20;
    private const long MostInChunk = 1L << 40;

    private long _position, _end, _properties;
    private bool _isBigEndian;

    public OrderedDictionary<string, TdmsObject> Objects { get; } = [];

    /// <summary>The objects of the present segment, in the order of their data.</summary>
    public List<TdmsObject> Listed { get; } = [];

    public void Read(long start, long end, bool isBigEndian, bool isNewList)
    {
        (_position, _end, _isBigEndian) = (start, end, isBigEndian);
        if (isNewList)
        {
            Listed.ForEach(listed => listed.IsListed = false);
            Listed.Clear();
        }

        for (uint left = Word(); left > 0; left--)
        {
            TdmsObject described = List(Text());
            ReadIndex(described);
            ReadProperties(described);
        }
    }

    private static bool IsKept(string property) =>
        property is TdmsObject.Unit or TdmsObject.Increment or TdmsObject.StartTime or TdmsObject.StartOffset
            or "wf_xunit_string" or "NI_Number_Of_Scales"
        || property.StartsWith("NI_Scal", StringComparison.Ordinal);

    private TdmsObject List(string path)
    {
        if (!Objects.TryGetValue(path, out TdmsObject? named))
        {
            BinaryLimits.Check(file.Name, Objects.Count + 1, BinaryLimits.Channels, "groups and channels");
            Objects[path] = named = new TdmsObject(path, Objects.Count);
        }

        if (!named.IsListed)
        {
            named.IsListed = true;
            Listed.Add(named);
        }

        return named;
    }

    private void ReadIndex(TdmsObject described)
    {
        uint kind = Word();
        described.HasData = kind != NoData;
        TdmsIndex? index = kind switch
        {
            NoData => described.Index,
            AsBefore => described.Index ?? throw Impossible("a channel repeats a layout that it never had"),
            FormatChangingScaler => ReadDaqmxIndex(isDigital: false),
            DigitalLineScaler or DigitalLineScalerAsDocumented => ReadDaqmxIndex(isDigital: true),
            _ => ReadPlainIndex(),
        };
        if (described.Length > 0 && index!.Type != described.Index!.Type)
        {
            described.Changed = "data type";
        }

        described.Index = index;
    }

    private TdmsIndex ReadPlainIndex()
    {
        TdmsType type = Type();
        long count = ValuesInChunk();
        return new TdmsIndex(type, count, type == TdmsType.Text ? Size() : count * type.Size);
    }

    private TdmsIndex ReadDaqmxIndex(bool isDigital)
    {
        bool needsScale = Word() == DaqmxRaw;
        long count = ValuesInChunk();
        uint scalers = Word();
        var type = TdmsType.OfDaqmx(Word());
        uint buffer = Word(), offset = Word();
        int formatBytes = isDigital ? 1 : 4;
        Skip(formatBytes);
        uint scaleId = Word();
        Skip((scalers - 1L) * (16 + formatBytes));
        if (isDigital || scalers > 1)
        {
            (type, offset) = (TdmsType.Daqmx(isDigital ? "digital lines" : "several scalers"), 0);
        }

        uint width = 0;
        for (uint i = 0, buffers = Word(); i < buffers; i++)
        {
            uint next = Word();
            width = i == buffer ? next : width;
        }

        return width <= WidestRow && (long)offset + type.Size <= width
            ? new TdmsIndex(type, count, count * width, new DaqmxPlace(buffer, (int)width, (int)offset, scaleId, needsScale))
            : throw Impossible("a DAQmx channel lies outside its buffer");
    }

    private void ReadProperties(TdmsObject described)
    {
        bool hasStart = false;
        for (uint left = Word(); left > 0; left--)
        {
            string name = Text();
            TdmsType type = Type();
            if (!keepsProperties || !IsKept(name))
            {
                Skip(type == TdmsType.Text ? Word() : type.Size);
                continue;
            }

            _properties += described.Properties.ContainsKey(name) ? 0 : 1;
            BinaryLimits.Check(file.Name, _properties, MostProperties, "properties of scales and waveforms");
            described.Set(name, type == TdmsType.Text ? Text() : Number(type));
            hasStart |= name is TdmsObject.StartTime or TdmsObject.StartOffset;
        }

        if (hasStart)
        {
            described.NoteStart();
        }
    }

    private double Number(TdmsType type)
    {
        ReadOnlySpan<byte> bytes = Take(type.Size);
        double value = type == TdmsType.Timestamp ? TdmsType.Seconds(type.Integer(bytes, _isBigEndian)) : double.NaN;
        if (type.Number is { } stored)
        {
            SpacedNumbers.Decode(stored, bytes, type.Size, _isBigEndian, new Span<double>(ref value));
        }

        return value;
    }

    private TdmsType Type()
    {
        uint code = Word();
        return TdmsType.Of(code) ?? throw file.Refusal(
            _position - 4, $"data type 0x{code:X}{(code == 0x4F ? " (fixed point)" : "")} cannot be read. Save the data as doubles.");
    }

    private long ValuesInChunk() => Word() == 1 ? Size() : throw Impossible("a channel has other than one dimension");

    private long Size()
    {
        ulong size = _isBigEndian ? BinaryPrimitives.ReadUInt64BigEndian(Take(8)) : BinaryPrimitives.ReadUInt64LittleEndian(Take(8));
        return size <= MostInChunk ? (long)size : throw Impossible($"a chunk cannot hold {size} values or bytes");
    }

    private string Text()
    {
        uint length = Word();
        return length <= LongestText ? Cells.Decode(Take((int)length)) : throw Impossible($"a name or unit cannot have {length} bytes");
    }

    private uint Word() => _isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(Take(4)) : BinaryPrimitives.ReadUInt32LittleEndian(Take(4));

    private ReadOnlySpan<byte> Take(int length)
    {
        Skip(length);
        return file.At(_position - length, length);
    }

    private void Skip(long length) =>
        _position += length >= 0 && length <= _end - _position ? length : throw Impossible("the metadata runs past its end");

    private LogException Impossible(string what) => file.Refusal(_position, $"{what}. {Damaged}");
}
