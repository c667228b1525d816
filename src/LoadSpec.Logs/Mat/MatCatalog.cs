using System.Buffers.Binary;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Mat;

/// <summary>A channel's numbers, and what its struct says of them. <paramref name="Vector"/> is null where it holds no vector.</summary>
internal sealed record MatSignal(MatVector? Vector, double? RateHz = null, string? Unit = null, string? Description = null);

/// <summary>A channel of a MAT file. Looking at <paramref name="Signal"/> may inflate its variable.</summary>
internal sealed record MatEntry(string Name, bool HasRate, Lazy<MatSignal> Signal);

/// <summary>Finds the channels among a MAT file's variables.</summary>
internal sealed class MatCatalog
{
    private const int HeaderBytes = 128, TagBytes = 8;

    private readonly LogSource _source;
    private int _arrays;

    public MatCatalog(LogSource source)
    {
        _source = source;
        using Stream file = source.OpenSeekable();
        Span<byte> bytes = stackalloc byte[HeaderBytes];
        file.ReadExactly(bytes);
        bool bigEndian = bytes.EndsWith("MI"u8);
        long fileBytes = file.Length, declared = 0;
        for (long at = HeaderBytes; at < fileBytes;)
        {
            file.Position = at;
            bool whole = file.ReadAtLeast(bytes[..TagBytes], TagBytes, throwOnEndOfStream: false) == TagBytes;
            long type = Word(bytes), size = Word(bytes[4..]);
            bool compressed = type == MatCursor.CompressedMatrix;
            using var cursor = new MatCursor(source, new MatElement(compressed ? at + TagBytes : at, compressed, bigEndian));
            at += TagBytes + size;
            if (!whole || at > fileBytes)
            {
                throw cursor.Damaged("it is cut off");
            }

            var array = MatArray.Read(cursor, long.MaxValue);
            declared += array.End;
            if (declared > BinaryLimits.UnpackedBytes(fileBytes))
            {
                throw BinaryLimits.UnpacksTooFar(source.Name);
            }

            Add(cursor, array, array.Name, array.End, 0);
        }

        uint Word(ReadOnlySpan<byte> word) =>
            bigEndian ? BinaryPrimitives.ReadUInt32BigEndian(word) : BinaryPrimitives.ReadUInt32LittleEndian(word);
    }

    public List<MatEntry> Entries { get; } = [];

    /// <summary>Variables and fields that hold no channel.</summary>
    public int Others { get; private set; }

    /// <summary>The bytes of variables that were decoded or inflated to find the channels and their units.</summary>
    public long InspectedBytes { get; private set; }

    private static bool Is(string field, string name) => field.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool IsAboutData(string field) => Is(field, "rate") || Is(field, "units") || Is(field, "unit");

    private void Add(MatCursor cursor, MatArray array, string name, long variableEnd, int depth)
    {
        BinaryLimits.Check(_source.Name, depth, BinaryLimits.Nesting, "levels of nesting");
        BinaryLimits.Check(_source.Name, name.Length, BinaryLimits.NameLength, "characters in a name");
        BinaryLimits.Check(_source.Name, ++_arrays, BinaryLimits.Channels, "variables and fields");
        if (array.IsStruct)
        {
            AddStruct(cursor, array, name, variableEnd, depth);
        }
        else if (name.Length > 0 && array.IsNumeric && array.Rows * array.Columns > 1 && (array.Rows == 1 || array.Rows >= array.Columns))
        {
            MatVector numbers = array.ReadNumbers(cursor, variableEnd);
            long columns = array.Rows == 1 ? 1 : array.Columns, rows = numbers.Length / columns;
            BinaryLimits.Check(_source.Name, Entries.Count + columns, BinaryLimits.Channels, "channels");
            for (long i = 0; i < columns; i++)
            {
                var column = new MatSignal(numbers with { Position = numbers.Position + (i * rows * numbers.Type.Size()), Length = rows });
                Entries.Add(new MatEntry(columns == 1 ? name : FormattableString.Invariant($"{name}(:,{i + 1})"), false, new(column)));
            }
        }
        else
        {
            Others++;
        }

        InspectedBytes += depth == 0 ? cursor.Position : 0;
    }

    private void AddStruct(MatCursor cursor, MatArray array, string name, long variableEnd, int depth)
    {
        string[] fields = array.ReadFieldNames(cursor, _source.Name);
        bool hasRate = fields.Any(field => Is(field, "rate"));

        // A struct that has times beside its data is a table, not one channel.
        if (!fields.Any(field => Is(field, "data")) || !fields.Any(IsAboutData) || (!hasRate && fields.Any(TimeColumn.IsTimeName)))
        {
            foreach (string field in fields)
            {
                var member = MatArray.Read(cursor, array.End);
                Add(cursor, member, $"{name}.{field}", variableEnd, depth + 1);
                cursor.SkipTo(member.End);
            }
        }
        else if (depth > 0)
        {
            Entries.Add(new MatEntry(name, hasRate, new(ReadSignal(cursor, fields, array.End, variableEnd))));
        }
        else
        {
            // The rate and unit follow the data, so they are not looked for until the channel is used.
            (MatElement element, long position) = (cursor.Element, cursor.Position);
            Entries.Add(new MatEntry(name, hasRate, new(() =>
            {
                using var later = new MatCursor(_source, element);
                later.SkipTo(position);
                MatSignal signal = ReadSignal(later, fields, variableEnd, variableEnd);
                later.Verify(variableEnd);
                InspectedBytes += later.Position;
                return signal;
            })));
        }
    }

    private static MatSignal ReadSignal(MatCursor cursor, string[] fields, long end, long variableEnd)
    {
        var signal = new MatSignal(null);
        foreach (string field in fields)
        {
            var member = MatArray.Read(cursor, end);
            if (Is(field, "data") && member.IsNumeric && (member.Rows == 1 || member.Columns == 1))
            {
                signal = signal with { Vector = member.ReadNumbers(cursor, variableEnd) };
            }
            else if (Is(field, "rate") && member is { IsNumeric: true, Rows: 1, Columns: 1 })
            {
                StoredType type = member.ReadNumbers(cursor, variableEnd).Type;
                signal = signal with { RateHz = type.Read(cursor.Read(1, type.Size())) };
            }
            else if ((Is(field, "units") || Is(field, "unit")) && member.ReadText(cursor) is { } unit)
            {
                signal = signal with { Unit = Headings.Unit(unit) };
            }
            else if (Is(field, "description") && member.ReadText(cursor) is { } description)
            {
                signal = signal with { Description = TypedText.Tidy(description) };
            }

            cursor.SkipTo(member.End);
        }

        return signal;
    }
}
