using LoadSpec.Damage;
using LoadSpec.Reliability.Gears;

namespace LoadSpec.Planning;

/// <summary>What in a rig's loads could make it seem to have delivered more, or less, than it has.</summary>
internal static class DeliveryWarnings
{
    private const double NotableShare = 0.01;

    // An offset of 1.6 % of the amplitude takes a tenth off one flank's damage at p = 6.61.
    private const double SparedFlank = 0.9;

    public static IEnumerable<string> Of(RigTarget target, IReadOnlyList<RigCounter> logs) =>
        [.. OfPeak(target, logs), .. OfSpikes(target, logs), .. OfOffset(target, logs)];

    private static IEnumerable<string> OfPeak(RigTarget target, IReadOnlyList<RigCounter> logs)
    {
        RigCounter highest = logs.MaxBy(log => log.PeakTorqueNm)!;
        double peakNm = highest.PeakTorqueNm, testNm = target.Test.TorqueNm;
        string peak = $"{Figures.Round(peakNm)} N·m ({highest.Log}, sample {Figures.Exact(highest.PeakSample)})";
        if (target.Gears is { } gears && StaticLimitNm(gears.Rating) is var limitNm && peakNm > limitNm)
        {
            yield return $"The torque reaches {peak}, above the gears' static limit of about {Figures.Round(limitNm, 3)} N·m. If that "
                + "load was real, the specimen may be damaged and the test void. Inspect it.";
        }

        if (peakNm > SpikeScreen.Ceiling * testNm)
        {
            yield return $"The torque reaches {peak}, above the test torque of {Figures.Round(testNm)} N·m. The plan's checks do not "
                + "cover such loads, and the cautious figures give no credit for them.";
        }
        else if (peakNm < testNm / 2)
        {
            yield return $"The torque reaches only {peak}, against a test torque of {Figures.Round(testNm)} N·m. Check the column, its "
                + "unit and the rig.";
        }
    }

    private static IEnumerable<string> OfSpikes(RigTarget target, IReadOnlyList<RigCounter> logs)
    {
        double doubtful = Enumerable.Range(0, target.Modes.Count).Max(DoubtfulShare);
        long spikes = logs.Sum(log => log.Spikes);
        bool isOverloaded = logs.Max(log => log.PeakTorqueNm) > SpikeScreen.Ceiling * target.Test.TorqueNm;
        if (doubtful > NotableShare && (spikes > 0 || isOverloaded))
        {
            string samples = spikes > 0 ? $"; {Figures.Count(spikes, "sample")} stood far out from the neighbours" : "";
            yield return $"Spikes, dropouts or overloads carry {Figures.Percent(doubtful)} of the logged damage{samples}. "
                + "Go by the cautious figures.";
        }

        double DoubtfulShare(int mode)
        {
            double logged = logs.Sum(log => log.Damage[mode]);
            return logged > 0 ? 1 - (logs.Sum(log => log.Screened.Reversed[mode]) / logged) : 0;
        }
    }

    private static IEnumerable<string> OfOffset(RigTarget target, IReadOnlyList<RigCounter> logs)
    {
        foreach ((int i, ModeTarget mode) in target.Modes.Index().Where(mode => mode.Item.Mode is GearMode { IsOneSided: true }))
        {
            double positive = logs.Sum(log => log.Screened.PositiveSide[i]), negative = logs.Sum(log => log.Screened.NegativeSide[i]);
            double reversed = logs.Sum(log => log.Screened.Reversed[i]), weaker = Math.Min(positive, negative);
            if (logs.Any(log => log.Screened.Periods >= 1) && weaker < SparedFlank * reversed)
            {
                yield return $"The wave is offset or one-sided: the flanks under {(positive < negative ? "positive" : "negative")} torque "
                    + $"got {Figures.Percent(weaker / reversed)} of the {mode.Mode.Name} damage that its amplitude stands for. Go by "
                    + "the cautious figures, and check the rig's neutral and the zero of its torque cell.";
            }
        }
    }

    /// <summary>
    /// Contact stress goes as the square root of torque, and root stress in step with it. The load factors are held as rated.
    /// </summary>
    private static double StaticLimitNm(GearTrainRating rating) => rating.PeakTorqueNm * rating.Stages
        .SelectMany(stage => (GearRating[])[stage.Pinion, stage.Gear])
        .Min(gear => Math.Min(Math.Pow(gear.Pitting.StaticSafetyFactor, 2), gear.Bending.StaticSafetyFactor));
}
