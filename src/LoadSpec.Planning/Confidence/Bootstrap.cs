using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>Resamples whole flights within each mission (Efron's percentile method).</summary>
internal static class Bootstrap
{
    private const double SettledHalfWidth = 0.1;
    private const double SettledFlights = 30;

    public static Spread? Of(Demand demand, double torqueNm, TestRequest request)
    {
        FlightSample sample = demand.Governing(torqueNm).Sample;
        if (sample.FewestFlown < 2)
        {
            return null;
        }

        int resamples = Resamples(sample);
        IReadOnlyList<ModeDemand> modes = demand.Modes;
        FlightSample.Rates[] logged = [.. modes.Select(mode => mode.Sample.AsLogged())];
        double[] plannedH = [.. modes.Select(mode => AcceleratedTest.Hours(mode.Periods(torqueNm), request.FrequencyHz))];
        FlightSample.Rates[][] draws = [.. Draws(sample, (ulong)request.Seed)
            .Select(drawn => modes.Select(mode => mode.Sample.Estimate(drawn)).OfType<FlightSample.Rates>().ToArray())
            .Where(rates => rates.Length > 0).Take(resamples)];

        Interval hours = Percentiles(
            draws.Select(draw => draw.Select((rates, m) => plannedH[m] * Ratio(rates.Design, logged[m].Design)).Max()));
        double effective = 1 / sample.Shares().Sum(share => share * share);
        double halfWidth = (hours.High - hours.Low) / (2 * plannedH.Max());
        double growth = Math.Max(Math.Pow(halfWidth / SettledHalfWidth, 2), SettledFlights / effective);
        return new Spread
        {
            Resamples = resamples,
            TestHours = hours,
            EquivalentTorquesNm = [.. modes.Select((mode, m) => Percentiles(draws.Select(draw => EquivalentNm(mode, draw[m], logged[m]))))],
            EffectiveFlights = effective,
            Settled = growth <= 1 + 1e-9,
            FlightsToSettle = (long)Math.Ceiling((sample.Count * growth) - 1e-6),
        };
    }

    /// <summary>A large fleet's estimate is close to normal, and fewer draws find its spread as well as it matters.</summary>
    public static int Resamples(FlightSample sample) => sample.Count <= 5000 ? 1000 : 200;

    private static double EquivalentNm(ModeDemand mode, FlightSample.Rates drawn, FlightSample.Rates logged) =>
        mode.EquivalentTorqueNm(Ratio(Ratio(drawn.Mean, drawn.Cycles), logged.Mean / logged.Cycles));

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
    public static IEnumerable<int[]> Draws(FlightSample sample, ulong state)
    {
        int[] drawn = new int[sample.Count];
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
