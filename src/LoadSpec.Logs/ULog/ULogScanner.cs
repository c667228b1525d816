using System.Buffers.Binary;
using System.Text;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.ULog;

/// <summary>
/// PX4's ULog, by "ULog File Format" in the PX4 guide. Each message is a 16-bit size, a letter for its kind, and its content.
/// </summary>
internal sealed class ULogScanner(LogSource source) : RecordScanner(source)
{
    private const int FileHeaderBytes = 16, HeaderBytes = 3, DataHeaderBytes = 5;

    /// <summary>In a log that begins later than this, a time of 0 was never set.</summary>
    private const long JustBootedUs = 1_000_000;

    private readonly ULogFormats _formats = new(source.Name);
    private readonly Dictionary<int, Topic> _byId = [];
    private readonly Dictionary<string, Topic> _byName = [];
    private readonly Queue<long> _appendedAt = [];
    private bool _lost;

    public static ReadOnlySpan<byte> Signature => [0x55, 0x4C, 0x6F, 0x67, 0x01, 0x12, 0x35];

    private static ReadOnlySpan<byte> Sync => [8, 0, (byte)'S', 0x2F, 0x73, 0x13, 0x20, 0x25, 0x0C, 0xBB, 0x12];

    public static FormatReader Open(LogSource source) => new RecordLog(source, "ULog", () => new ULogScanner(source));

    public override bool Next(out int series, out long timeUs, out ReadOnlySpan<byte> record)
    {
        while (NextMessage(out byte kind, out ReadOnlySpan<byte> content))
        {
            if (kind != 'D')
            {
                Note(kind, content);
                continue;
            }

            if (!_byId.TryGetValue(BinaryPrimitives.ReadUInt16LittleEndian(content), out Topic? topic))
            {
                Count("records of no known format");
                continue;
            }

            record = content[2..];
            timeUs = BinaryPrimitives.ReadInt64LittleEndian(record[topic.Layout.TimeOffset..]);
            timeUs = timeUs < 0 ? timeUs : Unwrap(timeUs);
            if (timeUs < 0 || (timeUs == 0 && StartUs > JustBootedUs))
            {
                Count("records without a time");
                continue;
            }

            series = topic.Series ??= AddSeries(topic.Description);
            return true;
        }

        (series, timeUs) = (0, 0);
        record = [];
        return false;
    }

    private static int SizeOf(ReadOnlySpan<byte> message) => HeaderBytes + BinaryPrimitives.ReadUInt16LittleEndian(message);

    private bool NextMessage(out byte kind, out ReadOnlySpan<byte> content)
    {
        if (Position == 0)
        {
            ReadOnlySpan<byte> header = Peek(FileHeaderBytes);
            StartUs = header.Length >= FileHeaderBytes ? Math.Max(0, BinaryPrimitives.ReadInt64LittleEndian(header[8..])) : 0;
            Advance(Math.Min(header.Length, FileHeaderBytes));
        }

        for (ReadOnlySpan<byte> ahead; !(ahead = Section()).IsEmpty;)
        {
            bool fits = ahead.Length < DataHeaderBytes || (_lost ? IsCertain(ahead) : IsPlausible(ahead));
            int size = ahead.Length < HeaderBytes ? int.MaxValue : SizeOf(ahead);
            if (fits && size > ahead.Length && !_lost && (ahead.Length < DataHeaderBytes || ahead[2] == 'D' || !HoldsRecord(ahead)))
            {
                Count(CutOff);
                Advance(ahead.Length);
            }
            else if (fits && size <= ahead.Length && size >= (ahead[2] == 'D' ? DataHeaderBytes : HeaderBytes) && IsFollowed(ahead, size))
            {
                _lost = false;
                kind = ahead[2];
                content = ahead[HeaderBytes..size];
                Advance(size);
                return true;
            }
            else
            {
                _lost = true;
                Count(Corrupt);
                Advance(1);
            }
        }

        kind = 0;
        content = [];
        return false;
    }

