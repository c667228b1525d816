using LoadSpec.Damage;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;

namespace LoadSpec.Studies.Verification;

/// <summary>Sets the damage in a rig's logs against a plan's target.</summary>
internal static class Verifier
{
    // An absurd load to the power of 200 is infinite, which JSON cannot hold.
    private const double LargestShare = 1e300;

    public static RigDelivery Verify(RunResult result, IReadOnlyList<string> patterns, RigLogOptions options)
    {
        SurfaceResult plan = Surface(result, options.Surface);
        List<RigCount> counts = [];
        List<RigLog> logs = [];
        Dictionary<string, string> counted = [];
        foreach (string path in Paths(patterns))
        {
            string? sha256 = FileHash.Sha256(path);
            if (sha256 is not null && !counted.TryAdd(sha256, path))
            {
                logs.Add(new RigLog { Path = path, Sha256 = sha256, DuplicateOf = counted[sha256] });
                continue;
            }

            counts.Add(RigCounter.Count(path, sha256, plan, options));
            logs.Add(counts[^1].Log);
        }

        var delivery = new RigDelivery
        {
            Surface = plan.Name,
            PlanSafe = plan.Safe,
            Governing = plan.Governing,
            TestHours = plan.TestHours,
            TestTorqueNm = plan.Test.TorqueNm,
            Pitting = Mode(plan, FailureMode.Pitting, counts),
            Bending = Mode(plan, FailureMode.Bending, counts),
            Logs = logs,
        };
        return delivery with { Warnings = [.. DeliveryWarnings.Of(delivery, counts, plan, result.Loads?.Counting.Level)] };
    }

    private static ModeDelivery Mode(SurfaceResult plan, FailureMode mode, List<RigCount> counts)
    {
        double target = plan[mode].TestCycles * plan[mode].BlockFactor, logged = counts.Sum(count => count.AsLogged[mode]);
        double cautious = Math.Min(logged, counts.Sum(count => count.Screened[mode]));
        if (mode == FailureMode.Pitting)
        {
            cautious = Math.Min(
                cautious, Math.Min(counts.Sum(count => count.Screened.PositiveFlank), counts.Sum(count => count.Screened.NegativeFlank)));
        }

        return new ModeDelivery
        {
            TargetCycles = target,
            DeliveredShare = Share(logged),
            HoursLeft = HoursLeft(logged),
            CautiousShare = Share(cautious),
            CautiousHoursLeft = HoursLeft(cautious),
        };

        double Share(double damage) => damage > 0 ? Math.Min(damage / target, LargestShare) : 0;

        double HoursLeft(double damage) => Math.Max(0, 1 - Share(damage)) * plan[mode].TestHours;
    }

    private static SurfaceResult Surface(RunResult result, string? name)
    {
        string names = Spelling.Quoted(result.Surfaces.Select(surface => surface.Name));
        return name is null
            ? result.Surfaces is [var only]
                ? only
                : throw new StudyException($"the plan has the surfaces {names}. Choose one with --surface.")
            : result.Surfaces.FirstOrDefault(surface => surface.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new StudyException($"the plan has no surface \"{name}\", only {names}. Choose one with --surface.");
    }

    private static List<string> Paths(IReadOnlyList<string> patterns)
    {
        var files = new LogFiles(new OutputList(null));
        List<string> paths = [];
        foreach (string pattern in patterns)
        {
            IReadOnlyList<string> found = File.Exists(pattern) ? [pattern] : files.Expand(pattern, Environment.CurrentDirectory);
            paths.AddRange(found.Count > 0
                ? found.Order(StringComparer.Ordinal)
                : throw new StudyException($"{pattern}: no log is there. Check the path."));
        }

        return paths.Count > 0 ? paths : throw new StudyException("no log of the rig is named. Give at least one.");
    }
}
