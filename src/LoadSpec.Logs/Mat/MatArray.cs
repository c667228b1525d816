using System.Text;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Mat;

/// <summary>
/// The header of an array, by chapter 1 of MathWorks' "MAT-File Format". An array that is not two-dimensional has no rows.
/// </summary>
internal readonly record struct MatArray(string Name, int Class, bool IsComplex, long Rows, long Columns, long End)
{
    public const int LongestText = 4096;

    private const int CellClass = 1, StructClass = 2, CharClass = 4, DoubleClass = 6, UInt64Class = 15, OpaqueClass = 17;

    public MatKind Kind => Class switch
    {
        CellClass => MatKind.Cell,
        StructClass when Rows == 1 && Columns == 1 => MatKind.Struct,
        CharClass => MatKind.Text,
        >= DoubleClass and <= UInt64Class => MatKind.Numbers,
        _ => MatKind.Other,
    };

    public bool IsObject => Class == OpaqueClass;

    /// <summary>Leaves the cursor at the array's content.</summary>
    public static MatArray Read(MatCursor cursor, long limit)
    {
        MatTag tag = cursor.ReadTag(limit);
        if (tag.Type != MatCursor.Matrix)
        {
            throw cursor.Damaged("an array is missing");
        }

        var other = new MatArray("", 0, false, 0, 0, tag.End);
        if (tag.Bytes == 0)
        {
            return other;
        }

        MatTag flagsTag = cursor.ReadTag(tag.End);
        uint flags = cursor.ReadWord();
        cursor.SkipTo(flagsTag.End);
        if ((flags & 0xFF) == OpaqueClass)
        {
            return other with { Class = OpaqueClass, Name = ReadName(cursor, tag.End) };
        }

        if ((flags & 0xFF) > UInt64Class)
        {
            return other;
        }

        MatTag shape = cursor.ReadTag(tag.End);
        (int rows, int columns) = shape.Bytes == 8 ? ((int)cursor.ReadWord(), (int)cursor.ReadWord()) : (0, 0);
        cursor.SkipTo(shape.End);
        return rows >= 0 && columns >= 0
            ? new MatArray(ReadName(cursor, tag.End), (int)(flags & 0xFF), (flags & 0x800) != 0, rows, columns, tag.End)
            : throw cursor.Damaged("an array has an impossible size");
    }

    /// <summary>Leaves the cursor at the array that an object wraps. Null for a foreign object, such as one of Java.</summary>
    public string? ReadClassName(MatCursor cursor) => ReadName(cursor, End) == "MCOS" ? ReadName(cursor, End) : null;

    /// <summary>Leaves the cursor at the first number. MATLAB may store numbers in a smaller type than their class.</summary>
    public StoredType ReadNumbers(MatCursor cursor)
    {
        MatTag tag = cursor.ReadTag(End);
        StoredType type = tag.Type switch
        {
            1 => StoredType.Int8,
            2 => StoredType.UInt8,
            3 => StoredType.Int16,
            4 => StoredType.UInt16,
            5 => StoredType.Int32,
            6 => StoredType.UInt32,
            7 => StoredType.Single,
            9 => StoredType.Double,
            12 => StoredType.Int64,
            13 => StoredType.UInt64,
            _ => throw cursor.Damaged("its numbers are of no known type"),
        };
        return tag.Bytes / type.Size() == Rows * Columns ? type : throw cursor.Damaged("an array does not have the size that it states");
    }

    public string[] ReadFieldNames(MatCursor cursor, string file)
    {
        MatTag lengthTag = cursor.ReadTag(End);
        long length = cursor.ReadWord();
        cursor.SkipTo(lengthTag.End);
        MatTag tag = cursor.ReadTag(End);
        BinaryLimits.Check(file, length, BinaryLimits.NameLength, "characters in a name");
        long count = length == 0 ? 0 : tag.Bytes / length;
        BinaryLimits.Check(file, count, BinaryLimits.Channels, "variables and fields");
        string[] names = new string[count];
        for (int i = 0; i < names.Length; i++)
        {
            ReadOnlySpan<byte> padded = cursor.Read((int)length, 1);
            names[i] = Encoding.UTF8.GetString(padded.IndexOf((byte)0) is >= 0 and int end ? padded[..end] : padded);
        }

        cursor.SkipTo(tag.End);
        return names;
    }

    /// <summary>One line of characters; null for anything else.</summary>
    public string? ReadText(MatCursor cursor)
    {
        if (Rows != 1 || Columns == 0 || cursor.ReadTag(End) is not { Bytes: <= LongestText } tag)
        {
            return null;
        }

        (Encoding encoding, int size) = tag.Type switch
        {
            4 or 17 => (Encoding.Unicode, 2),
            16 => (Encoding.UTF8, 1),
            18 => (Encoding.UTF32, 4),
            _ => (Encoding.Latin1, 1),
        };
        return encoding.GetString(cursor.Read((int)tag.Bytes / size, size));
    }

    private static string ReadName(MatCursor cursor, long limit)
    {
        MatTag tag = cursor.ReadTag(limit);
        string name = tag.Bytes <= BinaryLimits.NameLength
            ? Encoding.UTF8.GetString(cursor.Read((int)tag.Bytes, 1))
            : throw cursor.Damaged("an array has an impossible name");
        cursor.SkipTo(tag.End);
        return name;
    }
}
