using LoadSpec.Logs;

namespace LoadSpec.Tests.Logs.Binary;

/// <summary>Damages a file at random, and checks the contract of a log on what is left.</summary>
internal static class Mutations
{
    private const long MostAllocated = 256L << 20;

    private static readonly byte[][] Extremes =
        [[0], [0xFF], [0x7F], [0x80], [0, 0, 0, 0], [0xFF, 0xFF, 0xFF, 0xFF], [0xFF, 0xFF, 0xFF, 0x7F], [0xFE, 0xFF, 0xFF, 0xFF, 0x07]];

    public static byte[] Mutate(byte[] file, Random random)
    {
        for (int left = random.Next(1, 4); left > 0 && file.Length > 0; left--)
        {
            int at = random.Next(file.Length), from = random.Next(file.Length), length = random.Next(1, 40);
            byte[] written = random.Next(3) switch
            {
                0 => [(byte)(file[at] ^ (1 << random.Next(8)))],
                1 => [(byte)random.Next(256)],
                _ => Extremes[random.Next(Extremes.Length)],
            };
            file = random.Next(12) switch
            {
                0 => file[..at],
                1 => [.. file[..at], .. file[Math.Min(file.Length, at + length)..]],
                2 => [.. file[..at], .. file[from..Math.Min(file.Length, from + length)], .. file[at..]],
                _ => [.. file[..at], .. written, .. file[Math.Min(file.Length, at + written.Length)..]],
            };
        }

        return file;
    }

    /// <summary>True for a result, false for a refusal. Anything else is thrown.</summary>
    public static bool Survey(string path, LogOptions options)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        bool read = true;
        try
        {
            using var log = FlightLog.Open(path, options);
            double[] lastS = new double[log.Channels.Count];
            ChannelRequest[] all = [.. log.Channels.Select(channel => new ChannelRequest(channel) { Lenient = true })];
            ReadSummary summary = log.Read(all, (i, timesS, values) =>
            {
                for (int k = 0; k < timesS.Length; lastS[i] = timesS[k++])
                {
                    Require(
                        timesS[k] >= lastS[i] && double.IsFinite(timesS[k]) && double.IsFinite(values[k]),
                        "Time fell, or a number is not finite.");
                }
            });
            Require(lastS.All(timeS => timeS <= summary.EndS), "A sample lies after the end.");
        }
        catch (LogException)
        {
            read = false;
        }

        Require(GC.GetAllocatedBytesForCurrentThread() - before < MostAllocated, "A small file took much memory.");
        return read;
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidOperationException(fault);
        }
    }
}
