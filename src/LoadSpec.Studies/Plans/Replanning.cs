using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Plans;

/// <summary>A new plan from loads that are already counted.</summary>
internal static class Replanning
{
    public static RunResult Plan(StudyFile study, string path, double? flightHours)
    {
        if (!ResultFile.LooksLikeOne(path))
        {
            (ServiceLoads[] typed, LogResult file) = TypedSpectrum.Read(path, study, flightHours);
            return Plan(study, typed, [file], DamageRule.Amplitude);
        }

        if (flightHours is not null)
        {
            throw new StudyException($"{path}: a result knows its own flight hours. Leave out --hours.");
        }

        RunResult stored = ResultFile.Read(path);
        DamageRule rule = stored.Surfaces[0].Test.DamageRule;
        if (stored.Loads is not { } loads)
        {
            return Plan(study, [.. stored.Surfaces.Select(ServiceMapping.Of)], stored.Logs, rule);
        }

        CheckSettings(study, loads, path);
        CheckMissions(study, stored, path);

        // What was found in the logs is weighed again, against the new test.
        string[] warnings = [.. stored.Findings.Where(finding => finding.Kind == FindingKind.Run).Select(finding => finding.Message)];
        return PlannerFor(study, [.. loads.Surfaces.Select(surface => surface.Name)], rule).Plan(loads, stored.Logs, warnings);
    }

    private static RunResult Plan(StudyFile study, ServiceLoads[] typed, IReadOnlyList<LogResult> logs, DamageRule storedRule)
    {
        if (study.Fleet.Missions.Count > 0 || study.Fleet.SeverityPercentile is not null)
        {
            throw study.Root.Error(
                study.Fleet.Missions.Count > 0 ? "mission" : "fleet",
                "missions and percentiles need flights, and a typed spectrum has none. Remove them, or plan from a run's result.");
        }

        return PlannerFor(study, [.. typed.Select(service => service.Name)], storedRule).Plan(typed, logs, []);
    }

    private static StudyPlanner PlannerFor(StudyFile study, string[] names, DamageRule storedRule)
    {
        // A surface that the spectrum lacks is a misspelt one, whose own test would silently go unused.
        if (study.Surfaces.FirstOrDefault(surface => !names.Contains(surface.Name, StringComparer.OrdinalIgnoreCase)) is { } absent)
        {
            throw absent.Section.Error(
                "name", $"the spectrum has no surface \"{absent.Name}\", only {Spelling.Quoted(names)}. Rename or remove this one.");
        }

        return new StudyPlanner(study, names, storedRule);
    }

    /// <summary>The counts are summed by mission, so a plan can change a mission's share but not its logs.</summary>
    private static void CheckMissions(StudyFile study, RunResult stored, string path)
    {
        foreach (MissionSection mission in study.Fleet.Missions.Where(mission => mission.Logs.Length > 0))
        {
            MissionSection? counted = StudyFile.From(stored.Study).Fleet.Missions.FirstOrDefault(other => other.Name == mission.Name);
            if (counted is { Logs: [_, ..] logs } && !logs.ToHashSet().SetEquals(mission.Logs))
            {
                throw mission.Section.Error(
                    "logs",
                    $"these were {Spelling.Quoted(logs)} when {path} was counted. A plan cannot move logs between missions: use "
                    + "\"loadspec run\", or leave this key out to keep them as they were.");
            }
        }
    }

    /// <summary>A study that says how to count must say what the stored run did: a plan cannot count again.</summary>
    private static void CheckSettings(StudyFile study, StoredLoads loads, string path)
    {
        var counted = new Fingerprint { Values = loads.Settings.Values };
        (string Key, string Here, string There)? difference = null;
        if (study.HasModels)
        {
            Fingerprint settings = study.ReadCounting().Describe();
            difference = ((string[])["counting.", "channels.", "format.", .. study.Surfaces.Select(surface => $"surface.{surface.Name}.")])
                .Select(prefix => settings.FirstDifference(counted, prefix)).FirstOrDefault(found => found is not null);
        }
        else if (study.Root.Has("counting"))
        {
            (CountingOptions counting, bool bench) = CountingSettings.ReadCounting(study.Root);
            difference = CountingSettings.Describe(counting, bench).FirstDifference(counted, "counting.");
        }

        if (difference is var (key, here, there))
        {
            throw study.Root.Error(
                $"{key} is {here} here, but was {there} when {path} was counted. A plan cannot count again: use \"loadspec run\".");
        }
    }
}
