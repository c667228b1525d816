using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Results;

/// <summary>From what a result stores to the loads that the planner takes.</summary>
internal static class ServiceMapping
{
    /// <summary>One surface's part of a fleet's loads, in the study's mix of missions.</summary>
    public static ServiceLoads Of(StoredLoads loads, int surface, FleetSettings fleet)
    {
        StoredActuator actuator = loads.Surfaces[surface];
        IReadOnlyList<FlightLoads> flights = loads.Flights.LazySelect(flight => flight.ToLoads(surface));
        double? strokeDeg = actuator.MaxDeflectionDeg / actuator.LinkageRatio;
        if (fleet.Missions.Count > 0)
        {
            List<Mission> missions = Missions(loads, surface, fleet);
            return new(missions, flights) { Name = actuator.Name, Model = actuator.Model, FullStrokeDeg = strokeDeg };
        }

        var all = CountedLoads.Merge(loads.Missions.Select(mission => loads.LoadsOf(mission, surface)));
        return new(all with { Flights = flights }) { Name = actuator.Name, Model = actuator.Model, FullStrokeDeg = strokeDeg };
    }

    /// <summary>A surface that was planned on a typed spectrum.</summary>
    public static ServiceLoads Of(SurfaceResult typed) => Of(typed.Name, typed.FlightHours, typed.Spectrum);

    public static ServiceLoads Of(string name, double hours, IReadOnlyList<SpectrumRow> rows)
    {
        LoadSpectrum Spectrum(Func<SpectrumRow, double> cycles) => new([.. rows.Select(row => row.TorqueNm)], [.. rows.Select(cycles)]);
        Dictionary<Phase, LoadSpectrum>? phases = rows.All(row => row.Cycles is not null)
            ? Enum.GetValues<Phase>().ToDictionary(phase => phase, phase => Spectrum(row => row.Cycles![phase]))
            : null;
        return new ServiceLoads(Spectrum(row => row.DesignCycles), hours, phases) { Name = name };
    }

    private static List<Mission> Missions(StoredLoads loads, int surface, FleetSettings fleet)
    {
        List<Mission> missions = [];
        foreach (MissionSection mission in fleet.Missions)
        {
            StoredMission? counted = Array.Find(loads.Missions, counted => counted.Name == mission.Name);
            if (!(counted?.Surfaces[surface].Hours > 0))
            {
                throw mission.Section.Error($"no flight time of \"{loads.Surfaces[surface].Name}\" was counted for the mission "
                    + $"\"{mission.Name}\". Give it logs with flights, or remove it.");
            }

            missions.Add(new Mission(mission.Name, mission.Share, loads.LoadsOf(counted, surface)));
        }

        if (loads.Missions.Length > missions.Count)
        {
            throw fleet.Missions[0].Section.Error(
                "the logs were counted under other missions than these. Name the same ones, or run the study again.");
        }

        return missions;
    }
}
