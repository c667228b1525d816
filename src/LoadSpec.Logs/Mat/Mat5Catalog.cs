using System.Buffers.Binary;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Vectors;

namespace LoadSpec.Logs.Mat;

/// <summary>The variables of a MATLAB level 5 file. Vectors of one variable, read in the file's order, share one inflation.</summary>
internal sealed class Mat5Catalog(LogSource source) : MatCatalog(source.Name, "MAT v5")
{
    private const int HeaderBytes = 128, StoreOffsetAt = 116, TagBytes = 8;

    /// <summary>A rate or a reference is kept as it is passed, since coming back for it means inflating again.</summary>
    private const int MostKeptNumbers = 6;

    /// <summary>The same holds for a cell with a unit, and for those with the names and columns of a table.</summary>
    private const int MostKeptItems = 1, MostKeptItemsInStore = 512;

    private MatCursor? _cursor;
    private long _cursorEnd, _storeAt;
    private bool _isBigEndian, _isInStore;
    private int _arrays;

    public override bool IsSequential => true;

    /// <summary>The bytes of variables that were decoded or inflated to find the channels and their units.</summary>
    public long InspectedBytes { get; private set; }

    /// <summary>The header ends with version 0x0100 and "MI", each in the file's byte order.</summary>
    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.Length >= 128 && head[124..128] is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'];

    public static FormatReader Open(LogSource source, LogOptions options) => VectorLog.Open(source, new Mat5Catalog(source), options);

    public override void Release()
    {
        using MatCursor? last = _cursor;
        _cursor = null;
        last?.Verify(_cursorEnd);
    }

    public override void Dispose() => _cursor?.Dispose();

    protected override IEnumerable<(string Name, MatValue Value)> Variables()
    {
        using Stream file = source.OpenSeekable();
        byte[] header = new byte[HeaderBytes];
        file.ReadExactly(header);
        _isBigEndian = header.AsSpan().EndsWith("MI"u8);
        (long first, long second) = (Word(header.AsSpan(StoreOffsetAt)), Word(header.AsSpan(StoreOffsetAt + 4)));
        _storeAt = _isBigEndian ? (first << 32) + second : (second << 32) + first;
        long fileBytes = file.Length, declared = 0;
        for (long at = HeaderBytes, next; at < fileBytes; at = next)
        {
            using MatCursor cursor = OpenVariable(file, at, out next);
            var array = MatArray.Read(cursor, long.MaxValue);
            declared += array.End;
            if (declared > BinaryLimits.UnpackedBytes(fileBytes))
            {
                throw BinaryLimits.UnpacksTooFar(File);
            }

            if (at != _storeAt)
            {
                yield return (array.Name, Value(cursor, array, array.End, 0));
            }

            InspectedBytes += cursor.Position;
        }
    }

    /// <summary>It is a nameless variable of bytes, which are themselves a short header and a struct.</summary>
    protected override MatValue Store()
    {
        using Stream file = source.OpenSeekable();
        if (_storeAt < HeaderBytes || _storeAt >= file.Length)
        {
            return MatValue.Other;
        }

        using MatCursor cursor = OpenVariable(file, _storeAt, out _);
        var bytes = MatArray.Read(cursor, BinaryLimits.UnpackedBytes(file.Length));
        bytes.ReadNumbers(cursor);
        cursor.SkipTo(cursor.Position + TagBytes);
        _isInStore = true;
        MatValue store = Value(cursor, MatArray.Read(cursor, bytes.End), bytes.End, 1).Field("MCOS");
        _isInStore = false;
        cursor.Verify(bytes.End);
        return store;
    }

    private long Word(ReadOnlySpan<byte> word) =>
        _isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(word) : BinaryPrimitives.ReadUInt32LittleEndian(word);

    private MatCursor OpenVariable(Stream file, long at, out long next)
    {
        Span<byte> tag = stackalloc byte[TagBytes];
        file.Position = at;
        bool isWhole = file.ReadAtLeast(tag, TagBytes, throwOnEndOfStream: false) == TagBytes;
        bool isCompressed = Word(tag) == MatCursor.CompressedMatrix;
        var cursor = new MatCursor(source, new MatElement(isCompressed ? at + TagBytes : at, isCompressed, _isBigEndian));
        next = at + TagBytes + Word(tag[4..]);
        if (!isWhole || next > file.Length)
        {
            cursor.Dispose();
            throw cursor.Damaged("it is cut off");
        }

        return cursor;
    }

