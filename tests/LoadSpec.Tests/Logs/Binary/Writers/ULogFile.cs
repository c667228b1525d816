namespace LoadSpec.Tests.Logs.Binary.Writers;

internal static class ULogFile
{
    public static byte[] Of(long startUs, params byte[][] messages) =>
        [.. "ULog"u8, 0x01, 0x12, 0x35, 1, .. Bytes.Of(startUs), .. Bytes.Join(messages)];

    public static byte[] Message(char kind, params byte[] content) => [.. Bytes.Of((ushort)content.Length), (byte)kind, .. content];

    public static byte[] Flags(long incompatible, long appendedAt = 0) => Message('B', Bytes.Of(0, incompatible, appendedAt, 0, 0));

    public static byte[] Format(string format) => Message('F', Bytes.Text(format));

    public static byte[] Subscribe(ushort id, string topic, byte instance = 0) =>
        Message('A', [instance, .. Bytes.Of(id), .. Bytes.Text(topic)]);

    public static byte[] Data(ushort id, long timeUs, byte[] fields) => Message('D', [.. Bytes.Of(id), .. Bytes.Of(timeUs), .. fields]);
}
