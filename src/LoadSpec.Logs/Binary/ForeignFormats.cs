using System.Buffers.Binary;
using System.Text;

namespace LoadSpec.Logs.Binary;

/// <summary>Formats that are recognised only so that the refusal can name them, and the way round.</summary>
internal static class ForeignFormats
{
    private const string Unpack = "Unpack it first, or pack the log with gzip or zip.";
    private const string Export = "Export the channels as CSV or Parquet.";
    private const string SaveV7 = "In MATLAB, load it and save it again with save(file, '-v7').";
    private const string OctaveV7 = "In Octave, load it and save it again with save -v7.";

    /// <summary>Null where the first bytes of a file show none of them.</summary>
    public static string? Problem(ReadOnlySpan<byte> head) =>
        Identify(head) is (string format, string wayRound) ? $"this is {format}, which cannot be read. {wayRound}" : null;

    private static (string Format, string WayRound)? Identify(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => ("a 7z archive", Unpack),
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => ("an xz archive", Unpack),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => ("a Zstandard archive", Unpack),
        [0x04, 0x22, 0x4D, 0x18, ..] => ("an LZ4 archive", Unpack),
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, 0x26, ..] => ("a bzip2 archive", Unpack),
        _ when head.StartsWith("Rar!\u001A"u8) => ("a RAR archive", Unpack),
        _ when head.Length > 257 && head[257..].StartsWith("ustar"u8) && head[..257].Contains((byte)0) => ("a tar archive", Unpack),
        _ when head.StartsWith("PARE"u8) && head.Contains((byte)0) => ("an encrypted Parquet file", "Write it again without encryption."),
        _ when head.StartsWith("ULogEnc"u8) => ("an encrypted ULog file", "Decrypt it with PX4's log tools first."),
        _ when head.StartsWith("TDSh"u8) && head.Contains((byte)0) => ("the index of a TDMS file", "Use the .tdms file beside it."),
        _ when head.StartsWith("#ROSBAG"u8) => ("a ROS bag", Export),
        [0x89, (byte)'M', (byte)'C', (byte)'A', (byte)'P', ..] => ("an MCAP file", Export),
        [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', ..] => ("a NumPy array", Export),
        _ when head.StartsWith("SQLite format 3\0"u8) => ("an SQLite database", Export),
        _ when head.StartsWith("%PDF-"u8) => ("a PDF document", "Ask its author for the table as CSV."),
        _ when head.StartsWith("H Product:Blackbox"u8) => ("a Blackbox log", "Convert it to CSV with blackbox_decode."),
        _ when head.StartsWith("FMT, 128, 89, FMT"u8) => ("an ArduPilot log converted to text", "Use the .bin file that it came from."),
        _ when head.StartsWith("version https://git-lfs"u8) => ("a Git LFS pointer", "Fetch the log itself with git lfs pull."),
        _ when head.StartsWith("FEA1\0"u8) => ("a Feather version 1 file", "Write it again as Feather version 2, or as Parquet."),
        _ when IsOldMdf(head) => ("an ASAM MDF 2 or 3 file", "Convert it to MDF 4, as CANape and asammdf can, or export it as CSV."),
        _ when head.StartsWith("MULTI_STREAM_FILE_VER"u8) => ("a Dewesoft data file", "In DewesoftX, export the channels as CSV or MDF 4."),
        _ when IsCatman(head) => ("an HBM catman binary file", "In catman, export the channels as ASCII or MDF 4."),
        _ when IsUniversalFile(head) => ("a Universal File (UFF 58)", "Export the time histories as CSV from the program that wrote it."),
        _ when IsIgc(head) => ("an IGC flight record", "Convert its fixes to CSV, as GPSBabel can."),
        _ when IsTelemetry(head) =>
            ("a MAVLink telemetry log (.tlog)", "Use the autopilot's own .bin or .ulg log, or convert it to CSV with mavlogdump.py."),
        _ when IsOctaveText(head) => ("Octave's text format", OctaveV7),
        _ when head.StartsWith("Octave-1-"u8) => ("Octave's binary format", OctaveV7),
        _ when IsMat4(head) => ("a MAT v4 file", SaveV7),
        _ => null,
    };

    private static bool IsOldMdf(ReadOnlySpan<byte> head) =>
        (head.StartsWith("MDF     "u8) || head.StartsWith("UnFinMF "u8)) && head[8..] is [(byte)'2' or (byte)'3', (byte)'.', ..];

    /// <summary>A version from 5010 on, the offset of the data and the length of a comment, all little-endian.</summary>
    private static bool IsCatman(ReadOnlySpan<byte> head) => head is [>= 0x92 and <= 0x9F, 0x13, _, _, _, 0, _, _, ..];

    /// <summary>Each data set opens with a line of -1 and a line of its number, both in six columns.</summary>
    private static bool IsUniversalFile(ReadOnlySpan<byte> head)
    {
        string[] lines = Encoding.Latin1.GetString(head).Split('\n', 3);
        return lines.Length == 3 && lines[0].TrimEnd() == "    -1"
            && (lines[1].TrimEnd() is "    58" or "   151" or "   164" || lines[1].StartsWith("    58b", StringComparison.Ordinal));
    }

    /// <summary>The recorder's A record, and then H records, one of which has the date.</summary>
    private static bool IsIgc(ReadOnlySpan<byte> head) => head.StartsWith("A"u8) && head.IndexOf("\nHFDTE"u8) >= 0;

    /// <summary>Microseconds since 1970 or since power-on, big-endian, and then the first byte of a MAVLink 1 or 2 packet.</summary>
    private static bool IsTelemetry(ReadOnlySpan<byte> head) => head switch
    {
        [0, >= 3 and <= 15, _, _, _, _, _, _, 0xFE or 0xFD, ..] => true,

        // So small a time says little, so the packet must end where the file does or the next time starts.
        [0, 0, 0, _, _, _, _, _, 0xFE, byte payload, ..] => EndsPacket(head, 16 + payload),
        [0, 0, 0, _, _, _, _, _, 0xFD, byte payload, byte flags, ..] => EndsPacket(head, 20 + payload + (13 * (flags & 1))),
        _ => false,
    };

    private static bool EndsPacket(ReadOnlySpan<byte> head, int at) => at <= head.Length && head[at..] is [] or [0, ..];

    /// <summary>Its first line can be changed or left out, but each variable has a name and a type.</summary>
    private static bool IsOctaveText(ReadOnlySpan<byte> head) =>
        head.StartsWith("# "u8) && head.IndexOf("# name: "u8) >= 0 && head.IndexOf("\n# type: "u8) >= 0
        && (head.StartsWith("# Created by Octave"u8) || head.IndexOf("\n# rows: "u8) >= 0 || head.IndexOf("\n# ndims: "u8) >= 0);

    /// <summary>It has no signature: five integers (type, rows, columns, complex, length of name), then the name.</summary>
    private static bool IsMat4(ReadOnlySpan<byte> head)
    {
        if (head.Length < 22)
        {
            return false;
        }

        bool big = BinaryPrimitives.ReadUInt32BigEndian(head) is >= 1000 and <= 1052;
        uint type = Word(head, 0), nameLength = Word(head, 16);
        return type % 1000 <= 52 && type <= 1052 && Word(head, 12) <= 1 && nameLength is >= 2 and <= 64
            && head[20..].IndexOf((byte)0) == nameLength - 1 && char.IsAsciiLetter((char)head[20]);

        uint Word(ReadOnlySpan<byte> bytes, int at) =>
            big ? BinaryPrimitives.ReadUInt32BigEndian(bytes[at..]) : BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]);
    }
}
