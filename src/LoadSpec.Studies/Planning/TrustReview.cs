using LoadSpec.Damage;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Planning;

/// <summary>Shows what a planned test time rests on.</summary>
internal static class TrustReview
{
    private const int FlightsListed = 10;

    public static Trust Of(CountedService service, FlightSample sample, SurfaceResult plan) => new()
    {
        Cycles = Cycles(service, sample, plan[plan.Governing].Exponent),
        Flights = [.. sample.Flights.Zip(sample.Shares(plan.Governing)).OrderByDescending(pair => pair.Second).Take(FlightsListed)
            .Select(pair => new DamagingFlight
            {
                Log = pair.First.Log!,
                Flight = pair.First.Number,
                StartS = pair.First.Phases is [var first, ..] ? first.StartS : null,
                Hours = pair.First.Hours[service.Surface],
                DamageShare = pair.Second,
            })],
        Bootstrap = Bootstrap.Of(sample, plan, service.Fleet.Seed),
        Sensitivity = [.. Alternatives(service, plan).Select(row => new Sensitivity
        {
            Choice = row.Choice,
            Value = row.Value,
            TestHours = row.Hours,
            Ratio = row.Hours / plan.TestHours,
        }).Where(row => double.IsFinite(row.Ratio))],
    };

    private static DamagingCycle[] Cycles(CountedService service, FlightSample sample, double exponent) =>
        [.. service.Design.LargestCycles.Select(cycle => new DamagingCycle
        {
            Log = cycle.Log!,
            StartS = cycle.StartS,
            EndS = cycle.EndS,
            Phase = cycle.Phase,
            FromNm = cycle.FromNm,
            ToNm = cycle.ToNm,
            Count = cycle.Count,
            DamageShare = service.NormNm(exponent) is { } normNm
                ? service.WeightOf(sample.Flights.First(flight => flight.Log == cycle.Log).Mission)
                    * cycle.Count * Math.Pow(cycle.LevelNm / normNm, exponent)
                : null,
        })];

    /// <summary>Each keeps the plan's flight hours, required hours and severity factors, so only the damage differs.</summary>
    private static IEnumerable<(string Choice, string Value, double Hours)> Alternatives(CountedService service, SurfaceResult plan)
    {
        LoadSpectrum planned = SurfaceTally.Spectrum(service.Bins, service.Design.Cycles());
        double referenceNm = planned.LargestNm;
        foreach ((Variant variant, double[] cycles) in service.Design.Variants)
        {
            LoadSpectrum other = SurfaceTally.Spectrum(service.Bins, cycles);
            (string choice, string value) = Name(variant);
            yield return (choice, value, Hours(p => other.CyclesAt(referenceNm, p)));
        }

        yield return ("binning", "exact", Hours(p => Math.Pow((service.NormNm(p) ?? double.NaN) / referenceNm, p)));
        yield return plan.Test.CountBasis == CountBasis.HalfCycles
            ? ("count_basis", Spelling.Word(CountBasis.Cycles), plan.TestHours / 2)
            : ("count_basis", Spelling.Word(CountBasis.HalfCycles), plan.TestHours * 2);

        double Hours(Func<double, double> damage) => Math.Max(Scaled(plan.Pitting, damage), Scaled(plan.Bending, damage));

        double Scaled(ModeResult mode, Func<double, double> damage) =>
            mode.TestHours * damage(mode.Exponent) / planned.CyclesAt(referenceNm, mode.Exponent);
    }

    private static (string Choice, string Value) Name(Variant variant) => variant switch
    {
        Variant.FlightWider => ("ground", "exclude, flights 15 s longer at each end"),
        Variant.FlightNarrower => ("ground", "exclude, flights 15 s shorter at each end"),
        _ => Spelling.Word(variant).Split('-') is [string choice, string value]
            ? (choice, value)
            : throw new ArgumentOutOfRangeException(nameof(variant)),
    };
}
