using System.Globalization;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.ULog;

/// <summary>Where the numbers of a topic lie. Its records vary in length, as trailing padding need not be logged.</summary>
internal sealed record ULogLayout(IReadOnlyList<RecordField> Fields, int TimeOffset, int LeastBytes, int MostBytes);

/// <summary>The format messages of a ULog file, each "name:type field;type[length] field;", flattened on demand.</summary>
internal sealed class ULogFormats(string file)
{
    private readonly Dictionary<string, string> _definitions = [];
    private readonly Dictionary<string, ULogLayout?> _layouts = [];
    private readonly List<RecordField> _fields = [];
    private int _offset, _usedBytes, _steps;
    private long _definedCharacters;

    public void Define(string format)
    {
        if (format.Split(':', 2) is [string name, string members] && _definitions.TryAdd(name, members))
        {
            _definedCharacters += format.Length;
            BinaryLimits.Check(file, _definedCharacters, BinaryLimits.ULogFormatBytes, "bytes of format definitions");
        }
    }

    /// <summary>Null where the format is missing or malformed, or has no timestamp.</summary>
    public ULogLayout? Layout(string topic)
    {
        if (!_layouts.TryGetValue(topic, out ULogLayout? layout) && _definitions.ContainsKey(topic))
        {
            _fields.Clear();
            _offset = _usedBytes = 0;
            _layouts[topic] = layout = Flatten(topic, "", 0)
                && _fields.Find(f => f is { Name: "timestamp", Type: StoredType.UInt64 }) is { } time
                ? new ULogLayout([.. _fields.Where(field => field != time)], time.Offset, _usedBytes, _offset)
                : null;
        }

        return layout;
    }

    private static StoredType? Basic(string type) => type switch
    {
        "int8_t" => StoredType.Int8,
        "uint8_t" or "bool" or "char" => StoredType.UInt8,
        "int16_t" => StoredType.Int16,
        "uint16_t" => StoredType.UInt16,
        "int32_t" => StoredType.Int32,
        "uint32_t" => StoredType.UInt32,
        "int64_t" => StoredType.Int64,
        "uint64_t" => StoredType.UInt64,
        "float" => StoredType.Single,
        "double" => StoredType.Double,
        _ => null,
    };

    private bool Flatten(string format, string prefix, int depth)
    {
        BinaryLimits.Check(file, depth, BinaryLimits.Nesting, "levels of nesting");
        if (!_definitions.TryGetValue(format, out string? members))
        {
            return false;
        }

        foreach (Range range in members.AsSpan().Split(';'))
        {
            // Every step is charged, so that arrays of arrays cannot multiply the work.
            BinaryLimits.Check(file, ++_steps, BinaryLimits.Channels, "fields");
            BinaryLimits.Check(
                file, prefix.Length + range.GetOffsetAndLength(members.Length).Length, BinaryLimits.NameLength, "characters in a name");
            if (members[range].Trim() is { Length: > 0 } member
                && !(member.Split(' ') is [string type, string name] && Add(type, name, prefix, depth)))
            {
                return false;
            }
        }

        return true;
    }

    private bool Add(string type, string name, string prefix, int depth)
    {
        ushort length = 1;
        string[] parts = type.Split('[', ']');
        if (parts.Length > 1 && !ushort.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out length))
        {
            return false;
        }

        bool padding = name.StartsWith("_padding", StringComparison.Ordinal);
        StoredType? basic = Basic(parts[0]);
        if (basic is { } skipped && (padding || parts[0] == "char"))
        {
            _offset += length * skipped.Size();
            _usedBytes = padding ? _usedBytes : _offset;
            return _offset <= ushort.MaxValue;
        }

        for (int i = 0; i < length && _offset <= ushort.MaxValue; i++)
        {
            string path = parts.Length > 1 ? FormattableString.Invariant($"{prefix}{name}[{i}]") : prefix + name;
            if (basic is { } stored)
            {
                BinaryLimits.Check(file, ++_steps, BinaryLimits.Channels, "fields");
                _fields.Add(new RecordField(path, stored, _offset));
                _usedBytes = _offset += stored.Size();
            }
            else if (!Flatten(parts[0], path + ".", depth + 1))
            {
                return false;
            }
        }

        return _offset <= ushort.MaxValue;
    }
}
