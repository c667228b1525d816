using System.Runtime.InteropServices;
using System.Text;

namespace LoadSpec.Simulator.Formats;

/// <summary>Writes waveforms of doubles as NI TDMS, in the group "log". Only the first segment has metadata.</summary>
public static class TdmsWriter
{
    /// <summary><paramref name="value"/> takes a column and a row.</summary>
    public static void Write(
        Stream stream, IReadOnlyList<(string Name, string Unit)> columns, double rateHz, long rows, Func<int, long, double> value,
        int segmentRows = 4096)
    {
        using var file = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        double[] run = new double[segmentRows];
        for (long first = 0; first < rows; first += segmentRows)
        {
            int count = (int)Math.Min(segmentRows, rows - first);
            byte[] metadata = first == 0 || count < segmentRows ? Metadata(columns, rateHz, count) : [];
            file.Write("TDSm"u8);
            file.Write(metadata.Length > 0 ? 0b1110 : 0b1000);
            file.Write(4713);
            file.Write(metadata.Length + ((long)count * columns.Count * sizeof(double)));
            file.Write((long)metadata.Length);
            file.Write(metadata);
            for (int column = 0; column < columns.Count; column++)
            {
                for (int i = 0; i < count; i++)
                {
                    run[i] = value(column, first + i);
                }

                file.Write(MemoryMarshal.AsBytes(run.AsSpan(0, count)));
            }
        }
    }

    private static byte[] Metadata(IReadOnlyList<(string Name, string Unit)> columns, double rateHz, long count)
    {
        const int IndexBytes = 20, DoubleType = 10, TextType = 0x20;
        var bytes = new MemoryStream();
        using var metadata = new BinaryWriter(bytes);
        metadata.Write(columns.Count + 2);
        foreach (string owner in (string[])["/", "/'log'"])
        {
            Text(owner);
            Words(-1, 0);
        }

        foreach ((string name, string unit) in columns)
        {
            Text($"/'log'/'{name.Replace("'", "''", StringComparison.Ordinal)}'");
            Words(IndexBytes, DoubleType, 1);
            metadata.Write(count);
            Words(2);
            Text("wf_increment");
            Words(DoubleType);
            metadata.Write(1 / rateHz);
            Text("unit_string");
            Words(TextType);
            Text(unit);
        }

        return bytes.ToArray();

        void Words(params int[] words) => Array.ForEach(words, metadata.Write);

        void Text(string text)
        {
            metadata.Write(Encoding.UTF8.GetByteCount(text));
            metadata.Write(Encoding.UTF8.GetBytes(text));
        }
    }
}