    /// <summary>What lies ahead, up to where data was appended: the message before that may be unfinished.</summary>
    private ReadOnlySpan<byte> Section()
    {
        while (_appendedAt.Count > 0 && _appendedAt.Peek() <= Position)
        {
            _appendedAt.Dequeue();
            _lost = false;
        }

        ReadOnlySpan<byte> ahead = Peek(HeaderBytes + ushort.MaxValue + DataHeaderBytes);
        return _appendedAt.Count > 0 ? ahead[..(int)Math.Min(ahead.Length, _appendedAt.Peek() - Position)] : ahead;
    }

    /// <summary>There is no checksum. A record that no header follows has probably lost bytes, and would give wild values.</summary>
    private bool IsFollowed(ReadOnlySpan<byte> ahead, int size) =>
        ahead[2] is (byte)'A' or (byte)'F' || ahead.Length - size < DataHeaderBytes || IsPlausible(ahead[size..]);

    private bool IsPlausible(ReadOnlySpan<byte> message) => message[2] == 'D' && TopicOf(message) is { } topic
        ? topic.Takes(SizeOf(message) - DataHeaderBytes)
        : char.IsAsciiLetterUpper((char)message[2]) && SizeOf(message) > HeaderBytes;

    private bool IsCertain(ReadOnlySpan<byte> message) => message[2] switch
    {
        (byte)'D' => TopicOf(message)?.Takes(SizeOf(message) - DataHeaderBytes) == true,
        _ => message.StartsWith(Sync),
    };

    /// <summary>Tells a wrong size, which would swallow the rest of the log, from a message that is really cut off.</summary>
    private bool HoldsRecord(ReadOnlySpan<byte> bytes)
    {
        while (bytes.Length >= DataHeaderBytes && !IsCertain(bytes))
        {
            bytes = bytes[1..];
        }

        return bytes.Length >= DataHeaderBytes;
    }

    private Topic? TopicOf(ReadOnlySpan<byte> message) =>
        _byId.GetValueOrDefault(BinaryPrimitives.ReadUInt16LittleEndian(message[HeaderBytes..]));

    private void Note(byte kind, ReadOnlySpan<byte> content)
    {
        switch ((char)kind)
        {
            case 'B' when content.Length >= 40 && Position == FileHeaderBytes + HeaderBytes + content.Length:
                ReadFlags(content);
                break;
            case 'F':
                _formats.Define(Encoding.UTF8.GetString(content));
                break;
            case 'A' when content.Length is > 3 and <= BinaryLimits.NameLength:
                Subscribe(BinaryPrimitives.ReadUInt16LittleEndian(content[1..]), Encoding.UTF8.GetString(content[3..]), content[0]);
                break;
            case 'O':
                Count("logger dropouts");
                break;
            case not ('I' or 'M' or 'P' or 'Q' or 'L' or 'C' or 'S' or 'R'):
                Count("unknown messages");
                break;
        }
    }

    private void ReadFlags(ReadOnlySpan<byte> content)
    {
        ulong incompatible = BinaryPrimitives.ReadUInt64LittleEndian(content[8..]);
        if (incompatible > 1)
        {
            throw new LogException(
                File, null, "this ULog file uses a newer feature that changes its layout. Convert it to CSV with ulog2csv.");
        }

        for (int at = 16; at < 40 && incompatible == 1; at += 8)
        {
            _appendedAt.Enqueue(BinaryPrimitives.ReadInt64LittleEndian(content[at..]));
        }
    }

    private void Subscribe(int id, string name, int instance)
    {
        _byId.Remove(id);
        if (_formats.Layout(name) is { } layout)
        {
            string indexed = FormattableString.Invariant($"{name}[{instance}]");
            var series = instance == 0 ? new RecordSeries(name, indexed, layout.Fields) : new RecordSeries(indexed, null, layout.Fields);
            _byName.TryAdd(indexed, new Topic(layout, series));
            BinaryLimits.Check(File, _byName.Count, BinaryLimits.Channels, "topics");
            _byId[id] = _byName[indexed];
        }
    }

    private sealed class Topic(ULogLayout layout, RecordSeries description)
    {
        public ULogLayout Layout => layout;

        public RecordSeries Description => description;

        /// <summary>Null until its first record.</summary>
        public int? Series { get; set; }

        public bool Takes(int bytes) => bytes >= layout.LeastBytes && bytes <= layout.MostBytes;
    }
}
