using System.Text;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Columns;

/// <summary>
/// Walks the schema of an Arrow file, or the one that Arrow writers leave in a Parquet footer. Apache.Arrow trusts a schema's counts and
/// nesting, and hides the ids of its dictionaries, so this comes first. The field ids are those of Message.fbs and Schema.fbs.
/// </summary>
internal sealed class ArrowSchema
{
    public const int MessageHeader = 2;

    private const int SchemaFields = 1, SchemaNotes = 2;
    private const int FieldName = 0, FieldTypeId = 2, FieldType = 3, FieldDictionary = 4, FieldChildren = 5, FieldNotes = 6;
    private const int Union = 14, Duration = 18, Timestamp = 10;

    private static readonly string[] TimeUnit = ["s", "ms", "us", "ns"];

    private long _bytes;

    /// <exception cref="InvalidDataException">It is malformed.</exception>
    public ArrowSchema(FlatTable schema)
    {
        SpendOnNotes(schema, SchemaNotes);
        AddFields(schema.Children(SchemaFields), "", 0);
    }

    /// <summary>Each field, and then its children. The unit is that of a duration.</summary>
    public List<(string Name, string? Unit, long DictionaryId)> Fields { get; } = [];

    /// <exception cref="InvalidDataException">It is malformed.</exception>
    public static Dictionary<string, string> DurationUnits(string base64)
    {
        try
        {
            // The message follows its length and, since Arrow 0.15, a marker before that.
            byte[] bytes = Convert.FromBase64String(base64);
            var message = FlatTable.Root(bytes, bytes is [0xFF, 0xFF, 0xFF, 0xFF, ..] ? 8 : 4);
            return new ArrowSchema(message.Child(MessageHeader) ?? throw new FormatException()).Fields
                .Where(field => field.Unit is not null)
                .DistinctBy(field => field.Name)
                .ToDictionary(field => field.Name, field => field.Unit!);
        }
        catch (Exception fault) when (fault is FormatException or InvalidDataException)
        {
            throw new InvalidDataException("its Arrow schema is malformed", fault);
        }
    }

    private void AddFields(IEnumerable<FlatTable> fields, string prefix, int depth)
    {
        foreach (FlatTable field in fields)
        {
            ReadOnlySpan<byte> ownName = field.Items(FieldName, 1);
            string name = prefix + Encoding.UTF8.GetString(ownName[..Math.Min(ownName.Length, BinaryLimits.NameLength)]);
            if (depth > BinaryLimits.Nesting)
            {
                throw new InvalidDataException("its fields are nested too deeply");
            }

            // A union lists ids, and a timestamp names its zone.
            int typeId = field.Byte(FieldTypeId);
            FlatTable? type = field.Child(FieldType);
            int listed = typeId is Union or Timestamp && type is { } table ? table.Items(1, typeId == Union ? 4 : 1).Length : 0;
            Spend(prefix.Length + ownName.Length + listed);
            SpendOnNotes(field, FieldNotes);
            string? unit = typeId == Duration ? TimeUnit.ElementAtOrDefault(type?.Int16(0) ?? 1) : null;
            Fields.Add((name, unit, field.Child(FieldDictionary)?.Int64(0) ?? 0));
            AddFields(field.Children(FieldChildren), name + ".", depth + 1);
        }
    }

    private void SpendOnNotes(FlatTable owner, int id)
    {
        foreach (FlatTable note in owner.Children(id))
        {
            Spend(note.Items(0, 1).Length + note.Items(1, 1).Length);
        }
    }

    /// <summary>Many offsets can lead to one field or text, so a small schema can stand for a huge one.</summary>
    private void Spend(int textBytes)
    {
        _bytes += 64 + textBytes;
        if (_bytes > 2 * BinaryLimits.ArrowHeaderBytes)
        {
            throw new InvalidDataException("its schema is too large");
        }
    }
}
