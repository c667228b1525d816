using LoadSpec.Damage;
using LoadSpec.Reliability.Gears;

namespace LoadSpec.Planning;

/// <summary>Rates one surface's gears in a test, and sets what the test does to each against what service does.</summary>
internal sealed class GearChecker(GearTrain train, ServiceLoads service, double requiredHours, IReadOnlyList<DamageMode> modes)
{
    private const string InTest = "in the test";

    private readonly Duties _duties = new(service, requiredHours);

    /// <summary>
    /// The least safety factor in a test. The Miner sums are skipped where the rating is already below <paramref name="enough"/>.
    /// </summary>
    public double LeastInTest(TestPlan test, double enough)
    {
        double rated = Rate(test).MinSafetyFactor;
        return rated < enough ? rated : Math.Min(rated, Least(VariableLoad.Miner(train, _duties.Test(test)), InTest).Factor);
    }

    public GearCheck Check(TestPlan test, IReadOnlyList<PartCoverage>? coverage)
    {
        GearTrainRating rating = Rate(test);
        GearTrainDamage inTest = VariableLoad.Miner(train, _duties.Test(test));
        GearTrainDamage inService = VariableLoad.Miner(train, _duties.Service);
        Margin[] margins =
            [new(rating.MinSafetyFactor, $"{rating.Weakest}, {InTest}"), Least(inTest, InTest), Least(inService, "in service")];
        Margin least = margins.MinBy(margin => margin.Factor)!;
        return new GearCheck
        {
            Safe = least.Factor >= 1,
            MinSafetyFactor = least.Factor,
            Weakest = least.Place,
            ServiceTravelKnown = _duties.HasTravel,
            Warnings = [.. rating.Warnings, .. VariableLoad.PassedOver(train)],
            Exposure = [.. inService.Gears.Zip(inTest.Gears, (served, tested) => new GearExposure
            {
                Stage = served.Stage,
                Member = served.Member,
                Pitting = Compare(served.Pitting, tested.Pitting, CoverageOf(served, FailureMode.Pitting)),
                Bending = Compare(served.Bending, tested.Bending, CoverageOf(served, FailureMode.Bending)),
            })],
            Rating = rating,
        };

        PartCoverage? CoverageOf(GearDamage gear, FailureMode mode) =>
            coverage?.FirstOrDefault(part => part.Kind == PartKind.Gear && part.Part == Part.GearName(gear.Stage, gear.Member, mode));
    }

    /// <summary>Without a coverage, the Miner sums say whether the gear is undertested.</summary>
    private static ToothExposure Compare(ToothDamage served, ToothDamage tested, PartCoverage? coverage)
    {
        bool hasLessDamage = !tested.Overloaded && (served.Overloaded || tested.Damage < served.Damage * (1 - 1e-6));
        return new ToothExposure { Undertested = coverage?.IsShort ?? hasLessDamage, Service = served, Test = tested };
    }

    private static Margin Least(GearTrainDamage damage, string when)
    {
        var least = new Margin(double.PositiveInfinity, "");
        foreach (GearDamage gear in damage.Gears)
        {
            Take(gear.Pitting.SafetyFactor, "pitting");
            Take(gear.Bending.SafetyFactor, "bending");
            Take(gear.Pitting.StaticSafetyFactor, "static contact");
            Take(gear.Bending.StaticSafetyFactor, "static bending");

            void Take(double? factor, string mode) =>
                least = factor < least.Factor ? new Margin(factor.Value, $"stage {gear.Stage} {gear.Member}, {mode}, {when}") : least;
        }

        return least;
    }

    /// <summary>
    /// Lower blocks count as the periods at the highest torque that do their damage, by the lesser exponent, which gives more.
    /// </summary>
    private GearTrainRating Rate(TestPlan test)
    {
        double p = modes.OfType<GearMode>().Select(mode => mode.Exponent).DefaultIfEmpty(1).Min();
        double peakNm = test.PeakNm, periods = test.Repeats * test.Blocks.Sum(block => block.Periods * Math.Pow(block.PeakNm / peakNm, p));
        double frequencyHz = test.Blocks.Min(block => block.FrequencyHz);
        return LoadCapacity.Rate(train, DutyLevel.Oscillation(peakNm, test.StrokeDeg!.Value, frequencyHz, periods));
    }

    private sealed record Margin(double Factor, string Place);
}
