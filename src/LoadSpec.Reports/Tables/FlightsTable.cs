using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Studies;
using LoadSpec.Studies.Planning;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Reports.Tables;

/// <summary><c>flights.csv</c>: a row for each flight, and one numbered 0 for each log without any.</summary>
internal static class FlightsTable
{
    public static OutputTable<FlightSummary> Of(RunResult result)
    {
        bool? safe = result.Safe;
        var table = new OutputTable<FlightSummary>([.. (result.Loads?.Flights ?? []).OrderBy(flight => flight.Log, StringComparer.Ordinal)])
            .Text("log", flight => flight.Log)
            .Number("flight", flight => flight.Number)
            .Text("mission", flight => flight.Mission)
            .Number("start_s", flight => flight.Phases is [var first, ..] ? first.StartS : null)
            .Number("end_s", flight => flight.Phases is [.., var last] ? last.EndS : null)
            .Number("flight_hours", flight => flight.Hours.Max())
            .Flag("begins_in_air", flight => flight.BeginsInAir)
            .Flag("ends_in_air", flight => flight.EndsInAir)
            .Flag("plan_safe", _ => safe);
        foreach (Phase phase in Enum.GetValues<Phase>().Where(phase => phase != Phase.Ground))
        {
            table.Number(
                $"{Spelling.Word(phase)}_s",
                flight => flight.Phases.Where(span => span.Phase == phase).Sum(span => span.EndS - span.StartS));
        }

        if (result.Loads is not { } loads)
        {
            return table;
        }

        FleetSettings fleet = Study.From(result.Study).Fleet;
        foreach ((int surface, SurfaceResult plan) in result.Surfaces.Index())
        {
            var exponents = new Exponents(plan.Pitting.Exponent, plan.Bending.Exponent);
            var sample = new FlightSample(
                new CountedService(loads, surface, fleet), exponents, plan.Spectrum.Last(row => row.Total > 0).TorqueNm);
            table.Number($"{plan.Name}_cycles", flight => flight.Cycles[surface].Sum());
            foreach (FailureMode mode in Enum.GetValues<FailureMode>())
            {
                var shares = new Dictionary<FlightSummary, double>(
                    sample.Flights.Zip(sample.Shares(mode), KeyValuePair.Create), ReferenceEqualityComparer.Instance);
                table.Number($"{plan.Name}_{Spelling.Word(mode)}_damage_share", flight => shares[flight]);
            }
        }

        return table;
    }
}
