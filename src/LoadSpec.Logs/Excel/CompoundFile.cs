using System.Buffers.Binary;
using System.Text;

namespace LoadSpec.Logs.Excel;

/// <summary>The workbook stream of an .xls file, which lies in a chain of sectors, by [MS-CFB].</summary>
internal sealed class CompoundFile
{
    private const int HeaderBytes = 512, TablesInHeader = 109, EntryBytes = 128, MiniSectorBytes = 64, MiniBelowBytes = 4096;

    private readonly Stream _file;
    private readonly int _sectorBytes, _pieceBytes;
    private readonly List<int> _tableSectors = [];

    /// <summary>Where in the file each piece of the stream lies.</summary>
    private readonly List<long> _pieces = [];

    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public CompoundFile(Stream file)
    {
        _file = file;
        byte[] header = Bytes(0, HeaderBytes);
        _sectorBytes = _pieceBytes = 1 << header[30];
        ListTables(header);

        byte[][] entries =
            [.. Chain(Int32(header, 48), NextSector).SelectMany(sector => Bytes(At(sector), _sectorBytes).Chunk(EntryBytes))];

        // An embedded workbook has a stream of the same name, but is listed later.
        byte[] book = Array.Find(entries, entry => IsNamed(entry, "Workbook")) ?? Array.Find(entries, entry => IsNamed(entry, "Book"))
            ?? throw Damaged();
        Length = (uint)Int32(book, 120);
        if (Length >= MiniBelowBytes)
        {
            _pieces.AddRange(Chain(Int32(book, 116), NextSector).Select(At));
            return;
        }

        // A short stream lies in mini sectors within the root's stream, and they have a table of their own.
        List<int> root = Chain(Int32(entries[0], 116), NextSector), miniTable = Chain(Int32(header, 60), NextSector);
        _pieceBytes = MiniSectorBytes;
        _pieces.AddRange(Chain(Int32(book, 116), mini => Next(miniTable, mini)).Select(mini => Within(root, (long)mini * MiniSectorBytes)));
    }

    public long Length { get; }

    public void Read(long position, Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            (long piece, long offset) = Math.DivRem(position, _pieceBytes);
            int count = (int)Math.Min(bytes.Length, _pieceBytes - offset);
            Fill(piece < _pieces.Count ? _pieces[(int)piece] + offset : throw Damaged(), bytes[..count]);
            position += count;
            bytes = bytes[count..];
        }
    }

    private static int Int32(byte[] bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

    private static bool IsNamed(byte[] entry, string name) =>
        Encoding.Unicode.GetString(entry, 0, 2 * (name.Length + 1)).Equals(name + '\0', StringComparison.OrdinalIgnoreCase);

    private static InvalidDataException Damaged() => new("The sectors of the compound file do not hold a workbook.");

    private void ListTables(byte[] header)
    {
        _tableSectors.AddRange(Enumerable.Range(0, TablesInHeader).Select(i => Int32(header, 76 + (4 * i))));
        int first = Int32(header, 72) == 0 ? -1 : Int32(header, 68);
        foreach (int sector in Chain(first, sector => Int32(Bytes(At(sector) + _sectorBytes - 4, 4), 0)))
        {
            byte[] list = Bytes(At(sector), _sectorBytes);
            _tableSectors.AddRange(Enumerable.Range(0, (_sectorBytes / 4) - 1).Select(i => Int32(list, 4 * i)));
        }
    }

    private List<int> Chain(int first, Func<int, int> next)
    {
        List<int> chain = [];
        HashSet<int> met = [];
        for (int sector = first; sector >= 0; sector = next(sector))
        {
            chain.Add(met.Add(sector) && sector < _file.Length / MiniSectorBytes ? sector : throw Damaged());
        }

        return chain;
    }

    private int NextSector(int sector) => Next(_tableSectors, sector);

    private int Next(List<int> table, int sector) => Int32(Bytes(Within(table, 4L * sector), 4), 0);

    private long Within(List<int> sectors, long offset) =>
        offset / _sectorBytes < sectors.Count ? At(sectors[(int)(offset / _sectorBytes)]) + (offset % _sectorBytes) : throw Damaged();

    private long At(int sector) => sector >= 0 ? (sector + 1L) * _sectorBytes : throw Damaged();

    private byte[] Bytes(long position, int count)
    {
        byte[] bytes = new byte[count];
        Fill(position, bytes);
        return bytes;
    }

    private void Fill(long position, Span<byte> bytes)
    {
        _file.Position = position + bytes.Length <= _file.Length ? position : throw Damaged();
        _file.ReadExactly(bytes);
    }
}
