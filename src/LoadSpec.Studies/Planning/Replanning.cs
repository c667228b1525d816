using LoadSpec.Spectra;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Planning;

/// <summary>A new plan from loads that are already counted.</summary>
internal static class Replanning
{
    public static RunResult Plan(Study study, string path, double? flightHours)
    {
        if (!ResultFile.LooksLikeOne(path))
        {
            (Service[] typed, LogResult file) = TypedSpectrum.Read(path, study, flightHours);
            return Plan(study, typed, [file]);
        }

        if (flightHours is not null)
        {
            throw new StudyException($"{path}: a result knows its own flight hours. Leave out --hours.");
        }

        RunResult stored = ResultFile.Read(path);
        if (stored.Loads is not { } loads)
        {
            return Plan(study, [.. stored.Surfaces.Select(Typed)], stored.Logs);
        }

        CheckSettings(study, loads, path);
        CheckMissions(study, stored, path);
        return PlannerFor(study, [.. loads.Surfaces.Select(surface => surface.Name)]).Plan(loads, stored.Logs, stored.Warnings);
    }

    /// <summary>The loads that a stored surface was planned on.</summary>
    public static Service ServiceOf(RunResult result, int surface, Study study) =>
        result.Loads is { } loads ? Service.Of(loads, surface, study.Fleet) : Typed(result.Surfaces[surface]);

    private static Service Typed(SurfaceResult surface) =>
        new() { Name = surface.Name, Hours = surface.FlightHours, Rows = surface.Spectrum };

    private static RunResult Plan(Study study, Service[] typed, IReadOnlyList<LogResult> logs)
    {
        if (study.Fleet.Missions.Count > 0 || study.Fleet.SeverityPercentile is not null)
        {
            throw study.Root.Error(
                study.Fleet.Missions.Count > 0 ? "mission" : "fleet",
                "missions and percentiles need flights, and a typed spectrum has none. Remove them, or plan from a run's result.");
        }

        return PlannerFor(study, [.. typed.Select(service => service.Name)]).Plan(typed, logs, []);
    }

    private static Planner PlannerFor(Study study, string[] names)
    {
        // A surface that the spectrum lacks is a misspelt one, whose own test would silently go unused.
        if (study.Surfaces.FirstOrDefault(surface => !names.Contains(surface.Name, StringComparer.OrdinalIgnoreCase)) is { } absent)
        {
            throw absent.Section.Error(
                "name", $"the spectrum has no surface \"{absent.Name}\", only {Spelling.Quoted(names)}. Rename or remove this one.");
        }

        return new Planner(study, names);
    }

    /// <summary>The counts are summed by mission, so a plan can change a mission's share but not its logs.</summary>
    private static void CheckMissions(Study study, RunResult stored, string path)
    {
        foreach (Mission mission in study.Fleet.Missions.Where(mission => mission.Logs.Length > 0))
        {
            if (Study.From(stored.Study).Fleet.Missions.FirstOrDefault(counted => counted.Name == mission.Name) is { Logs: [_, ..] logs }
                && !logs.ToHashSet().SetEquals(mission.Logs))
            {
                throw mission.Section.Error(
                    "logs",
                    $"these were {Spelling.Quoted(logs)} when {path} was counted. A plan cannot move logs between missions: use "
                    + "\"loadspec run\", or leave this key out to keep them as they were.");
            }
        }
    }

    /// <summary>A study that says how to count must say what the stored run did: a plan cannot count again.</summary>
    private static void CheckSettings(Study study, FleetLoads loads, string path)
    {
        (string Key, string Here, string There)? difference = null;
        if (study.Surfaces.Any(surface => SurfaceSettings.Keys.Any(surface.Section.Has)))
        {
            Fingerprint settings = study.ReadRecipe().Describe();
            difference = ((string[])["counting.", "channels.", "format.", .. study.Surfaces.Select(surface => $"surface.{surface.Name}.")])
                .Select(prefix => settings.FirstDifference(loads.Settings, prefix)).FirstOrDefault(found => found is not null);
        }
        else if (study.Root.Has("counting"))
        {
            (CountingOptions counting, bool bench) = Recipe.ReadCounting(study.Root);
            difference = Recipe.Describe(counting, bench).FirstDifference(loads.Settings, "counting.");
        }

        if (difference is var (key, here, there))
        {
            throw study.Root.Error(
                $"{key} is {here} here, but was {there} when {path} was counted. A plan cannot count again: use \"loadspec run\".");
        }
    }
}
