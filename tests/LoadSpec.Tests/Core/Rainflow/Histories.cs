namespace LoadSpec.Tests.Core.Rainflow;

/// <summary>Seeded histories of the kinds that trouble counters.</summary>
internal static class Histories
{
    private const int Kinds = 10;

    /// <summary>Every kind in turn, from empty to several batches long.</summary>
    public static IEnumerable<double[]> Assorted(int count, int seed)
    {
        var random = new Random(seed);
        for (int i = 0; i < count; i++)
        {
            int length = random.Next(random.Next(4) switch { 0 => 12, 1 => 200, 2 => 1000, _ => 9000 });
            double[] history = Make(i % Kinds, length, random);
            yield return random.Next(3) == 0 ? WithGaps(history, random) : history;
        }
    }

    /// <summary>Every history of that length on the levels 0, 1, …</summary>
    public static IEnumerable<double[]> All(int length, int levels) =>
        Enumerable.Range(0, (int)Math.Pow(levels, length))
            .Select(code => Enumerable.Range(0, length).Select(i => (double)(code / (int)Math.Pow(levels, i) % levels)).ToArray());

    public static double[] Zigzag(int length, Func<int, double> size) =>
        [.. Enumerable.Range(0, length).Select(i => i % 2 == 0 ? size(i) : -size(i))];

    private static double[] Make(int kind, int length, Random random)
    {
        double level = 0;
        int period = random.Next(3, 400);
        Func<int, double> sample = kind switch
        {
            0 => _ => random.NextDouble() - 0.5,
            1 => _ => random.Next(3),
            2 => _ => random.Next(-4, 5),
            3 => _ => level += random.Next(-1, 2),
            4 => _ => random.Next(period) == 0 ? level = random.Next(5) : level,
            5 => i => Math.Round(20 * Math.Sin(i * 6.0 / period)) + random.Next(2),
            6 => i => (i % 2 == 0 ? 1 : -1) * Math.Abs((i % (2 * period)) - period),
            7 => i => (i % 2 == 0 ? 1 : -1) * (random.Next(period) == 0 ? random.Next(6) : 3),
            8 => _ => random.Next(4) switch { 0 => -0.0, 1 => 0.0, 2 => double.Epsilon, _ => -double.Epsilon },
            _ => i => Math.Sin(i * 6.0 / period) + Math.Sin(i * 0.37),
        };
        return [.. Enumerable.Range(0, length).Select(sample)];
    }

    private static double[] WithGaps(double[] history, Random random)
    {
        int spacing = random.Next(2, 300), longest = random.Next(2) == 0 ? 2 : 150;
        for (int i = random.Next(2) * random.Next(spacing); i < history.Length; i += 1 + random.Next(spacing))
        {
            int gap = Math.Min(random.Next(1, longest), history.Length - i);
            history.AsSpan(i, gap).Fill(double.NaN);
            i += gap;
        }

        return history;
    }
}
