using MathNet.Numerics.Distributions;

namespace LoadSpec.Planning;

/// <summary>How far the mean damage of a flight may lie above that of the logged ones. No bound holds for every fleet.</summary>
/// <param name="sample">The flights, in the governing mode.</param>
/// <param name="exponent">p of that mode.</param>
/// <param name="maxTorqueNm">The stall torque, which no flight passes unless a logged one does.</param>
internal sealed class UpperEstimate(FlightSample sample, double exponent, double maxTorqueNm)
{
    private const int FewestFlights = 5;
    private const int TailPoints = 1000;
    private const double Risk = 0.05;

    public bool IsKnown => sample.FewestFlown >= FewestFlights && sample.HasPeaks;

    /// <summary>The mean with the tail extrapolated, over the logged mean.</summary>
    public double TailRatio() => Ratio((start, end, _) => Tail(start, end, isBound: false));

    /// <summary>The larger of the studentised bootstrap's bound and the tail's, over the logged mean; never below 1.</summary>
    public double BoundRatio(int seed)
    {
        List<double>[] pivots = [.. sample.Missions.Select(_ => new List<double>())];
        double[] means = [.. sample.Missions.Select(mission => Moments(sample.Damage[mission.Start..mission.End], []).Mean)];
        foreach (int[] drawn in Bootstrap.Draws(sample, (ulong)seed).Take(Bootstrap.Resamples(sample)))
        {
            foreach ((int mission, (int start, int end, _)) in sample.Missions.Index())
            {
                pivots[mission].Add(Pivot(sample.Damage[start..end], drawn.AsSpan(start..end), means[mission]));
            }
        }

        return Math.Max(1, Ratio((start, end, mission) =>
            Math.Max(Studentised(sample.Damage[start..end], pivots[mission]), Tail(start, end, isBound: true))));
    }

    /// <summary>
    /// Peaks over threshold, on x = D^(1/p): the ⌈√n⌉ worst flights give way to an exponential tail above the next, cut off at stall.
    /// </summary>
    /// <param name="damage">D of each flight.</param>
    /// <param name="p">The exponent.</param>
    /// <param name="stallOverLargest">x at stall, over the largest x.</param>
    /// <param name="isBound">Whether the tail's mean excess is raised to its upper limit.</param>
    internal static double TailMean(ReadOnlySpan<double> damage, double p, double stallOverLargest, bool isBound)
    {
        double[] falling = [.. damage.ToArray().OrderDescending()];
        int k = (int)Math.Ceiling(Math.Sqrt(falling.Length));
        double[] x = [.. falling.Take(k + 1).Select(d => Math.Pow(d, 1 / p))];
        double threshold = x[k], excess = x.Take(k).Average() - threshold, stall = x[0] * stallOverLargest;
        if (isBound)
        {
            excess *= 2 * k / ChiSquared.InvCDF(2 * k, Risk);
        }

        double inTail = Enumerable.Range(1, TailPoints)
            .Average(j => Math.Pow(Math.Min(threshold - (excess * Math.Log((j - 0.5) / TailPoints)), stall), p));
        return ((k * inTail) + falling.Skip(k).Sum()) / falling.Length;
    }

    private static double Studentised(ReadOnlySpan<double> damage, List<double> pivots)
    {
        pivots.Sort();
        (double mean, double deviation) = Moments(damage, []);
        return mean - (pivots[(int)(Risk * pivots.Count) - 1] * deviation);
    }

    /// <summary>t of one resample. One that drew no damage at all has no mean to floor its deviation by, and takes the sample's.</summary>
    private static double Pivot(ReadOnlySpan<double> damage, ReadOnlySpan<int> drawn, double mean)
    {
        (double drawnMean, double deviation) = Moments(damage, drawn);
        return mean > 0 ? (drawnMean - mean) / Math.Max(deviation, 1e-12 * (drawnMean > 0 ? drawnMean : mean)) : 0;
    }

    /// <summary>With each value as often as it is drawn, or else once. The deviation divides by n.</summary>
    private static (double Mean, double Deviation) Moments(ReadOnlySpan<double> values, ReadOnlySpan<int> drawn)
    {
        double sum = 0, squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += (drawn.IsEmpty ? 1 : drawn[i]) * values[i];
        }

        // In shares of the mean, as the square of a damage may not be a double.
        double mean = sum / values.Length;
        for (int i = 0; i < values.Length && mean > 0; i++)
        {
            double share = (values[i] / mean) - 1;
            squares += (drawn.IsEmpty ? 1 : drawn[i]) * share * share;
        }

        return (mean, mean * Math.Sqrt(squares / values.Length));
    }

    private double Tail(int start, int end, bool isBound)
    {
        ReadOnlySpan<double> damage = sample.Damage[start..end];
        double peakNm = sample.Flight(start + damage.IndexOf(damage.ToArray().Max())).PeakTorqueNm!.Value;
        return TailMean(damage, exponent, peakNm > 0 ? Math.Max(1, maxTorqueNm / peakNm) : 1, isBound);
    }

    /// <summary>Each mission's estimate of its mean damage per flight, added by weight, over the same for the logged means.</summary>
    private double Ratio(Func<int, int, int, double> estimate)
    {
        double estimated = 0, logged = 0;
        foreach ((int mission, (int start, int end, double share)) in sample.Missions.Index())
        {
            double weight = share * (end - start) / sample.HoursOf(start, end);
            estimated += weight * estimate(start, end, mission);
            logged += weight * Moments(sample.Damage[start..end], []).Mean;
        }

        return estimated / logged;
    }
}
