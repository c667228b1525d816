using LoadSpec.Simulator.Formats;

namespace LoadSpec.Tests.Logs.Binary.Writers;

/// <summary>Small MDF 4 files.</summary>
internal static class MdfFile
{
    public static byte[] Of(Action<MdfWriter> write, bool isUnfinalised = false) =>
        Bytes.Written(stream => write(new MdfWriter(stream, isUnfinalised)));

    /// <summary>A record each second, of the time and then these bytes, from bit 64 on.</summary>
    public static byte[] Sorted(byte[][] fields, Func<MdfWriter, long[]> channels, int invalidationBytes = 0) => Of(file =>
    {
        long group = file.Group(
            "g", fields.Length, 8 + fields[0].Length - invalidationBytes, [file.Time(), .. channels(file)], invalidationBytes);
        byte[] records = Bytes.Join(fields.Select((field, i) => (byte[])[.. Bytes.Of<double>(i), .. field]));
        file.Link(file.DataGroup(0, group), 2, file.Block("DT", [], records));
    });

    /// <summary>The channel of <see cref="SmallLogs"/> in records of 16 bytes, which <paramref name="store"/> writes last.</summary>
    public static byte[] Stored(Func<MdfWriter, byte[], long> store, long statedRecords = 40, bool isUnfinalised = false) => Of(
        file =>
        {
            long dataGroup = file.DataGroup(0, file.Group("g", statedRecords, 16, [file.Time(), file.Channel("x", 4, 64, 64)]));
            file.Link(dataGroup, 2, store(file, Bytes.Join(SmallLogs.Times.Zip(SmallLogs.Values, (t, x) => Bytes.Of(t, x)))));
        },
        isUnfinalised);

    /// <summary>Two lists of blocks of each kind, which part the records in mid-record.</summary>
    public static long Listed(MdfWriter file, byte[] records)
    {
        long second = file.Block("DL", [0, 0], new byte[16]), first = file.Block("DL", [second, 0, 0], new byte[16]);
        long header = file.Block("HL", [first], new byte[8]);
        file.Link(first, 1, file.Block("DT", [], records.AsSpan(..100)));
        file.Link(first, 2, file.Packed(records[100..301], columns: 16));
        file.Link(second, 1, file.Packed(records[301..]));
        return header;
    }

    /// <summary>The channel of <see cref="SmallLogs"/> as scaled integers, among texts and a slower group that starts 1 s later.</summary>
    public static byte[] Unsorted() => Of(file =>
    {
        long fast = file.Group("fast", 40, 10, [file.Time(), file.Channel("x", 2, 64, 16, file.Conversion(1, [-5, 0.5]))], id: 1);
        long words = file.Conversion(7, [0, 1], file.Text("Ground"), file.Text("Air"), 0);
        long slow = file.Group("slow", 9, 9, [file.Time(), file.Channel("gear", 0, 64, 1, words)], id: 300);
        long dataGroup = file.DataGroup(2, fast, slow, file.Group("notes", 40, 0, [], id: 7, flags: 1));
        IEnumerable<byte[]> records = SmallLogs.Times.Zip(SmallLogs.Values, (t, x) => (byte[])
        [
            1, 0, .. Bytes.Of(100 + t), .. Bytes.Of((short)(2 * (x + 5))),
            7, 0, .. Bytes.Of(3), .. "abc"u8,
            .. t >= 1 && t % 1 == 0 ? [44, 1, .. Bytes.Of(100 + t), (byte)(t % 2)] : Array.Empty<byte>(),
        ]);
        file.Link(dataGroup, 2, file.Block("DT", [], Bytes.Join(records)));
    });
}
