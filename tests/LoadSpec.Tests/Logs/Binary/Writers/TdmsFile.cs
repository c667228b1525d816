namespace LoadSpec.Tests.Logs.Binary.Writers;

/// <summary>The segments of a TDMS file, in one byte order.</summary>
internal sealed class TdmsFile(bool isBigEndian = false)
{
    public const int Short = 2, Long = 4, Real = 10, Timestamp = 0x44, Interleaved = 1 << 5, NewList = 1 << 2;

    public byte[] Of<T>(params T[] values)
        where T : struct => Bytes.Join(values.Select(value => isBigEndian ? [.. Enumerable.Reverse(Bytes.Of(value))] : Bytes.Of(value)));

    public byte[] Stamps(params double[] seconds) => Of([.. seconds.Select(s => (Int128)Math.ScaleB(s, 64))]);

    public byte[] Index(int type, long count) => [.. Of(20, type, 1), .. Of(count)];

    /// <summary>A 16-bit channel, whose values are input 0 of the scales.</summary>
    public byte[] Daqmx(long count, int buffer, int offset, params int[] widths) =>
        [.. Of(0x1269, -1, 1), .. Of(count), .. Of(1, 3, buffer, offset, 0, 0, widths.Length), .. Of(widths)];

    /// <param name="path">Such as "group/channel".</param>
    /// <param name="index">Null for no data.</param>
    /// <param name="properties">A decimal is a timestamp.</param>
    public byte[] Object(string path, byte[] index, params (string Name, object Value)[] properties) =>
    [
        .. Text($"/'{path.Replace("/", "'/'")}'"), .. index ?? Of(-1), .. Of(properties.Length),
        .. properties.SelectMany(property => (byte[])[.. Text(property.Name), .. Value(property.Value)]),
    ];

    public byte[] Segment(byte[][] objects, byte[] data, int flags = NewList, long? length = null)
    {
        byte[] metadata = objects.Length == 0 ? [] : [.. Of(objects.Length), .. Bytes.Join(objects)];
        flags |= (objects.Length > 0 ? 2 : 0) | (data.Length > 0 ? 8 : 0) | (isBigEndian ? 64 : 0);
        byte[] lengths = Of(length ?? metadata.Length + data.Length, metadata.Length);
        return [.. "TDSm"u8, .. Bytes.Of(flags), .. Of(4713), .. lengths, .. metadata, .. data];
    }

    public static (string, object)[] Linear(int scale, double slope, double intercept, int source) =>
    [
        ($"NI_Scale[{scale}]_Scale_Type", "Linear"), ($"NI_Scale[{scale}]_Linear_Slope", slope),
        ($"NI_Scale[{scale}]_Linear_Y_Intercept", intercept), ($"NI_Scale[{scale}]_Linear_Input_Source", source),
    ];

    private byte[] Text(string text) => [.. Of(Bytes.Text(text).Length), .. Bytes.Text(text)];

    private byte[] Value(object value) => value switch
    {
        string text => [.. Of(0x20), .. Text(text)],
        int whole => Of(7, whole),
        decimal seconds => [.. Of(Timestamp), .. Stamps((double)seconds)],
        _ => [.. Of(Real), .. Of((double)value)],
    };
}
