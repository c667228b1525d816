using System.Globalization;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.ULog;

/// <summary>Where the numbers of a topic lie. A record may end at <paramref name="LeastBytes"/>, as trailing padding need not be logged.</summary>
internal sealed record ULogLayout(IReadOnlyList<RecordField> Fields, int TimeOffset, int LeastBytes, int MostBytes);

/// <summary>The format messages of a ULog file, each "name:type field;type[length] field;", flattened on demand.</summary>
internal sealed class ULogFormats(string file)
{
    private readonly Dictionary<string, string> definitions = [];
    private readonly Dictionary<string, ULogLayout?> layouts = [];
    private readonly List<RecordField> fields = [];
    private int offset, usedBytes, steps;
    private long definedCharacters;

    public void Define(string format)
    {
        if (format.Split(':', 2) is [string name, string members] && definitions.TryAdd(name, members))
        {
            definedCharacters += format.Length;
            BinaryLimits.Check(file, definedCharacters, BinaryLimits.ULogFormatBytes, "bytes of format definitions");
        }
    }

    /// <summary>Null where the format is missing or malformed, or has no timestamp.</summary>
    public ULogLayout? Layout(string topic)
    {
        if (!layouts.TryGetValue(topic, out ULogLayout? layout) && definitions.ContainsKey(topic))
        {
            fields.Clear();
            offset = usedBytes = 0;
            layouts[topic] = layout = Flatten(topic, "", 0) && fields.Find(f => f is { Name: "timestamp", Type: StoredType.UInt64 }) is { } time
                ? new ULogLayout([.. fields.Where(field => field != time)], time.Offset, usedBytes, offset)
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
        if (!definitions.TryGetValue(format, out string? members))
        {
            return false;
        }

        foreach (Range range in members.AsSpan().Split(';'))
        {
            // Every step is charged, so that arrays of arrays cannot multiply the work.
            BinaryLimits.Check(file, ++steps, BinaryLimits.Channels, "fields");
            BinaryLimits.Check(file, prefix.Length + range.GetOffsetAndLength(members.Length).Length, BinaryLimits.NameLength, "characters in a name");
            if (members[range].Trim() is { Length: > 0 } member && !(member.Split(' ') is [string type, string name] && Add(type, name, prefix, depth)))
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
            offset += length * skipped.Size();
            usedBytes = padding ? usedBytes : offset;
            return offset <= ushort.MaxValue;
        }

        for (int i = 0; i < length && offset <= ushort.MaxValue; i++)
        {
            string path = parts.Length > 1 ? FormattableString.Invariant($"{prefix}{name}[{i}]") : prefix + name;
            if (basic is { } stored)
            {
                BinaryLimits.Check(file, ++steps, BinaryLimits.Channels, "fields");
                fields.Add(new RecordField(path, stored, offset));
                usedBytes = offset += stored.Size();
            }
            else if (!Flatten(parts[0], path + ".", depth + 1))
            {
                return false;
            }
        }

        return offset <= ushort.MaxValue;
    }
}
