using LoadSpec.Damage;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Verification;

/// <summary>What in the plan or the files could make a rig seem to have delivered more, or less, than it has.</summary>
internal static class RigLogWarnings
{
    // With 20, a sine's peak can be missed by 1.2 %, which is a tenth of the damage at p = 8.738.
    private const int FewestSamplesPerPeriod = 20;

    public static IEnumerable<string> OfPlan(SurfaceResult plan, CycleLevel? level)
    {
        if (plan.Gears is { Safe: false } gears)
        {
            yield return $"UNSAFE: the plan gives a gear a safety factor below 1 ({gears.Weakest}). A failure on the rig may be the "
                + "plan's doing.";
        }

        if (level == CycleLevel.Peak)
        {
            yield return "The plan was counted with level = \"peak\". The rig is counted by amplitude, which is the same for a fully "
                + "reversed wave, so that ripple and offset earn no credit.";
        }

        if (plan.Test.CountBasis == CountBasis.Cycles)
        {
            yield return "The plan has count_basis = \"cycles\", so its whole target is half the damage of service.";
        }
    }

    public static IEnumerable<string> OfLogs(IReadOnlyList<RigLog> logs, IReadOnlyList<CountedRigLog> counts)
    {
        foreach (RigLog log in logs.Where(log => log.DuplicateOf is not null))
        {
            yield return $"{log.Path}: it has the same bytes as {log.DuplicateOf}, and was counted once.";
        }

        foreach ((RigLog log, _, IReadOnlyList<string> ofColumns) in counts)
        {
            if (log.Samples / log.Cycles < FewestSamplesPerPeriod - 0.5)
            {
                yield return $"{log.Path}: it has about {Figures.Round(log.Samples / log.Cycles, 2)} samples a period. With fewer than "
                    + $"{FewestSamplesPerPeriod}, peaks are missed and cannot be told from spikes, so the figures are unsure. Log faster.";
            }

            foreach (string warning in ofColumns)
            {
                yield return warning;
            }

            if (log.Skipped.Count > 0)
            {
                yield return $"{log.Path}: skipped or repaired: "
                    + $"{string.Join(", ", log.Skipped.Select(kind => $"{kind.Key} ({Figures.Round(kind.Value, 9)})"))}.";
            }
        }
    }
}
