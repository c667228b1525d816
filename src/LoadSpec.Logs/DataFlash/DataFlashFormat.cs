using System.Text;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.DataFlash;

/// <summary>One kind of record, as an FMT record defines it: a letter for the type of each field, and their labels.</summary>
internal sealed class DataFlashFormat
{
    public const int HeaderBytes = 3;

    public DataFlashFormat(int id, int length, string name, string letters, string labels)
    {
        (Id, Length, Name, Letters, Labels) = (id, length, name, letters, labels.Split(',', StringSplitOptions.TrimEntries));
        Offsets = new int[letters.Length + 1];
        Offsets[0] = HeaderBytes;
        for (int i = 0; i < letters.Length; i++)
        {
            Offsets[i + 1] = Offsets[i] + SizeOf(letters[i]);
        }

        IsSound = Offsets[^1] == length && Labels.Length == letters.Length;

        // In old logs, the TimeMS of a GPS record is its time of week, and T is the autopilot's.
        TimeField = !IsSound ? -1
            : Field("TimeUS", "Qq") is >= 0 and int us ? us
            : name.StartsWith("GPS", StringComparison.Ordinal) ? Field("T", "I") : Field("TimeMS", "I");
    }

    public int Id { get; }

    /// <summary>With the header.</summary>
    public int Length { get; }

    public string Name { get; }

    public string Letters { get; }

    public string[] Labels { get; }

    public int[] Offsets { get; }

    /// <summary>Its letters are known, and agree with its length and labels.</summary>
    public bool IsSound { get; }

    /// <summary>−1 where it has none.</summary>
    public int TimeField { get; }

    /// <summary>Null for text. An 'a' is 32 of its type.</summary>
    public static StoredType? TypeOf(char letter) => letter switch
    {
        'b' => StoredType.Int8,
        'B' or 'M' => StoredType.UInt8,
        'h' or 'c' or 'a' => StoredType.Int16,
        'H' or 'C' => StoredType.UInt16,
        'i' or 'e' or 'L' => StoredType.Int32,
        'I' or 'E' => StoredType.UInt32,
        'q' => StoredType.Int64,
        'Q' => StoredType.UInt64,
        'g' => StoredType.Half,
        'f' => StoredType.Single,
        'd' => StoredType.Double,
        _ => null,
    };

    public static string Text(ReadOnlySpan<byte> bytes) =>
        Encoding.Latin1.GetString(bytes.IndexOf((byte)0) is >= 0 and int end ? bytes[..end] : bytes);

    /// <summary>From a whole FMT record.</summary>
    public static DataFlashFormat Parse(ReadOnlySpan<byte> fmt) =>
        new(fmt[3], fmt[4], Text(fmt[5..9]), Text(fmt[9..25]), Text(fmt[25..89]));

    public ReadOnlySpan<byte> Bytes(ReadOnlySpan<byte> record, int field) => record[Offsets[field]..Offsets[field + 1]];

    public bool IsLike(DataFlashFormat other) =>
        (Length, Name, Letters) == (other.Length, other.Name, other.Letters) && Labels.AsSpan().SequenceEqual(other.Labels);

    /// <summary>An unknown letter is longer than any record, so that the format is not sound.</summary>
    private static int SizeOf(char letter) => letter switch { 'n' => 4, 'N' => 16, 'Z' or 'a' => 64, _ => TypeOf(letter)?.Size() ?? 256 };

    private int Field(string label, string letters) =>
        Array.IndexOf(Labels, label) is >= 0 and int field && letters.Contains(Letters[field], StringComparison.Ordinal) ? field : -1;
}
