using LoadSpec.Damage;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>The test time with one choice changed. Each keeps the plan's hours and severity factors, so only the damage differs.</summary>
internal static class Sensitivities
{
    public static Sensitivity[] Of(CountedLoads loads, TestRequest request, Demand demand, double torqueNm)
    {
        LoadSpectrum planned = loads.Spectrum();
        double plannedH = demand.Hours(torqueNm);
        List<Sensitivity> rows = [];
        foreach ((CountingVariant variant, IReadOnlyList<double> cycles) in loads.Variants)
        {
            LoadSpectrum other = loads.Bins.Spectrum(cycles);
            (string choice, string value) = Name(variant);
            Add(choice, value, HoursFor(mode => mode.DamageOf(other)));
        }

        if (demand.Modes.All(mode => mode.UnbinnedDamage() is not null))
        {
            Add("binning", "exact", HoursFor(mode => mode.UnbinnedDamage()!.Value));
        }

        bool inHalves = request.CountBasis == CountBasis.HalfCycles;
        Add("count_basis", Spelling.Word(inHalves ? CountBasis.Cycles : CountBasis.HalfCycles), plannedH * (inHalves ? 0.5 : 2));
        return [.. rows.Where(row => double.IsFinite(row.Ratio))];

        void Add(string choice, string value, double hours) =>
            rows.Add(new Sensitivity { Choice = choice, Value = value, TestHours = hours, Ratio = hours / plannedH });

        double HoursFor(Func<ModeDemand, double> damage) => demand.Modes.Max(mode =>
            AcceleratedTest.Hours(mode.Periods(torqueNm), request.FrequencyHz) * damage(mode) / mode.DamageOf(planned));
    }

    private static (string Choice, string Value) Name(CountingVariant variant)
    {
        string[] words = Spelling.Word(variant).Split('-');
        return variant switch
        {
            CountingVariant.FlightWider => ("ground", "exclude, flights 15 s longer at each end"),
            CountingVariant.FlightNarrower => ("ground", "exclude, flights 15 s shorter at each end"),
            _ => (words[0], words[1]),
        };
    }
}
