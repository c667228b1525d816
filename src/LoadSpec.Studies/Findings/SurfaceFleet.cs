using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Results;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Findings;

/// <summary>A surface's test time if something were otherwise, and its ratio to the planned one.</summary>
internal sealed record Effect(string Surface, double Hours, double Ratio);

/// <summary>One surface's logs and plan, and what its test would be without some of them.</summary>
internal sealed class SurfaceFleet
{
    private readonly StoredLoads _loads;
    private readonly PlannedTest _plan;

    public SurfaceFleet(
        StoredLoads loads, int surface, IReadOnlyList<LogResult> logs, StoredProfile[] profiles, ServiceLoads service, PlannedTest plan)
    {
        (_loads, _plan, Service, Actuator) = (loads, plan, service, loads.Surfaces[surface]);
        Key = $"surface.{Name}.{(IsTorque ? "torque" : "deflection")}";
        Logs = FleetLog.AllOf(logs, profiles, service.Flights, surface, Key);
        Channel = logs.SelectMany(log => log.Channels).FirstOrDefault(audit => audit.Key == Key)?.Channel ?? Name;
    }

    public ServiceLoads Service { get; }

    public StoredActuator Actuator { get; }

    public string Name => Actuator.Name;

    /// <summary>Of the channel that it is counted on.</summary>
    public string Key { get; }

    public string Channel { get; }

    /// <summary>By name. Summaries of format 1 have no profile, and are not among them.</summary>
    public FleetLog[] Logs { get; }

    public FleetLog[][] Missions => field ??= [.. Logs.GroupBy(log => log.Mission).Select(mission => mission.ToArray())];

    public bool IsTorque => Actuator.Model == TorqueModel.Measured;

    public double PerDeg => Actuator.PerDeg;

    public bool CountsGround => _loads.Counting.Ground == GroundCycles.Include;

    public bool ObservesMaxDeflection => Actuator.Model == TorqueModel.Proportional
        && _loads.Settings.Values.GetValueOrDefault($"surface.{Name}.max_deflection_deg") == "\"observed\"";

    /// <summary>A constant added to the channel changes no cycle's level, unless through an observed δ_max.</summary>
    public bool IgnoresOffset => _plan.Test.DamageRule == DamageRule.Amplitude && _loads.Counting.Level == CycleLevel.Amplitude
        && Actuator.Model != TorqueModel.Aerodynamic;

    public Effect? Without(IEnumerable<string> logs)
    {
        HashSet<string> gone = [.. logs];
        return Of(flight => !gone.Contains(flight.Log));
    }

    /// <summary>With only some of the logged flights. An observed δ_max is then that of their logs.</summary>
    public Effect? Of(Func<FlightLoads, bool> isKept)
    {
        IReadOnlyList<FlightLoads> flights = Service.Flights.LazyWhere(isKept);
        HashSet<string> kept = ObservesMaxDeflection ? [.. flights.Select(flight => flight.Log)] : [];
        return Of(flights, LoadScale(log => kept.Contains(log.Name) ? Math.Max(log.Channel.Max, -log.Channel.Min) : 0));
    }

    /// <summary>With these flights, and every load <paramref name="loadScale"/> times as large: as if the test's were smaller.</summary>
    public Effect? Of(IReadOnlyList<FlightLoads> flights, double loadScale)
    {
        Demand demand = _plan.AfTable.Planned.Demand;
        double torqueNm = _plan.Test.TorqueNm;
        return Times(demand.Hours(torqueNm / loadScale, flights) / demand.Hours(torqueNm));
    }

    public Effect? Times(double? ratio) =>
        ratio is > 0 and double known && double.IsFinite(known * _plan.TestHours) ? new Effect(Name, known * _plan.TestHours, known) : null;

    /// <summary>How the loads grow if an observed δ_max is the largest of these deflections instead.</summary>
    public double LoadScale(Func<FleetLog, double> largestDeg) =>
        ObservesMaxDeflection && Logs.Select(largestDeg).DefaultIfEmpty().Max() is > 0 and double deg
            ? Actuator.MaxDeflectionDeg!.Value / deg
            : 1;

    /// <summary>A value of the channel, with its unit.</summary>
    public string Amount(double value) => Figures.Round(value, 2) + (IsTorque ? " N·m" : "°");
}
