using System.Buffers.Binary;
using System.Text;

namespace LoadSpec.Reports.Rig;

/// <summary>Writes an RPC III drive in floating point, with a scale of 1.</summary>
internal static class RpcFile
{
    /// <summary>A rig plays whole frames. This is the shortest that is usual.</summary>
    public const int FrameSamples = 256;

    private const int GroupSamples = 2048, NameBytes = 32, RecordBytes = 128, RecordsInBlock = 4;

    /// <param name="stream">Takes the file.</param>
    /// <param name="rateHz">Samples a second.</param>
    /// <param name="samples">Of each channel, in whole frames.</param>
    /// <param name="channels">Each gives its value at a sample.</param>
    public static void Write(Stream stream, double rateHz, int samples, (string Name, string Unit, Func<int, double> At)[] channels)
    {
        List<(string, string)> keywords =
        [
            ("FILE_TYPE", "TIME_HISTORY"), ("TIME_TYPE", "DRIVE"), ("DATA_TYPE", "FLOATING_POINT"), ("OPERATION", "loadspec drive"),
            ("DELTA_T", Figures.Exact(1 / rateHz)), ("CHANNELS", $"{channels.Length}"), ("FRAMES", $"{samples / FrameSamples}"),
            ("PTS_PER_FRAME", $"{FrameSamples}"), ("PTS_PER_GROUP", $"{GroupSamples}"), ("HALF_FRAMES", "0"), ("REPEATS", "0"),
            ("BYPASS_FILTER", "0"), ("PARTITIONS", "1"), ("PART.CHAN_1", "1"), ("PART.NCHAN_1", $"{channels.Length}"),
        ];
        for (int n = 1; n <= channels.Length; n++)
        {
            keywords.AddRange(
                ($"DESC.CHAN_{n}", channels[n - 1].Name), ($"UNITS.CHAN_{n}", channels[n - 1].Unit), ($"SCALE.CHAN_{n}", "1.0"),
                ($"UPPER_LIMIT.CHAN_{n}", "1.0"), ($"LOWER_LIMIT.CHAN_{n}", "-1.0"), ($"MAP.CHAN_{n}", $"{n}"));
        }

        WriteHeader(stream, keywords);
        byte[] run = new byte[GroupSamples * sizeof(float)];
        for (int first = 0; first < samples; first += GroupSamples)
        {
            foreach ((_, _, Func<int, double> at) in channels)
            {
                // The last group is filled up with the last value, which is no part of any frame.
                for (int i = 0; i < GroupSamples; i++)
                {
                    BinaryPrimitives.WriteSingleLittleEndian(run.AsSpan(i * sizeof(float)), (float)at(Math.Min(first + i, samples - 1)));
                }

                stream.Write(run);
            }
        }
    }

    private static void WriteHeader(Stream stream, List<(string, string)> keywords)
    {
        int records = keywords.Count + 3, blocks = (records + RecordsInBlock - 1) / RecordsInBlock;
        (string Name, string Value)[] all =
            [("FORMAT", "BINARY_IEEE_LITTLE_END"), ("NUM_HEADER_BLOCKS", $"{blocks}"), ("NUM_PARAMS", $"{records}"), .. keywords];
        byte[] header = new byte[blocks * RecordsInBlock * RecordBytes];
        for (int i = 0; i < all.Length; i++)
        {
            Encoding.ASCII.GetBytes(all[i].Name, header.AsSpan(i * RecordBytes));
            Encoding.ASCII.GetBytes(all[i].Value, header.AsSpan((i * RecordBytes) + NameBytes));
        }

        stream.Write(header);
    }
}
