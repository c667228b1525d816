namespace LoadSpec.Planning;

/// <summary>The test torque as given, or solved for a duration or for the shortest test.</summary>
internal static class TestTorque
{
    private const double ScanStep = 0.97;
    private const int MaxScanSteps = 200;

    /// <summary>
    /// The gears' least safety factor in the test at a torque. Once it is below <paramref name="enough"/>, any such figure will do.
    /// </summary>
    public delegate double LeastSafetyFactor(double torqueNm, double enough);

    public static (double TorqueNm, TorqueChoice Choice) Choose(TestRequest test, Demand demand, LeastSafetyFactor? least)
    {
        if (test.TorqueNm is { } givenNm)
        {
            return (givenNm, TorqueChoice.Given);
        }

        if (test.DurationH is { } hours)
        {
            return (demand.TorqueNm(hours * 3600 * test.FrequencyHz), TorqueChoice.Duration);
        }

        double limitNm = Figures.RoundDown(demand.PowerLawLimitNm);
        return least is null || !(limitNm > 0)
            ? (limitNm, TorqueChoice.ShortestByPowerLaw)
            : Shortest(demand, limitNm, test.SafetyFactor, least);
    }

    /// <summary>
    /// A higher torque needs fewer cycles, so a safety factor does not simply fall with it and bisection alone could miss the highest
    /// torque that passes. The search steps down from the power law's limit, as far as a test with no acceleration, and then bisects.
    /// </summary>
    private static (double TorqueNm, TorqueChoice Choice) Shortest(Demand demand, double limitNm, double wanted, LeastSafetyFactor least)
    {
        double lowestNm = demand.TorqueNm(demand.Modes.Max(mode => mode.LoadApplications) / 2);
        (double torqueNm, double failsNm, double bestNm, double best) = (limitNm, limitNm, limitNm, 0);
        for (int step = 0; step == 0 || (step < MaxScanSteps && torqueNm >= lowestNm); step++)
        {
            double factor = least(torqueNm, wanted);
            if (factor >= wanted)
            {
                return step == 0 ? (torqueNm, TorqueChoice.ShortestByPowerLaw) : (Bisect(torqueNm, failsNm), TorqueChoice.ShortestByGears);
            }

            (bestNm, best) = factor > best ? (torqueNm, factor) : (bestNm, best);
            (failsNm, torqueNm) = (torqueNm, Figures.RoundDown(torqueNm * ScanStep));
        }

        return (bestNm, TorqueChoice.ShortestUnmet);

        double Bisect(double lowNm, double highNm)
        {
            while (true)
            {
                double middleNm = Figures.RoundDown((lowNm + highNm) / 2 * (1 + 1e-9));
                if (!(middleNm > lowNm && middleNm < highNm))
                {
                    return lowNm;
                }

                (lowNm, highNm) = least(middleNm, wanted) >= wanted ? (middleNm, highNm) : (lowNm, middleNm);
            }
        }
    }
}
