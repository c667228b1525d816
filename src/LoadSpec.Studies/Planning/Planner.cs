using LoadSpec.Studies.Gears;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Planning;

/// <summary>
/// Turns loads into a result. It reads the study's life, tests and gears when it is made, so a wrong study fails before any log is read.
/// </summary>
internal sealed class Planner
{
    private const int ReasonsShown = 10;

    private readonly Study _study;
    private readonly LifeTarget _life;
    private readonly StudyGears?[] _gears;

    /// <param name="study">The study.</param>
    /// <param name="surfaces">The surfaces to plan for. One that the study does not list takes its <c>[test]</c> as it stands.</param>
    public Planner(Study study, IReadOnlyList<string> surfaces)
    {
        _study = study;
        _life = LifeSettings.Read(study.Root.SectionOrEmpty("life"));
        Tests = [.. surfaces.Select(name => TestSettings.Read(study.TestOf(name)))];
        _gears = StudyGears.Read(study, surfaces);
        for (int i = 0; i < surfaces.Count; i++)
        {
            // A measured torque alone brings no angle, and that is known before any log is read.
            if (study.SurfaceOf(surfaces[i])?.Section is { } section && section.Has("torque") && !section.Has("deflection")
                && (!section.Has("max_deflection_deg") || section.IsText("max_deflection_deg")))
            {
                RigMotion.Check(surfaces[i], Tests[i], Tests[i].StrokeDeg, _gears[i] is not null);
            }
            else if (Tests[i].StrokeDeg is { } strokeDeg)
            {
                RigMotion.Check(surfaces[i], Tests[i], strokeDeg, _gears[i] is not null);
            }
        }
    }

    /// <summary>For each surface, in their order.</summary>
    public IReadOnlyList<TestSettings> Tests { get; }

    public RunResult Plan(FleetLoads loads, IReadOnlyList<LogResult> logs, IReadOnlyList<string> warnings)
    {
        if (loads.Flights.Length == 0)
        {
            string more = logs.Count > ReasonsShown ? $"\n  and {Figures.Count(logs.Count - ReasonsShown, "other")}" : "";
            throw new LoadSpecException(
                $"no log could be used.{string.Concat(logs.Take(ReasonsShown).Select(log => $"\n  {log.Reason}"))}{more}");
        }

        if (Hours(loads.Flights) == 0)
        {
            throw new LoadSpecException(
                $"no flight was found in {(logs.Count == 1 ? logs[0].Path : "any log")}, so the cycles stand for no flight time. "
                + "Check the altitude and its unit with \"loadspec phases\". "
                + "Level flight below 15,000 ft needs airspeed or air_ground under [channels]. "
                + "To count logs without flights by their duration, set bench = true under [counting].");
        }

        RunResult result = Plan([.. loads.Surfaces.Select((_, i) => Service.Of(loads, i, _study.Fleet))], logs, warnings);
        return result with
        {
            Flights = Flights(loads.Flights),
            FlightHours = Hours(loads.Flights),
            Missions = [.. _study.Fleet.Missions.Select(mission => new MissionResult
            {
                Name = mission.Name,
                Share = mission.Share,
                Flights = Flights(loads.Flights.Where(flight => flight.Mission == mission.Name)),
                FlightHours = Hours(loads.Flights.Where(flight => flight.Mission == mission.Name)),
            })],
            Loads = loads,
        };
    }

    public RunResult Plan(IReadOnlyList<Service> services, IReadOnlyList<LogResult> logs, IReadOnlyList<string> warnings)
    {
        SurfaceResult[] surfaces = [.. services.Select((service, i) => new SurfacePlanner(service, Tests[i], _life).Plan(_gears[i]))];
        return new RunResult
        {
            FlightHours = services.Max(service => service.Hours),
            RequiredHours = surfaces.Max(surface => surface.RequiredHours),
            Life = _life,
            Warnings = warnings,
            Surfaces = surfaces,
            Logs = logs,
            Study = _study.Source,
        };
    }

    private static int Flights(IEnumerable<FlightSummary> flights) => flights.Count(flight => flight.Number > 0);

    private static double Hours(IEnumerable<FlightSummary> flights) => flights.Sum(flight => flight.Hours.Max());
}
