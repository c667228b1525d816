using LoadSpec.Damage;
using LoadSpec.Reliability.Gears;

namespace LoadSpec.Planning;

/// <summary>What in a rig's loads could make it seem to have delivered more, or less, than it has.</summary>
internal static class DeliveryWarnings
{
    private const double NotableShare = 0.01;

    // An offset of 1.6 % of the amplitude takes a tenth off one flank's damage at p = 6.61.
    private const double SparedFlank = 0.9;

    // In shares of the highest torque. Less noise than this is not what sets the two counts apart.
    private const double NotableNoise = 0.002;

    public static IEnumerable<string> Of(RigTarget target, IReadOnlyList<RigCounter> logs) =>
        [.. OfPeak(target, logs), .. OfTorque(target, logs), .. OfOffset(target, logs), .. OfAngle(target, logs)];

    /// <summary>Beyond what noise explains, which reaches six deviations once in 10⁹ samples.</summary>
    private static bool IsOverloaded(RigTarget target, RigCounter log) =>
        log.PeakTorqueNm > Math.Max(RigScreen.Ceiling * target.Test.PeakNm, target.Test.PeakNm + (6 * log.NoiseNm));

    private static IEnumerable<string> OfPeak(RigTarget target, IReadOnlyList<RigCounter> logs)
    {
        RigCounter highest = logs.MaxBy(log => log.PeakTorqueNm)!;
        double peakNm = highest.PeakTorqueNm, testNm = target.Test.PeakNm;
        string peak = $"{Figures.Round(peakNm)} N·m ({highest.Log}, sample {Figures.Exact(highest.PeakSample)})";
        if (target.Gears is { } gears && StaticLimitNm(gears.Rating) is var limitNm && peakNm > limitNm)
        {
            yield return $"The torque reaches {peak}, above the gears' static limit of about {Figures.Round(limitNm, 3)} N·m. If that "
                + "load was real, the specimen may be damaged and the test void. Inspect it.";
        }

        if (logs.Any(log => IsOverloaded(target, log)))
        {
            yield return $"The torque reaches {peak}, above the test torque of {Figures.Round(testNm)} N·m. The plan's checks do not "
                + "cover such loads, and the cautious figures give no credit for them.";
        }
        else if (peakNm < target.Test.Blocks.Select(block => block.PeakNm).DefaultIfEmpty(testNm).Min() / 2)
        {
            yield return $"The torque reaches only {peak}, against a test torque of {Figures.Round(testNm)} N·m. Check the column, its "
                + "unit and the rig.";
        }
    }

    private static IEnumerable<string> OfTorque(RigTarget target, IReadOnlyList<RigCounter> logs)
    {
        double doubtful = target.Laws.OfType<CycleMode>().Select(law => DoubtfulShare(law, logs)).DefaultIfEmpty().Max();
        if (!(doubtful > NotableShare))
        {
            yield break;
        }

        long spikes = logs.Sum(log => log.Spikes);
        if (spikes > 0 || logs.Any(log => IsOverloaded(target, log)))
        {
            string samples = spikes > 0 ? $"; {Figures.Count(spikes, "sample")} stood far out from the neighbours" : "";
            yield return $"Spikes, dropouts or overloads carry up to {Figures.Percent(doubtful)} of the logged damage{samples}. "
                + "Go by the cautious figures.";
        }

        RigCounter noisiest = logs.MaxBy(log => log.NoiseNm)!;
        if (noisiest.NoiseNm > NotableNoise * target.Test.PeakNm)
        {
            yield return $"The torque has noise of {Figures.Round(noisiest.NoiseNm, 2)} N·m rms ({noisiest.Log}), which lifts its peaks "
                + $"and carries up to {Figures.Percent(doubtful)} of the logged damage. Go by the cautious figures, which are without it.";
        }
    }

    /// <summary>The blocks of an optimal programme are meant to be offset.</summary>
    private static IEnumerable<string> OfOffset(RigTarget target, IReadOnlyList<RigCounter> logs)
    {
        if (target.Test.Programme == Programme.Optimal || !logs.Any(log => log.Cycles >= 1))
        {
            yield break;
        }

        foreach (GearMode mode in target.Modes.Select(mode => mode.Mode).OfType<GearMode>().Where(mode => mode.IsOneSided))
        {
            (double positive, double negative) = logs.Screened(mode.Held);
            double reversed = logs.Screened(mode).Positive, weaker = Math.Min(positive, negative);
            if (weaker < SparedFlank * reversed)
            {
                yield return $"The wave is offset or one-sided: the flanks under {(positive < negative ? "positive" : "negative")} torque "
                    + $"got {Figures.Percent(weaker / reversed)} of the {mode.Name} damage that its amplitude stands for. Go by "
                    + "the cautious figures, and check the rig's neutral and the zero of its torque cell.";
            }
        }
    }

    private static IEnumerable<string> OfAngle(RigTarget target, IReadOnlyList<RigCounter> logs)
    {
        MotionMode[] laws = [.. target.Laws.OfType<MotionMode>()];
        if (!logs.Any(log => log.HasAngle))
        {
            yield break;
        }

        double spanDeg = RigScreen.SpanDeg(target.Test);
        RigCounter wildest = logs.MaxBy(log => log.WildSwingDeg)!;
        if (laws is [] || spanDeg == 0)
        {
            yield return "The plan has no stroke, so the angle was not used. Give stroke_deg under [test], and plan again.";
            yield break;
        }

        if (wildest.WildSwingDeg > 0)
        {
            yield return $"The angle swings by {Figures.Round(wildest.WildSwingDeg)}° ({wildest.Log}), and the plan by "
                + $"{Figures.Round(spanDeg)}°. The cautious figures give no credit for that motion. Check that it is the actuator's shaft, "
                + "its unit, and that it does not wrap round.";
            yield break;
        }

        // The screen drops the ends of each log, which can cost a swing and a reversal at each.
        double doubtful = DoubtfulShare(RigCounter.Travel, logs, 2 * logs.Count * spanDeg);
        if (laws.Any(law => law.OfReversal > 0))
        {
            doubtful = Math.Max(doubtful, DoubtfulShare(RigCounter.Reversals, logs, 2 * logs.Count));
        }

        if (doubtful > NotableShare)
        {
            yield return $"Noise or spikes in the angle carry up to {Figures.Percent(doubtful)} of the logged motion. Go by the cautious "
                + "figures, which are without them.";
        }
    }

    private static double DoubtfulShare(DamageMode law, IReadOnlyList<RigCounter> logs, double allowance = 0)
    {
        double logged = logs.Logged(law).Larger;
        return logged > 0 ? 1 - ((logs.Screened(law).Larger + allowance) / logged) : 0;
    }

    /// <summary>
    /// Contact stress goes as the square root of torque, and root stress in step with it. The load factors are held as rated.
    /// </summary>
    private static double StaticLimitNm(GearTrainRating rating) => rating.PeakTorqueNm * rating.Stages
        .SelectMany(stage => (GearRating[])[stage.Pinion, stage.Gear])
        .Min(gear => Math.Min(Math.Pow(gear.Pitting.StaticSafetyFactor, 2), gear.Bending.StaticSafetyFactor));
}
