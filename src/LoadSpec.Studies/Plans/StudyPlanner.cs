using LoadSpec.Planning;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Findings;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Plans;

/// <summary>
/// Turns loads into a result. It reads the study's life, tests and gears when it is made, so a wrong study fails before any log is read.
/// </summary>
internal sealed class StudyPlanner
{
    private const int ReasonsShown = 10;

    private readonly StudyFile _study;

    /// <param name="study">The study.</param>
    /// <param name="surfaces">The surfaces to plan for. One that the study does not list takes its <c>[test]</c> as it stands.</param>
    /// <param name="storedRule">That of a result that is planned anew.</param>
    public StudyPlanner(StudyFile study, IReadOnlyList<string> surfaces, DamageRule storedRule = DamageRule.Amplitude)
    {
        _study = study;
        Requests = TestReader.Read(study, surfaces, storedRule);
        foreach ((string name, TestRequest request) in surfaces.Zip(Requests))
        {
            if (request.StrokeDeg is not null || HasNoAngle(study.SurfaceOf(name)))
            {
                AsStudy(() => request.CheckStroke(name, request.StrokeDeg));
            }
        }
    }

    /// <summary>For each surface, in their order.</summary>
    public IReadOnlyList<TestRequest> Requests { get; }

    public RunResult Plan(StoredLoads loads, IReadOnlyList<LogResult> logs, IReadOnlyList<string> warnings)
    {
        if (loads.Flights.Count == 0)
        {
            string more = logs.Count > ReasonsShown ? $"\n  and {Figures.Count(logs.Count - ReasonsShown, "other")}" : "";
            throw new LoadSpecException(
                $"no log could be used.{string.Concat(logs.Take(ReasonsShown).Select(log => $"\n  {log.Reason}"))}{more}");
        }

        if (loads.Flights.All(flight => flight.Hours.Max() == 0))
        {
            throw new LoadSpecException(
                $"no flight was found in {(logs.Count == 1 ? logs[0].Path : "any log")}, so the cycles stand for no flight time. "
                + "Check the altitude and its unit with \"loadspec phases\". "
                + "Level flight below 15,000 ft needs airspeed or air_ground under [channels]. "
                + "To count logs without flights by their duration, set bench = true under [counting].");
        }

        return Plan([.. loads.Surfaces.Select((_, i) => ServiceMapping.Of(loads, i, _study.Fleet))], logs, warnings, loads);
    }

    public RunResult Plan(
        IReadOnlyList<ServiceLoads> services, IReadOnlyList<LogResult> logs, IReadOnlyList<string> warnings, StoredLoads? loads = null)
    {
        PlannedTest[] plans = [];
        var steps = new SideBySide(Math.Min(Environment.ProcessorCount, services.Count));
        Lazy<PlannedTest>[] planned = [.. services.Zip(Requests, (one, request) => steps.Add(() => TestPlanner.Plan(one, request)))];
        steps.Run();
        AsStudy(() => plans = [.. planned.Select(plan => plan.Value)]);
        IReadOnlyList<StoredFlight> flights = loads?.Flights ?? [];
        Finding[] ofLogs = loads is null ? [] : FindingsIn(loads, logs, services, plans);

        // A lone log's suspicions stand among its own warnings.
        IEnumerable<string> lines = ofLogs.Select(finding => finding.Message)
            .Skip(logs.Count == 1 ? FleetSuspicions.Of(logs).Count() : 0);
        var result = new RunResult
        {
            Flights = Flights(flights),
            FlightHours = loads is null ? services.Max(service => service.Hours) : Hours(flights),
            RequiredHours = plans.Max(plan => plan.RequiredHours),
            Life = Requests[0].Life,
            Warnings = [.. warnings, .. lines],
            Findings = [.. ofLogs, .. plans.SelectMany(plan => plan.Findings)],
            Surfaces = [.. plans.Select((plan, i) =>
                SurfaceMapping.Of(plan, services[i], Requests[i]) with { MaxDeflectionDeg = loads?.Surfaces[i].MaxDeflectionDeg })],
            Missions = [.. _study.Fleet.Missions.Select(mission => new MissionResult
            {
                Name = mission.Name,
                Share = mission.Share,
                Flights = Flights(flights.Where(flight => flight.Mission == mission.Name)),
                FlightHours = Hours(flights.Where(flight => flight.Mission == mission.Name)),
            })],
            Logs = logs,
            Study = _study.Source,
            Loads = loads,
        };
        return PlanBasis.Attach(
            result, [.. plans.Select((plan, i) => new PlanBasis(services[i], Requests[i], plan.AfTable, FlightTrace.AllOf(loads, i)))]);
    }

    private Finding[] FindingsIn(
        StoredLoads loads, IReadOnlyList<LogResult> logs, IReadOnlyList<ServiceLoads> services, PlannedTest[] plans)
    {
        LargeFleet.FreeLastStep(logs.Count);
        StoredProfile[] profiles = [.. loads.Profiles ?? []];
        SurfaceFleet[] fleets = [.. plans.Select((plan, i) => new SurfaceFleet(loads, i, logs, profiles, services[i], plan))];
        return FleetFindings.Of(fleets, logs, Requests[0].Life.Unit);
    }

    private static int Flights(IEnumerable<StoredFlight> flights) => flights.Count(flight => flight.Number > 0);

    private static double Hours(IEnumerable<StoredFlight> flights) => flights.Sum(flight => flight.Hours.Max());

    /// <summary>Then nothing but the test can give a stroke.</summary>
    private static bool HasNoAngle(SurfaceSection? surface) =>
        surface is { HasTorqueAlone: true, Section: var section }
        && (!section.Has("max_deflection_deg") || section.IsText("max_deflection_deg"));

    /// <summary>The request came from the study, so a fault in it is the study's.</summary>
    private static void AsStudy(Action plan)
    {
        try
        {
            plan();
        }
        catch (TestRequestException fault)
        {
            throw new StudyException(fault.Message, fault);
        }
    }
}
