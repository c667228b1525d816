using CsvHelper;

namespace LoadSpec.Benchmarks.Counting;

/// <summary>The histories on which counters are timed: two simulated, with a fixed seed, and one recorded.</summary>
internal static class Histories
{
    public const int Length = 10_000_000;

    public const string Noise = "white noise";

    private const string Smooth = "smooth", Elevator = "Citation elevator";
    private const string ElevatorLog = "logs/citation/flight-a.csv";

    /// <summary>The signals at hand. Says why one is left out.</summary>
    public static string[] Names(TextWriter notes) =>
        Shared(ElevatorLog, "the " + Elevator, notes) is null ? [Noise, Smooth] : [Noise, Smooth, Elevator];

    public static double[] Make(string name) => name switch
    {
        Noise => WhiteNoise(),
        Smooth => LowPassed(WhiteNoise()),
        _ => Tiled(ElevatorDeg()),
    };

    /// <summary>The path of a file of ../shared, or null, with a note, where it is absent.</summary>
    public static string? Shared(string path, string purpose, TextWriter notes)
    {
        string full = Path.GetFullPath(Path.Combine(Programs.Root, "..", "shared", path));
        if (File.Exists(full))
        {
            return full;
        }

        notes.WriteLine($"Skipped {purpose}: it needs ../shared/{path}, which is not part of the project.");
        return null;
    }

    private static double[] WhiteNoise()
    {
        var random = new Random(1049);
        var samples = new double[Length];
        for (int i = 0; i < Length; i++)
        {
            // Box and Muller.
            samples[i] = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        }

        return samples;
    }

    private static double[] LowPassed(double[] samples)
    {
        // By Rice's formula, noise through three first-order lags of rate k turns √3·k/π times a sample: 5 % here.
        double gain = 1 - Math.Exp(-0.05 * Math.PI / Math.Sqrt(3)), first = 0, second = 0, third = 0;
        foreach (ref double sample in samples.AsSpan())
        {
            first += gain * (sample - first);
            second += gain * (first - second);
            sample = third += gain * (second - third);
        }

        return samples;
    }

    private static double[] Tiled(double[] tile)
    {
        var samples = new double[Length];
        for (int i = 0; i < Length; i++)
        {
            samples[i] = tile[i % tile.Length];
        }

        return samples;
    }

    private static double[] ElevatorDeg()
    {
        using var reader = CsvReader.FromFile(Shared(ElevatorLog, Elevator, TextWriter.Null)!);
        var samples = new List<double>();
        while (reader.Read())
        {
            samples.Add(reader.Parse<double>(reader.GetFieldIndex("delta_e")));
        }

        return [.. samples];
    }
}
