using LoadSpec.Damage;
using LoadSpec.Logs;
using LoadSpec.Planning;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;

namespace LoadSpec.Studies.Verification;

/// <summary>Sets the damage in a rig's logs against a plan's target.</summary>
internal static class Verifier
{
    public static RigDelivery Verify(RunResult result, IReadOnlyList<string> patterns, RigLogOptions options)
    {
        if (options is { Angle: null, AngleUnit: not null })
        {
            throw new StudyException("--angle-unit needs --angle. Name the column of the shaft's angle.");
        }

        SurfaceResult plan = Surface(result, options.Surface);
        RigTarget target = TargetOf(result, plan);
        List<RigLogReader> readers = [];
        List<RigLog> logs = [];
        Dictionary<string, string> counted = [], hashes = [];
        foreach (string path in Paths(patterns))
        {
            string sha256 = Hash(path, hashes);
            logs.Add(new RigLog { Path = path, Sha256 = sha256, DuplicateOf = counted.GetValueOrDefault(sha256) });
            if (counted.TryAdd(sha256, path))
            {
                readers.Add(new RigLogReader(path, sha256, options));
            }
        }

        var overlaps = new Overlaps([.. readers], target);
        IReadOnlyList<CountedRigLog> counts = overlaps.Counts;
        Dictionary<string, RigLog> read = counts.ToDictionary(count => count.Log.Sha256!, count => count.Log);
        var delivery = new Delivery(target, [.. counts.Select(count => count.Counter)]);
        return new RigDelivery
        {
            Surface = plan.Name,
            PlanSafe = plan.Safe,
            Governing = plan.Governing,
            TestHours = plan.TestHours,
            TestTorqueNm = plan.Test.TorqueNm,
            Pitting = delivery.Modes[(int)FailureMode.Pitting],
            Bending = delivery.Modes[(int)FailureMode.Bending],
            Warnings =
            [
                .. RigLogWarnings.OfPlan(plan, result.Loads?.Counting.Level), .. delivery.Warnings, .. overlaps.Warnings,
                .. RigLogWarnings.OfLogs(logs, counts),
            ],
            Logs = [.. logs.Select(log => log.DuplicateOf is null ? read[log.Sha256!] : log)],
            DamageRule = plan.Test.DamageRule,
            Parts = delivery.Parts,
            Unproved = delivery.Unproved,
            Blocks = delivery.Blocks,
        };
    }

    /// <summary>From the stored figures, which are those that were signed. Only the parts' laws come from the stored study.</summary>
    private static RigTarget TargetOf(RunResult result, SurfaceResult plan)
    {
        IEnumerable<ModeTarget> modes =
            from failure in Enum.GetValues<FailureMode>()
            let mode = plan[failure]
            select new ModeTarget(new GearMode(failure, mode.Exponent), mode.TestCycles * mode.BlockFactor, mode.TestHours);
        var target = new RigTarget(plan.Test, [.. modes], plan.Gears);

        // Format 1 knew of no parts, and its study need not meet today's checks.
        if (plan.Test.ReachesServicePeak is null)
        {
            return target;
        }

        PlanBasis basis = result.BasisOf(result.Surfaces.ToList().IndexOf(plan));
        return target with { Parts = Part.AllOf(basis.Service, basis.Request) };
    }

    private static SurfaceResult Surface(RunResult result, string? name)
    {
        string names = Spelling.Quoted(result.Surfaces.Select(surface => surface.Name));
        if (name is null)
        {
            return result.Surfaces.Count == 1
                ? result.Surfaces[0]
                : throw new StudyException($"the plan has the surfaces {names}. Choose one with --surface.");
        }

        return result.Surfaces.FirstOrDefault(surface => surface.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new StudyException($"the plan has no surface \"{name}\", only {names}. Choose one with --surface.");
    }

    /// <summary>
    /// Once for each file, since a log that the rig is still writing has other bytes each time. It is opened as its reader opens it, so
    /// none can be counted without a hash.
    /// </summary>
    private static string Hash(string path, Dictionary<string, string> known)
    {
        using Stream bytes = FlightLog.OpenBytes(path, path);
        string file = OperatingSystem.IsWindows() ? RealPath.Of(path).ToUpperInvariant() : RealPath.Of(path);
        return known.TryGetValue(file, out string? sha256) ? sha256 : known[file] = FileHash.Sha256(bytes, null);
    }

    private static List<string> Paths(IReadOnlyList<string> patterns)
    {
        var files = new LogFiles(new OutputList(null));
        List<string> paths = [];
        foreach (string pattern in patterns.Where(pattern => !LogFiles.IsSystemFile(pattern)))
        {
            IReadOnlyList<string> found = File.Exists(pattern) ? [pattern] : files.Expand(pattern, Environment.CurrentDirectory);
            paths.AddRange(found.Count > 0
                ? found.Order(StringComparer.Ordinal)
                : throw new StudyException($"{pattern}: no log is there. Check the path."));
        }

        return paths.Count > 0 ? paths : throw new StudyException("no log of the rig is named. Give at least one.");
    }
}
