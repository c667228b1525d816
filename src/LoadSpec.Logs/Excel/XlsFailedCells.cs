using System.Buffers.Binary;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Excel;

/// <summary>The error cells of an .xls worksheet, from its records by [MS-XLS]. They are read when an empty cell is first met.</summary>
/// <param name="source">The file.</param>
/// <param name="sheet">Its position among the worksheets.</param>
internal sealed class XlsFailedCells(LogSource source, int sheet) : FailedCells
{
    private const int Formula = 0x0006, EndOfStream = 0x000A, FilePass = 0x002F, BoundSheet = 0x0085, BoolErr = 0x0205;
    private const int BeginOfStream = 0x0809, HeaderBytes = 4, FormulaResultEnd = 14;

    private Dictionary<(long Row, int Column), byte>? _errors;

    public override string? At(long row, int column)
    {
        _errors ??= ReadErrors();
        return _errors.TryGetValue((row - 1, column), out byte code) ? Spelled(code) : null;
    }

    public override void Dispose()
    {
    }

    private static string Spelled(byte code) => code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        0x2A => "#N/A",
        _ => "#VALUE!",
    };

    /// <summary>The type and first bytes of each record of a substream, less those of the charts within it.</summary>
    private static IEnumerable<(int Type, Memory<byte> Head)> Records(CompoundFile book, long position)
    {
        byte[] bytes = new byte[FormulaResultEnd];
        int depth = 0;
        do
        {
            book.Read(position, bytes.AsSpan(0, HeaderBytes));
            (int type, int length) = (Word(bytes), Word(bytes.AsSpan(2)));
            Memory<byte> head = bytes.AsMemory(0, Math.Min(length, bytes.Length));
            book.Read(position + HeaderBytes, head.Span);
            position += HeaderBytes + length;
            depth += type switch { BeginOfStream => 1, EndOfStream => -1, _ => 0 };
            if (depth == 1)
            {
                yield return (type, head);
            }
        }
        while (depth > 0 && position + HeaderBytes <= book.Length);
    }

    private static int Word(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt16LittleEndian(bytes);

    private Dictionary<(long Row, int Column), byte> ReadErrors()
    {
        using Stream file = source.OpenSeekable();
        var book = new CompoundFile(file);
        Dictionary<(long, int), byte> errors = [];
        foreach ((int type, Memory<byte> head) in SheetStart(book) is { } start ? Records(book, start) : [])
        {
            // Both begin with the row, the column and a style.
            byte? code = (type, head.Length) switch
            {
                (BoolErr, >= 8) when head.Span[7] == 1 => head.Span[6],
                (Formula, FormulaResultEnd) when head.Span[6..] is [2, _, byte error, _, _, _, 0xFF, 0xFF] => error,
                _ => null,
            };
            if (code is not null)
            {
                errors[(Word(head.Span), Word(head.Span[2..]))] = code.Value;
            }
        }

        return errors;
    }

    /// <summary>Null where the records are scrambled, as in a workbook that is protected against changes.</summary>
    private long? SheetStart(CompoundFile book)
    {
        int worksheets = 0;
        foreach ((int type, Memory<byte> head) in Records(book, 0))
        {
            if (type == FilePass)
            {
                return null;
            }

            if (type == BoundSheet && head.Span is [_, _, _, _, _, 0, ..] && worksheets++ == sheet)
            {
                return BinaryPrimitives.ReadUInt32LittleEndian(head.Span);
            }
        }

        return null;
    }
}
