using LoadSpec.Phases;
using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Tables;

/// <summary><c>flights.csv</c>: a row for each flight, and one numbered 0 for each log without any.</summary>
internal static class FlightsTable
{
    /// <summary>A row is a position in each surface's list of flights.</summary>
    public static OutputTable<int> Of(RunResult result)
    {
        bool? safe = result.Safe;
        PlanBasis[] surfaces = [.. result.Surfaces.Select((_, i) => result.BasisOf(i))];
        IReadOnlyList<FlightLoads> flights = surfaces[0].Service.Flights;
        var table = new OutputTable<int>([.. Enumerable.Range(0, flights.Count).OrderBy(i => flights[i].Log, StringComparer.Ordinal)])
            .Text("log", i => flights[i].Log)
            .Number("flight", i => flights[i].Number)
            .Text("mission", i => flights[i].Mission)
            .Number("start_s", i => flights[i].Flight?.StartS)
            .Number("end_s", i => flights[i].Flight?.EndS)
            .Number("flight_hours", i => surfaces.Max(surface => surface.Service.Flights[i].Hours))
            .Flag("begins_in_air", i => flights[i].Flight?.BeginsInAir ?? false)
            .Flag("ends_in_air", i => flights[i].Flight?.EndsInAir ?? false)
            .Flag("plan_safe", _ => safe);
        foreach (Phase phase in Enum.GetValues<Phase>().Where(phase => phase != Phase.Ground))
        {
            table.Number($"{Spelling.Word(phase)}_s", i => SecondsIn(flights[i].Flight, phase));
        }

        foreach (PlanBasis surface in result.IsFromLogs ? surfaces : [])
        {
            ServiceLoads service = surface.Service;
            table.Number($"{service.Name}_cycles", i => service.Flights[i].Cycles.Sum());
            foreach (ModeDemand mode in surface.AfTable.Planned.Demand.Modes)
            {
                IReadOnlyList<double> shares = mode.FlightShares();
                table.Number($"{service.Name}_{mode.Mode.Name}_damage_share", i => shares[i]);
            }
        }

        return table;
    }

    private static double SecondsIn(Flight? flight, Phase phase) =>
        flight?.Phases.Where(span => span.Phase == phase).Sum(span => span.EndS - span.StartS) ?? 0;
}
