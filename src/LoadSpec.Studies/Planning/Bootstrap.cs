using LoadSpec.Damage;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Planning;

/// <summary>Resamples whole flights within each mission (Efron's percentile method).</summary>
internal static class Bootstrap
{
    private const double SettledHalfWidth = 0.1;
    private const double SettledFlights = 30;

    public static BootstrapResult? Of(FlightSample sample, SurfaceResult plan, int seed)
    {
        if (sample.FewestFlown < 2)
        {
            return null;
        }

        // A large fleet's estimate is close to normal, and fewer draws find its interval as well as it matters.
        int resamples = sample.Flights.Count <= 5000 ? 1000 : 200;
        FlightSample.Rates logged = sample.Estimate(sample.AsLogged)!;
        List<FlightSample.Rates> draws =
            [.. Draws(sample, (ulong)seed).Select(sample.Estimate).OfType<FlightSample.Rates>().Take(resamples)];

        Interval hours = Percentiles(draws.Select(draw =>
            Enum.GetValues<FailureMode>().Max(mode => plan[mode].TestHours * Ratio(draw.Design[(int)mode], logged.Design[(int)mode]))));
        double effective = 1 / sample.Shares(plan.Governing).Sum(share => share * share);
        double halfWidth = (hours.High - hours.Low) / (2 * plan.TestHours);
        double growth = Math.Max(Math.Pow(halfWidth / SettledHalfWidth, 2), SettledFlights / effective);
        return new BootstrapResult
        {
            Resamples = resamples,
            Seed = seed,
            TestHours = hours,
            PittingEquivalentTorqueNm = Torque(FailureMode.Pitting),
            BendingEquivalentTorqueNm = Torque(FailureMode.Bending),
            EffectiveFlights = effective,
            Settled = growth <= 1 + 1e-9,
            FlightsToSettle = (long)Math.Ceiling((sample.Flights.Count * growth) - 1e-6),
        };

        Interval Torque(FailureMode mode) => Percentiles(draws.Select(draw => plan[mode].EquivalentTorqueNm
            * Math.Pow(Ratio(Ratio(draw.Mean[(int)mode], draw.Cycles), logged.Mean[(int)mode] / logged.Cycles), 1 / plan[mode].Exponent)));
    }

    private static double Ratio(double a, double b) => b > 0 ? a / b : 0;

    private static Interval Percentiles(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        int tail = (sorted.Length / 40) - 1;
        return new Interval { Low = sorted[tail], High = sorted[^(tail + 1)] };
    }

    /// <summary>
    /// How often each flight is drawn, without end. The generator is SplitMix64, as System.Random may change between runtimes.
    /// </summary>
    private static IEnumerable<int[]> Draws(FlightSample sample, ulong state)
    {
        int[] drawn = new int[sample.Flights.Count];
        while (true)
        {
            Array.Clear(drawn);
            foreach ((int start, int end, _) in sample.Missions)
            {
                for (int i = start; i < end; i++)
                {
                    ulong z = state += 0x9E3779B97F4A7C15;
                    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
                    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
                    drawn[start + (int)Math.BigMul(z ^ (z >> 31), (ulong)(end - start), out _)]++;
                }
            }

            yield return drawn;
        }
    }
}
