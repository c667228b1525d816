using System.Runtime.InteropServices;
using System.Text;

namespace LoadSpec.Simulator.Formats;

/// <summary>Writes an RPC III response in floating point. Its frames are as short as they must be to hold the rows exactly.</summary>
public static class RpcWriter
{
    private const int GroupRows = 2048;

    /// <summary><paramref name="value"/> takes a column and a row.</summary>
    public static void Write(
        Stream stream, IReadOnlyList<(string Name, string Unit)> columns, double rateHz, long rows, Func<int, long, double> value)
    {
        long frameRows = Math.Min(1024, rows & -rows);
        stream.Write(Header(
            "BINARY_IEEE_LITTLE_END",
            [
                "FILE_TYPE=TIME_HISTORY", "TIME_TYPE=RESPONSE", "DATA_TYPE=FLOATING_POINT", $"DELTA_T={Figures.Exact(1 / rateHz)}",
                $"CHANNELS={columns.Count}", $"PTS_PER_FRAME={frameRows}", $"FRAMES={rows / frameRows}", $"PTS_PER_GROUP={GroupRows}",
                .. columns.SelectMany(
                    (one, i) => (string[])[$"DESC.CHAN_{i + 1}={one.Name}", $"UNITS.CHAN_{i + 1}={one.Unit}", $"SCALE.CHAN_{i + 1}=1"]),
            ]));
        float[] run = new float[GroupRows];
        for (long first = 0; first < rows; first += GroupRows)
        {
            for (int column = 0; column < columns.Count; column++)
            {
                for (int i = 0; i < GroupRows; i++)
                {
                    run[i] = first + i < rows ? (float)value(column, first + i) : 0;
                }

                stream.Write(MemoryMarshal.AsBytes(run.AsSpan()));
            }
        }
    }

    /// <summary>Each of <paramref name="keywords"/> reads NAME=value.</summary>
    public static byte[] Header(string format, string[] keywords)
    {
        int records = keywords.Length + 3, blocks = (records + 3) / 4;
        string[] all = [$"FORMAT={format}", $"NUM_HEADER_BLOCKS={blocks}", $"NUM_PARAMS={records}", .. keywords];
        IEnumerable<string> fields = all.Select(pair => pair.Split('=', 2)).Select(p => p[0].PadRight(32, '\0') + p[1].PadRight(96, '\0'));
        return Encoding.Latin1.GetBytes(string.Concat(fields).PadRight(512 * blocks, '\0'));
    }
}
