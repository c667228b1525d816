namespace LoadSpec.Tests.Core.Rainflow;

/// <summary>The standard's three-point rules, step by step. They share no code with the counter.</summary>
internal static class AstmE1049
{
    /// <summary>§5.4.4.1, rainflow counting.</summary>
    public static List<(double Range, double Mean, double Count)> Rainflow(IEnumerable<double> samples)
    {
        List<(double, double, double)> counted = [];
        List<double> points = [];
        foreach (double point in PeaksAndValleys(samples))
        {
            // Steps 1 to 3: X is the newest range and Y the one before it. The starting point S is points[0].
            points.Add(point);
            while (points.Count >= 3 && Math.Abs(points[^1] - points[^2]) >= Math.Abs(points[^2] - points[^3]))
            {
                // Step 5 where Y holds S, or else step 4.
                bool holdsStart = points.Count == 3;
                counted.Add(Between(points[^3], points[^2], holdsStart ? 0.5 : 1));
                points.RemoveRange(points.Count - 3, holdsStart ? 1 : 2);
            }
        }

        // Step 6.
        counted.AddRange(points.Zip(points.Skip(1), (a, b) => Between(a, b, 0.5)));
        return counted;
    }

    /// <summary>§5.4.5.2, the simplified count of a repeating history, here begun and ended at its lowest valley.</summary>
    public static List<(double Range, double Mean, double Count)> Repeating(IEnumerable<double> samples)
    {
        double[] history = [.. samples.Where(double.IsFinite)];
        List<(double, double, double)> counted = [];
        List<double> points = [];
        int lowest = history.Length == 0 ? 0 : Array.IndexOf(history, history.Min());
        foreach (double point in PeaksAndValleys(history.Skip(lowest).Concat(history.Take(lowest + 1))))
        {
            points.Add(point);
            while (points.Count >= 3 && Math.Abs(points[^1] - points[^2]) >= Math.Abs(points[^2] - points[^3]))
            {
                counted.Add(Between(points[^3], points[^2], 1));
                points.RemoveRange(points.Count - 3, 2);
            }
        }

        return counted;
    }

    private static (double, double, double) Between(double a, double b, double count) => (Math.Abs(a - b), (a + b) / 2, count);

    private static List<double> PeaksAndValleys(IEnumerable<double> samples)
    {
        double[] all = [.. samples.Where(double.IsFinite)], x = [.. all.Where((value, i) => i == 0 || value != all[i - 1])];
        return [.. x.Where((value, i) => i == 0 || i == x.Length - 1 || (value > x[i - 1]) == (value > x[i + 1]))];
    }
}
