using LoadSpec.Reliability;
using LoadSpec.Reliability.Life;

namespace LoadSpec.Tests.Reliability.Life;

/// <summary>From values alone.</summary>
public sealed class WeibullFitterTests
{
    [Fact]
    public void Nelsons_cracks_match_survreg()
    {
        double[] days = [0, 186, 606, 902, 1077, 1209, 1377, 1592, 1932];
        int[] cracked = [5, 16, 12, 18, 18, 2, 6, 17];

        WeibullFit fit = WeibullFitter.Fit(
            [.. cracked.Select((count, i) => new LifeRecord(days[i], days[i + 1], count, [])), LifeRecord.Running(1932, 73)]);

        Assert.Equal(1.484768, fit.Shape, 1e-5);
        Assert.Equal(2182.004, fit.Scale.Value, 0.02);
        (double b10, double lower, double upper) = WeibullPaper.Of(fit).At([], WeibullPaper.Height(0.1));
        Assert.Equal([479.3174, 363.4229, 632.1703], [b10, lower, upper], (a, b) => Math.Abs(a - b) < 0.01);
    }

    [Fact]
    public void A_temperature_is_read_in_its_unit_and_refused_without_one()
    {
        LifeRecord[] records = [LifeRecord.Failed(1000, 1, 100), LifeRecord.Failed(100, 1, 150)];
        FitOptions In(string unit) => new() { Shape = 2, Stresses = [new Stress { Name = "T", Law = StressLaw.Arrhenius, Unit = unit }] };
        double electronVolts = Stress.BoltzmannEvPerK * Math.Log(10) / ((1 / 373.15) - (1 / 423.15));

        Assert.Equal(electronVolts, WeibullFitter.Fit(records, In("C")).ParameterOf(0), 1e-6);
        Assert.Contains("needs the unit", Assert.Throws<LoadSpecException>(() => WeibullFitter.Fit(records, In(null))).Message);
    }

    [Fact]
    public void Wear_at_a_steady_rate_fails_at_the_limit_over_the_rate()
    {
        var limit = new WearCriterion(1);

        WeibullFit fit = WeibullFitter.FitWear([new("a", [(100, 0.5)]), new("b", [(100, 0.25)])], limit, new FitOptions { Shape = 1 });

        Assert.Equal((200 + 400) / 2, fit.Scale.Value, 1e-4);
        Assert.Throws<LoadSpecException>(() => WeibullFitter.FitWear([new("a", [(100, 0.5), (50, 0.6)])], limit));
    }

    [Theory]
    [InlineData(0, 0, 1, 0)]
    [InlineData(-1, 5, 1, 0)]
    [InlineData(6, 5, 1, 0)]
    [InlineData(double.NaN, 5, 1, 0)]
    [InlineData(double.PositiveInfinity, double.PositiveInfinity, 1, 0)]
    [InlineData(5, 5, 0, 0)]
    [InlineData(5, 5, 1, 1)]
    public void A_wrong_record_is_refused_by_its_number(double from, double to, long count, int levels)
    {
        LifeRecord[] records = [LifeRecord.Failed(1), LifeRecord.Failed(2), new(from, to, count, new double[levels])];
        Assert.Equal(["record", "3"], Assert.Throws<InputException>(() => WeibullFitter.Fit(records)).Path);
    }

    [Fact]
    public void A_demonstration_refuses_percentages_and_too_many_failures()
    {
        Assert.Equal(["confidence"], Assert.Throws<InputException>(() => WeibullDemonstration.TestTime(1, 2, 95, 1, 0)).Path);
        Assert.Equal(["failed_share"], Assert.Throws<InputException>(() => WeibullDemonstration.ScaleOfQuantile(1, 10, 2)).Path);
        Assert.Equal(["failures"], Assert.Throws<InputException>(() => WeibullDemonstration.TestTimeWithoutRepair(1, 2, 0.9, 2, 2)).Path);
    }
}
