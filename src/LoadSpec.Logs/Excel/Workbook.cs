using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Excel;

/// <summary>Sheets and their readers. ExcelDataReader scans a whole sheet before its first row, so a reader is used again.</summary>
internal sealed class Workbook : IDisposable
{
    public const int MostSheets = 256, LargestRatio = 500;

    /// <summary>The parts other than worksheets, chiefly the shared text, are held in memory.</summary>
    public const long LargestPart = 256L << 20;

    private readonly LogSource _source;
    private readonly bool _isArchive;
    private IExcelDataReader? _idle;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(LogSource source)
    {
        _source = source;
        try
        {
            _isArchive = CheckArchive();
            IExcelDataReader reader = _idle = Create();
            if (reader.ResultsCount > MostSheets)
            {
                throw new LogException(Name, null, $"the workbook has more than {MostSheets} sheets. Save the one with the data alone.");
            }

            for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                Sheets.Add(new Sheet(this, Sheets.Count, reader.Name ?? "", reader.VisibleState is null or "visible"));
            }
        }
        catch (Exception fault)
        {
            _idle?.Dispose();
            throw fault as LogException ?? Damaged(fault);
        }
    }

    public string Name => _source.Name;

    public string Format => _isArchive ? "Excel (xlsx)" : "Excel (xls)";

    public List<Sheet> Sheets { get; } = [];

    /// <summary>A reader that stands before the first row of a sheet.</summary>
    public IExcelDataReader Borrow(int sheet)
    {
        IExcelDataReader? reader = _idle;
        _idle = null;
        try
        {
            reader ??= Create();
            reader.Reset();
            for (int i = 0; i < sheet; i++)
            {
                reader.NextResult();
            }

            return reader;
        }
        catch (Exception fault) when (fault is not LogException)
        {
            reader?.Dispose();
            throw Damaged(fault);
        }
    }

    public FailedCells OpenFailedCells(int index, string title) =>
        _isArchive ? new XlsxFailedCells(_source, title) : new XlsFailedCells(_source, index);

    public void Return(IExcelDataReader reader)
    {
        _idle?.Dispose();
        _idle = reader;
    }

    /// <summary>On a damaged file, ExcelDataReader throws exceptions of nearly every kind.</summary>
    public LogException Damaged(Exception fault) => new(
        Name,
        null,
        fault is InvalidPasswordException
            ? "the workbook is protected by a password. Save it without one."
            : "this is not a workbook that can be read: it is damaged, or of another kind. Save it again as .xlsx or CSV.",
        fault);

    public void Dispose()
    {
        _idle?.Dispose();
        _idle = null;
        _source.Dispose();
    }

    private IExcelDataReader Create()
    {
        Stream stream = _source.OpenSeekable();
        try
        {
            return ExcelReaderFactory.CreateReader(stream);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>ExcelDataReader allocates by what the header declares: the size of a sector, and the sectors of its three tables.</summary>
    private static void CheckCompoundFile(ReadOnlySpan<byte> header, long length)
    {
        int shift = BinaryPrimitives.ReadUInt16LittleEndian(header[30..]);
        bool isSound = shift is 9 or 12 && BinaryPrimitives.ReadUInt16LittleEndian(header[32..]) == 6;
        foreach (int count in (ReadOnlySpan<int>)[44, 64, 72])
        {
            isSound &= BinaryPrimitives.ReadUInt32LittleEndian(header[count..]) <= length >> shift;
        }

        if (!isSound)
        {
            throw new InvalidDataException("The header of the compound file declares impossible sizes.");
        }
    }

    /// <summary>
    /// False for the older, binary format. No entry unpacks to more than it declares, so the declared sizes bound the work.
    /// </summary>
    private bool CheckArchive()
    {
        using Stream stream = _source.OpenSeekable();
        Span<byte> header = stackalloc byte[76];
        stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        if (header[0] != 'P')
        {
            CheckCompoundFile(header, stream.Length);
            return false;
        }

        using var archive = new ZipArchive(stream);
        double unpacked = 0;
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            unpacked += entry.Length;
            bool held = entry.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
                && !entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase);
            if ((held && entry.Length > LargestPart) || unpacked > (1 << 20) + ((double)LargestRatio * stream.Length))
            {
                throw new LogException(
                    Name,
                    null,
                    $"the workbook unpacks to more than {LargestRatio} times its size, "
                    + $"or holds more than {LargestPart >> 20} MiB of text. Save the data as CSV.");
            }
        }

        return true;
    }
}
