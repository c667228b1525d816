using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Planning;

/// <summary>The loads that one surface sees in service, counted from logs or typed in a table.</summary>
internal sealed class Service
{
    public required string Name { get; init; }

    /// <summary>The flight time that the cycles stand for.</summary>
    public required double Hours { get; init; }

    /// <summary>The flights in that time, each by the share of it that was recorded; 0 where they are not known.</summary>
    public double Flights { get; init; }

    /// <summary>By rising torque, with the design cycles but not yet the damage.</summary>
    public required IReadOnlyList<SpectrumRow> Rows { get; init; }

    /// <summary>Null for a typed spectrum.</summary>
    public CountedService? Counted { get; init; }

    public LoadSpectrum Design => field ??= new([.. Rows.Select(row => row.TorqueNm)], [.. Rows.Select(row => row.DesignCycles)]);

    public static Service Of(FleetLoads loads, int surface, FleetSettings fleet)
    {
        var counted = new CountedService(loads, surface, fleet);
        SurfaceTally logged = counted.Logged;
        double[] totals = logged.Cycles(), design = counted.Design.Cycles();
        int bins = Math.Max(loads.Counting.Bins, Math.Max(totals.Length, logged.SecondsAtLevel.Length));
        return new Service
        {
            Name = counted.Actuator.Name,
            Hours = logged.Hours,
            Flights = loads.Flights.Sum(flight => counted.WeightOf(flight.Mission) * counted.RecordedShare(flight)),
            Counted = counted,
            Rows = [.. Enumerable.Range(0, bins).Select(i => new SpectrumRow
            {
                Bin = i + 1,
                TorqueNm = counted.Bins.UpperEdgeNm(i + 1),
                Cycles = ByPhase.Of(phase => logged.PhaseCycles[(int)phase].ElementAtOrDefault(i)),
                Total = totals.ElementAtOrDefault(i),
                DesignCycles = design.ElementAtOrDefault(i),
                TravelPositiveDeg = logged.PositiveTravelDeg?.ElementAtOrDefault(i),
                TravelNegativeDeg = logged.NegativeTravelDeg?.ElementAtOrDefault(i),
                TimeAtLevelS = logged.SecondsAtLevel.ElementAtOrDefault(i),
            })],
        };
    }

    /// <summary>The design cycles of one phase; null where the phases are not known.</summary>
    public LoadSpectrum? In(Phase phase) =>
        Counted is { } counted ? SurfaceTally.Spectrum(counted.Bins, counted.Design.PhaseCycles[(int)phase])
            : Rows.All(row => row.Cycles is not null)
                ? new LoadSpectrum([.. Rows.Select(row => row.TorqueNm)], [.. Rows.Select(row => row.Cycles![phase])])
            : null;
}