    /// <summary>The cursor is at the array's content, in a variable that ends at <paramref name="end"/>.</summary>
    private MatValue Value(MatCursor cursor, MatArray array, long end, int depth, bool keepsItems = false)
    {
        BinaryLimits.Check(File, depth, BinaryLimits.Nesting, "levels of nesting");
        BinaryLimits.Check(File, ++_arrays, BinaryLimits.Channels, "variables and fields");
        var value = new MatValue(array.Kind, array.Rows, array.Columns) { IsComplex = array.IsComplex };
        if (array.IsObject)
        {
            // The store is itself an object, around its cells.
            return array.ReadClassName(cursor) is { } name and ("table" or "timetable" or "FileWrapper__")
                ? Value(cursor, MatArray.Read(cursor, array.End), end, depth + 1, keepsItems: true) with { ClassName = name }
                : MatValue.Other;
        }

        switch (array.Kind)
        {
            case MatKind.Numbers:
                return Numbers(cursor, array, value, end, depth);
            case MatKind.Text when depth > 0:
                string? text = array.ReadText(cursor);
                return value with { Characters = () => text };
            case MatKind.Struct:
                string[] fields = array.ReadFieldNames(cursor, File);
                return value with { Fields = fields, Member = Members(cursor, array, fields.Length, end, depth, depth > 0) };
            case MatKind.Cell:
                keepsItems |= depth > 0 && value.Count <= (_isInStore ? MostKeptItemsInStore : MostKeptItems);
                return value with { Member = Members(cursor, array, value.Count, end, depth, keepsItems) };
            default:
                return value;
        }
    }

    private Func<int, MatValue> Members(MatCursor cursor, MatArray array, long count, long end, int depth, bool readsNow)
    {
        (MatElement element, long position) = (cursor.Element, cursor.Position);
        Lazy<List<MatValue>> members = readsNow ? new(Read(cursor)) : new(() =>
        {
            using var later = new MatCursor(source, element);
            later.SkipTo(position);
            List<MatValue> read = Read(later);
            later.Verify(end);
            InspectedBytes += later.Position;
            return read;
        });
        return i => members.Value[i];

        List<MatValue> Read(MatCursor from)
        {
            List<MatValue> read = [];
            while (read.Count < count)
            {
                var member = MatArray.Read(from, array.End);
                read.Add(Value(from, member, end, depth + 1));
                from.SkipTo(member.End);
            }

            return read;
        }
    }

    private MatValue Numbers(MatCursor cursor, MatArray array, MatValue value, long end, int depth)
    {
        if (value.Count == 0)
        {
            return value;
        }

        StoredType type = array.ReadNumbers(cursor);
        var place = new Place(cursor.Element, end, cursor.Position, type);
        byte[]? kept = depth > 0 && value.Count <= MostKeptNumbers ? cursor.Read((int)value.Count, type.Size()).ToArray() : null;
        long length = value.Rows == 1 ? value.Columns : value.Rows;
        return value with { Column = i => new Vector(this, place, kept, i * length, length) };
    }

    private ReadOnlySpan<byte> Read(Place place, long first, int count)
    {
        long position = place.Position + (first * place.Type.Size());
        if (_cursor is null || _cursor.Element != place.Element || _cursor.Position > position)
        {
            Release();
            (_cursor, _cursorEnd) = (new MatCursor(source, place.Element), place.VariableEnd);
        }

        try
        {
            _cursor.SkipTo(position);
            return _cursor.Read(count, place.Type.Size());
        }
        catch (LogException)
        {
            // The fault must not be met again by a later read of a sound variable.
            _cursor.Dispose();
            _cursor = null;
            throw;
        }
    }

    /// <summary>Where the numbers of an array lie, one after another.</summary>
    private sealed record Place(MatElement Element, long VariableEnd, long Position, StoredType Type);

    private sealed class Vector(Mat5Catalog catalog, Place place, byte[]? kept, long first, long length) : StoredVector(length)
    {
        public override void Read(long row, Span<double> values, NumberDecoder decoder)
        {
            int size = place.Type.Size();
            ReadOnlySpan<byte> bytes = kept is null
                ? catalog.Read(place, first + row, values.Length)
                : kept.AsSpan((int)(first + row) * size);
            decoder.Decode(place.Type, isBigEndian: false, bytes, size, values);
        }
    }
}
