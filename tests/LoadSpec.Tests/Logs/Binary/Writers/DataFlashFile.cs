namespace LoadSpec.Tests.Logs.Binary.Writers;

internal static class DataFlashFile
{
    private const byte UnitId = 1, MultiplierId = 2, FormatUnitsId = 3;

    public static byte[] Of(params byte[][] records) =>
    [
        .. Format(128, 86, "FMT", "BBnNZ", "Type,Length,Name,Format,Columns"),
        .. Format(UnitId, 73, "UNIT", "QbZ", "TimeUS,Id,Label"),
        .. Format(MultiplierId, 17, "MULT", "Qbd", "TimeUS,Id,Mult"),
        .. Format(FormatUnitsId, 41, "FMTU", "QBNN", "TimeUS,FmtType,UnitIds,MultIds"),
        .. Bytes.Join(records),
    ];

    public static byte[] Format(byte id, int fieldBytes, string name, string letters, string labels) =>
        [0xA3, 0x95, 128, id, (byte)(3 + fieldBytes), .. Bytes.Text(name, 4), .. Bytes.Text(letters, 16), .. Bytes.Text(labels, 64)];

    public static byte[] Record(byte id, long timeUs, byte[] fields) => [0xA3, 0x95, id, .. Bytes.Of(timeUs), .. fields];

    public static byte[] Unit(char id, string label) => Record(UnitId, 1, [(byte)id, .. Bytes.Text(label, 64)]);

    public static byte[] Multiplier(char id, double value) => Record(MultiplierId, 1, [(byte)id, .. Bytes.Of(value)]);

    public static byte[] FormatUnits(byte id, string units, string multipliers) =>
        Record(FormatUnitsId, 1, [id, .. Bytes.Text(units, 16), .. Bytes.Text(multipliers, 16)]);
}
