using MathNet.Numerics;

namespace LoadSpec.Reliability.Life;

/// <summary>The two-sided Kolmogorov–Smirnov test at the 5 % level, for data in which every unit failed at a known time.</summary>
public sealed class KolmogorovSmirnov
{
    private const int MostForExact = 100;

    private KolmogorovSmirnov()
    {
    }

    /// <summary>D, the largest gap between the curve and the data's own distribution.</summary>
    public double Statistic { get; private init; }

    /// <summary>The tabulated limit of D. It is for a curve chosen without the data, and lenient to one fitted to them.</summary>
    public double CriticalValue { get; private init; }

    /// <summary>D exceeds <see cref="CriticalValue"/>.</summary>
    public bool Rejected => Statistic > CriticalValue;

    /// <summary>
    /// The limit of D where shape and scale alone were fitted, by maximum likelihood, to five failures or more; else null.
    /// </summary>
    public double? CriticalValueIfFitted { get; private init; }

    /// <param name="hazards">(t/η)^β of each record, with its count.</param>
    /// <param name="isPlainFit">See <see cref="CriticalValueIfFitted"/>.</param>
    internal static KolmogorovSmirnov Of(IEnumerable<(double Hazard, long Count)> hazards, bool isPlainFit)
    {
        (double Hazard, long Count)[] sorted = [.. hazards];
        Array.Sort(Array.ConvertAll(sorted, entry => entry.Hazard), sorted);
        long units = sorted.Sum(entry => entry.Count);
        double gap = 0, below = 0;
        foreach ((double hazard, long count) in sorted)
        {
            double share = 1 - Math.Exp(-hazard);
            gap = Math.Max(gap, Math.Max(share - (below / units), ((below + count) / units) - share));
            below += count;
        }

        return new KolmogorovSmirnov
        {
            Statistic = gap,
            CriticalValue = Critical(units),
            CriticalValueIfFitted = isPlainFit && units >= 5 ? CriticalIfFitted(units) : null,
        };
    }

    internal static double Critical(long n)
    {
        if (n <= MostForExact)
        {
            return Roots.Positive(d => d >= 1 ? 1 : Distribution((int)n, d) - 0.95, 1.3 / Math.Sqrt(n + 1));
        }

        // Kolmogorov's limit 1.3581 holds for x + 1/(6√n) + (x − 1)/(4n), with x = √n·D (Vrbik, 2018), to 0.03 %.
        double root = Math.Sqrt(n), quarter = 0.25 / n;
        return (1.3580986 - (1 / (6 * root)) + quarter) / (1 + quarter) / root;
    }

    /// <summary>
    /// D's distribution depends on n alone here too. The constants smooth a simulation of it, to 1 % for n from 5 to 1,500.
    /// </summary>
    internal static double CriticalIfFitted(long n) => (0.8937 - (0.1616 / Math.Sqrt(n)) - (0.1823 / n)) / Math.Sqrt(n);

    /// <summary>P(D &lt; d) = n!/nⁿ·(Hⁿ)_kk, by Durbin's matrix as in Marsaglia, Tsang and Wang (2003).</summary>
    private static double Distribution(int n, double d)
    {
        int k = (int)(n * d) + 1, m = (2 * k) - 1;
        double h = k - (n * d);
        var matrix = new double[m, m];
        for (int i = 0; i < m; i++)
        {
            for (int j = 0; j <= Math.Min(i + 1, m - 1); j++)
            {
                double edge = (j == 0 ? Math.Pow(h, i + 1) : 0) + (i == m - 1 ? Math.Pow(h, m - j) : 0);
                double corner = j == 0 && i == m - 1 ? Math.Pow(Math.Max(0, (2 * h) - 1), m) : 0;
                matrix[i, j] = (1 - edge + corner) / SpecialFunctions.Factorial(i - j + 1);
            }
        }

        double[] column = new double[m];
        column[k - 1] = 1;
        for (int power = 1; power <= n; power++)
        {
            double[] next = new double[m];
            for (int i = 0; i < m; i++)
            {
                for (int j = 0; j <= Math.Min(i + 1, m - 1); j++)
                {
                    next[i] += matrix[i, j] * column[j] * power / n;
                }
            }

            column = next;
        }

        return column[k - 1];
    }
}
