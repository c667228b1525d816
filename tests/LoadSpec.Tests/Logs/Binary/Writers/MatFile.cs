namespace LoadSpec.Tests.Logs.Binary.Writers;

/// <summary>Little-endian MAT v5 files.</summary>
internal static class MatFile
{
    private static readonly Dictionary<Type, int> StoredAs = new()
    {
        [typeof(sbyte)] = 1,
        [typeof(byte)] = 2,
        [typeof(short)] = 3,
        [typeof(ushort)] = 4,
        [typeof(int)] = 5,
        [typeof(uint)] = 6,
        [typeof(float)] = 7,
        [typeof(double)] = 9,
        [typeof(long)] = 12,
        [typeof(ulong)] = 13,
    };

    public static byte[] Of(params byte[][] variables) =>
        [.. Bytes.Text("MATLAB 5.0 MAT-file".PadRight(124)), 0, 1, .. "IM"u8, .. Bytes.Join(variables)];

    public static byte[] Compressed(byte[] variable)
    {
        byte[] packed = Bytes.Zlib(variable);
        return [.. Bytes.Of(15, packed.Length), .. packed];
    }

    public static byte[] Vector<T>(string name, params T[] values)
        where T : struct => Array(name, 6, values.Length, 1, Element(StoredAs[typeof(T)], Bytes.Of(values)));

    public static byte[] Chars(string name, string text) => Array(name, 4, 1, text.Length, Element(4, Bytes.Of(text.ToCharArray())));

    public static byte[] Struct(string name, params (string Name, byte[] Value)[] fields) => Array(
        name,
        2,
        1,
        1,
        [
            .. Element(5, Bytes.Of(32)),
            .. Element(1, Bytes.Join(fields.Select(field => Bytes.Text(field.Name, 32)))),
            .. Bytes.Join(fields.Select(field => field.Value)),
        ]);

    public static byte[] Dashlink<T>(string name, double rateHz, string unit, params T[] values)
        where T : struct => Compressed(Struct(
            name,
            ("data", Vector("", values)),
            ("Rate", Vector("", rateHz)),
            ("Units", Chars("", unit)),
            ("Description", Chars("", $"The {name}"))));

    public static byte[] Array(string name, int flags, int rows, int columns, byte[] content) =>
        Element(
            14, [.. Element(6, Bytes.Of(flags, 0)), .. Element(5, Bytes.Of(rows, columns)), .. Element(1, Bytes.Text(name)), .. content]);

    public static byte[] Element(int type, byte[] content) => content.Length is > 0 and <= 4
        ? [.. Bytes.Of((short)type, (short)content.Length), .. content, .. new byte[4 - content.Length]]
        : [.. Bytes.Of(type, content.Length), .. content, .. new byte[-content.Length & 7]];
}
