using LoadSpec.Damage;
using LoadSpec.Reliability.Gears;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Verification;

/// <summary>What could make a rig seem to have delivered more, or less, than it has.</summary>
internal static class DeliveryWarnings
{
    private const double NotableShare = 0.01;

    // An offset of 1.6 % of the amplitude takes a tenth off one flank's damage at p = 6.61.
    private const double SparedFlank = 0.9;

    // With 20, a sine's peak can be missed by 1.2 %, which is a tenth of the damage at p = 8.738.
    private const int FewestSamplesPerPeriod = 20;

    public static IEnumerable<string> Of(RigDelivery delivery, List<RigCount> counts, SurfaceResult plan, Level? level) =>
        [.. OfPlan(plan, level), .. OfLoads(counts, plan), .. OfLogs(delivery, counts)];

    private static IEnumerable<string> OfPlan(SurfaceResult plan, Level? level)
    {
        if (plan.Gears is { Safe: false } gears)
        {
            yield return $"UNSAFE: the plan gives a gear a safety factor below 1 ({gears.Weakest}). A failure on the rig may be the "
                + "plan's doing.";
        }

        if (level == Level.Peak)
        {
            yield return "The plan was counted with level = \"peak\". The rig is counted by amplitude, which is the same for a fully "
                + "reversed wave, so that ripple and offset earn no credit.";
        }

        if (plan.Test.CountBasis == CountBasis.Cycles)
        {
            yield return "The plan has count_basis = \"cycles\", so its whole target is half the damage of service.";
        }
    }

    private static IEnumerable<string> OfLoads(List<RigCount> counts, SurfaceResult plan)
    {
        RigCount highest = counts.MaxBy(count => count.Log.PeakTorqueNm)!;
        double peakNm = highest.Log.PeakTorqueNm, testNm = plan.Test.TorqueNm;
        string peak = $"{Figures.Round(peakNm)} N·m ({highest.Log.Path}, sample {Figures.Exact(highest.PeakSample)})";
        if (plan.Gears is { } gears && StaticLimitNm(gears.Rating) is var limitNm && peakNm > limitNm)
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

        double doubtful = Enum.GetValues<FailureMode>().Max(mode =>
            counts.Sum(count => count.AsLogged[mode]) is > 0 and var logged ? 1 - (counts.Sum(count => count.Screened[mode]) / logged) : 0);
        long spikes = counts.Sum(count => count.Log.Spikes);
        if (doubtful > NotableShare && (spikes > 0 || peakNm > SpikeScreen.Ceiling * testNm))
        {
            yield return $"Spikes, dropouts or overloads carry {Figures.Percent(doubtful)} of the logged damage"
                + (spikes > 0 ? $"; {Figures.Count(spikes, "sample")} stood far out from the neighbours" : "")
                + ". Go by the cautious figures.";
        }

        double positive = counts.Sum(count => count.Screened.PositiveFlank), negative = counts.Sum(count => count.Screened.NegativeFlank);
        double reversed = counts.Sum(count => count.Screened.Pitting);
        if (counts.Any(count => count.Screened.Periods >= 1) && Math.Min(positive, negative) < SparedFlank * reversed)
        {
            yield return $"The wave is offset or one-sided: the flanks under {(positive < negative ? "positive" : "negative")} torque got "
                + $"{Figures.Percent(Math.Min(positive, negative) / reversed)} of the pitting damage that its amplitude stands for. Go by "
                + "the cautious figures, and check the rig's neutral and the zero of its torque cell.";
        }
    }

    private static IEnumerable<string> OfLogs(RigDelivery delivery, List<RigCount> counts)
    {
        foreach (RigLog log in delivery.Logs.Where(log => log.DuplicateOf is not null))
        {
            yield return $"{log.Path}: it has the same bytes as {log.DuplicateOf}, and was counted once.";
        }

        Dictionary<(long Samples, double Damage), string> seen = [];
        foreach ((RigLog log, RigDamage damage, _, _, string? overruled) in counts)
        {
            if (damage.Pitting > 0 && !seen.TryAdd((log.Samples, damage.Pitting), log.Path))
            {
                yield return $"{log.Path}: it has the same number of samples and the very same damage as "
                    + $"{seen[(log.Samples, damage.Pitting)]}. Both were counted. If one is a copy, leave it out.";
            }

            if (log.Samples / log.Cycles < FewestSamplesPerPeriod - 0.5)
            {
                yield return $"{log.Path}: it has about {Figures.Round(log.Samples / log.Cycles, 2)} samples a period. With fewer than "
                    + $"{FewestSamplesPerPeriod}, peaks are missed and cannot be told from spikes, so the figures are unsure. Log faster.";
            }

            if (overruled is not null)
            {
                yield return $"{log.Path}: it gives its unit as \"{overruled}\", and \"{log.Unit}\" was used instead.";
            }

            if (log.Skipped.Count > 0)
            {
                yield return $"{log.Path}: skipped or repaired: "
                    + $"{string.Join(", ", log.Skipped.Select(kind => $"{kind.Key} ({Figures.Round(kind.Value, 9)})"))}.";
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
