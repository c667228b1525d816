using LoadSpec.Phases;
using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Tables;

/// <summary><c>flights.csv</c>: a row for each flight, and one numbered 0 for each log without any.</summary>
internal static class FlightsTable
{
    public static OutputTable<Row> Of(RunResult result)
    {
        bool? safe = result.Safe;
        PlanBasis[] surfaces = [.. result.Surfaces.Select((_, i) => result.BasisOf(i))];
        IReadOnlyList<FlightLoads> flights = surfaces[0].Service.Flights;
        IEnumerable<Row> rows = Enumerable.Range(0, flights.Count).OrderBy(i => flights[i].Log, StringComparer.Ordinal)
            .Select(i => new Row(i, [.. surfaces.Select(surface => surface.Service.Flights[i])]));
        OutputTable<Row> table = OutputTable<Row>.InBlocks([rows])
            .Text("log", row => row.First.Log)
            .Number("flight", row => row.First.Number)
            .Text("mission", row => row.First.Mission)
            .Number("start_s", row => row.First.Flight?.StartS)
            .Number("end_s", row => row.First.Flight?.EndS)
            .Number("flight_hours", row => row.Surfaces.Max(surface => surface.Hours))
            .Flag("begins_in_air", row => row.First.Flight?.BeginsInAir ?? false)
            .Flag("ends_in_air", row => row.First.Flight?.EndsInAir ?? false)
            .Flag("plan_safe", _ => safe);
        foreach (Phase phase in Enum.GetValues<Phase>().Where(phase => phase != Phase.Ground))
        {
            table.Number($"{Spelling.Word(phase)}_s", row => SecondsIn(row.First.Flight, phase));
        }

        foreach ((int i, PlanBasis surface) in (result.IsFromLogs ? surfaces : []).Index())
        {
            ServiceLoads service = surface.Service;
            table.Number($"{service.Name}_cycles", row => row.Surfaces[i].Cycles.Sum());
            foreach (ModeDemand mode in surface.AfTable.Planned.Demand.Modes)
            {
                IReadOnlyList<double> shares = mode.FlightShares();
                table.Number($"{service.Name}_{mode.Mode.Name}_damage_share", row => shares[row.Position]);
            }
        }

        return table;
    }

    private static double SecondsIn(Flight? flight, Phase phase) =>
        flight?.Phases.Where(span => span.Phase == phase).Sum(span => span.EndS - span.StartS) ?? 0;

    /// <summary>A position in each surface's list of flights, and what they have there.</summary>
    internal sealed record Row(int Position, FlightLoads[] Surfaces)
    {
        public FlightLoads First => Surfaces[0];
    }
}
