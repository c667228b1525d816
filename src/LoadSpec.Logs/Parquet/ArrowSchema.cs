using System.Buffers.Binary;
using System.Text;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Parquet;

/// <summary>
/// The units of the durations in the schema that Arrow writers leave in a Parquet footer. It is a FlatBuffer; the field ids are those
/// of Arrow's Message.fbs and Schema.fbs.
/// </summary>
internal sealed class ArrowSchema
{
    private const int MessageHeader = 2, SchemaFields = 1, FieldName = 0, FieldTypeId = 2, FieldType = 3, FieldChildren = 5;
    private const byte Duration = 18;

    private static readonly string[] TimeUnit = ["s", "ms", "us", "ns"];

    private readonly byte[] _bytes;
    private readonly Dictionary<string, string> _units = [];
    private int _fields;

    private ArrowSchema(byte[] bytes) => _bytes = bytes;

    /// <exception cref="InvalidDataException">It is malformed.</exception>
    public static Dictionary<string, string> DurationUnits(string base64)
    {
        try
        {
            var schema = new ArrowSchema(Convert.FromBase64String(base64));

            // The message follows its length and, since Arrow 0.15, a marker before that.
            int message = schema.Follow(schema.Int32(0) == -1 ? 8 : 4);
            schema.AddFields(schema.Child(schema.Child(message, MessageHeader) ?? throw new FormatException(), SchemaFields), "", 0);
            return schema._units;
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException or IndexOutOfRangeException)
        {
            throw new InvalidDataException("its Arrow schema is malformed", fault);
        }
    }

    private void AddFields(int? vector, string prefix, int depth)
    {
        for (int i = 0; vector is { } start && i < Int32(start); i++)
        {
            int field = Follow(start + 4 + (4 * i));
            string name = prefix + (Child(field, FieldName) is { } text ? Text(text) : "");

            // Offsets could lead round in a circle.
            if (depth > BinaryLimits.Nesting || ++_fields > 4 * BinaryLimits.Channels)
            {
                throw new FormatException();
            }

            if (Slot(field, FieldTypeId) is { } id && _bytes[id] == Duration && Child(field, FieldType) is { } duration)
            {
                _units[name] = Slot(duration, 0) is { } unit ? TimeUnit[UInt16(unit)] : "ms";
            }

            AddFields(Child(field, FieldChildren), name + ".", depth + 1);
        }
    }

    /// <summary>Where a table holds a field; null where it is left at its default.</summary>
    private int? Slot(int table, int id)
    {
        int layout = table - Int32(table), entry = 4 + (2 * id);
        int offset = entry < UInt16(layout) ? UInt16(layout + entry) : 0;
        return offset == 0 ? null : table + offset;
    }

    private int? Child(int table, int id) => Slot(table, id) is { } slot ? Follow(slot) : null;

    private int Follow(int at) => at + Int32(at);

    private string Text(int at) => Encoding.UTF8.GetString(_bytes, at + 4, Math.Min(Int32(at), BinaryLimits.NameLength));

    private int Int32(int at) => BinaryPrimitives.ReadInt32LittleEndian(_bytes.AsSpan(at));

    private int UInt16(int at) => BinaryPrimitives.ReadUInt16LittleEndian(_bytes.AsSpan(at));
}
