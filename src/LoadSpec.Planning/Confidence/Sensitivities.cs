using LoadSpec.Damage;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>The test time with one choice changed. Each keeps the plan's hours and severity factors, so only the damage differs.</summary>
internal static class Sensitivities
{
    public static Sensitivity[] Of(ServiceLoads service, TestRequest request, Demand demand, double torqueNm, double? tailRatio)
    {
        double plannedH = demand.Hours(torqueNm);
        List<Sensitivity> rows = [];
        foreach (CountingVariant variant in service.Design!.Variants.Keys)
        {
            (string choice, string value) = Name(variant);
            Add(choice, value, HoursFor(mode => mode.RatioFor(variant)));
        }

        Add("binning", "exact", HoursFor(mode => mode.UnbinnedRatio()));
        if (request.Rule == DamageRule.Flank)
        {
            TestRequest byAmplitude = request with { Rule = DamageRule.Amplitude, DamageMargin = 1, Programme = Programme.Fixed };
            Add("level", Spelling.Word(service.Design.Counting.Level), new Demand(service, byAmplitude).Hours(torqueNm));
        }
        else
        {
            bool inHalves = request.CountBasis == CountBasis.HalfCycles;
            Add("count_basis", Spelling.Word(inHalves ? CountBasis.Cycles : CountBasis.HalfCycles), plannedH * (inHalves ? 0.5 : 2));
        }

        Add("tail", "extrapolated", plannedH * tailRatio);
        return [.. rows];

        void Add(string choice, string value, double? hours)
        {
            if (hours is { } known && double.IsFinite(known / plannedH))
            {
                rows.Add(new Sensitivity { Choice = choice, Value = value, TestHours = known, Ratio = known / plannedH });
            }
        }

        double? HoursFor(Func<ModeDemand, double?> ratio)
        {
            double?[] hours =
                [.. demand.Modes.Select(mode => AcceleratedTest.Hours(mode.Periods(torqueNm), request.FrequencyHz) * ratio(mode))];
            return hours.Contains(null) ? null : hours.Max();
        }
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
