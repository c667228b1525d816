using System.Buffers.Binary;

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
        _ when head.StartsWith("MATLAB"u8) && head.Length >= 128 && head[124..128] is [0, 2, (byte)'I', (byte)'M'] =>
            ("a MAT v7.3 file (HDF5)", SaveV7),
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => ("an HDF5 file", Export),
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => ("a 7z archive", Unpack),
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => ("an xz archive", Unpack),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => ("a Zstandard archive", Unpack),
        [0x04, 0x22, 0x4D, 0x18, ..] => ("an LZ4 archive", Unpack),
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, 0x26, ..] => ("a bzip2 archive", Unpack),
        _ when head.StartsWith("Rar!\u001A"u8) => ("a RAR archive", Unpack),
        _ when head.Length > 257 && head[257..].StartsWith("ustar"u8) && head[..257].Contains((byte)0) => ("a tar archive", Unpack),
        _ when head.StartsWith("PARE"u8) && head.Contains((byte)0) => ("an encrypted Parquet file", "Write it again without encryption."),
        _ when head.StartsWith("ULogEnc"u8) => ("an encrypted ULog file", "Decrypt it with PX4's log tools first."),
        _ when head.StartsWith("ARROW1\0"u8) => ("an Arrow (Feather) file", Export),
        _ when head.StartsWith("TDSh"u8) && head.Contains((byte)0) => ("the index of a TDMS file", "Use the .tdms file beside it."),
        _ when head.StartsWith("MDF     "u8) || head.StartsWith("UnFinMF "u8) => ("an ASAM MDF file", Export),
        _ when head.StartsWith("#ROSBAG"u8) => ("a ROS bag", Export),
        [0x89, (byte)'M', (byte)'C', (byte)'A', (byte)'P', ..] => ("an MCAP file", Export),
        [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', ..] => ("a NumPy array", Export),
        _ when head.StartsWith("SQLite format 3\0"u8) => ("an SQLite database", Export),
        _ when head.StartsWith("%PDF-"u8) => ("a PDF document", "Ask its author for the table as CSV."),
        _ when head.StartsWith("H Product:Blackbox"u8) => ("a Blackbox log", "Convert it to CSV with blackbox_decode."),
        _ when head.StartsWith("FMT, 128, 89, FMT"u8) => ("an ArduPilot log converted to text", "Use the .bin file that it came from."),
        _ when head.StartsWith("version https://git-lfs"u8) => ("a Git LFS pointer", "Fetch the log itself with git lfs pull."),

        // Microseconds since 1970, big-endian, and then the first byte of a MAVLink 1 or 2 packet.
        [0, >= 3 and <= 15, _, _, _, _, _, _, 0xFE or 0xFD, ..] =>
            ("a MAVLink telemetry log (.tlog)", "Use the autopilot's own .bin or .ulg log, or convert it to CSV with mavlogdump.py."),
        _ when IsOctaveText(head) => ("Octave's text format", OctaveV7),
        _ when head.StartsWith("Octave-1-"u8) => ("Octave's binary format", OctaveV7),
        _ when IsMat4(head) => ("a MAT v4 file", SaveV7),
        _ => null,
    };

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
