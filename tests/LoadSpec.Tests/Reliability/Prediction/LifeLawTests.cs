using System.Numerics;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Reliability.Prediction.Trees;

namespace LoadSpec.Tests.Reliability.Prediction;

public sealed class LifeLawTests
{
    private static readonly RatedBearing Ball = new("ball", BearingKind.Ball, 1000, 0);

    [Theory]
    [InlineData(false, 512e6, 10.0 / 9)]
    [InlineData(true, 1024e6, 9.0 / 8)]
    public void A_tenth_of_the_bearings_fail_by_the_rating_life(bool roller, double l10, double slope)
    {
        var life = BearingLife.OfAmplitudes(
            Ball with { Kind = roller ? BearingKind.Roller : BearingKind.Ball, AddedLoadN = 75 }, 1000, 30, 40);

        Assert.Equal(l10, life.L10Revolutions.Value, 1e-3);
        Assert.Equal(0.9, Math.Exp(-life.Law.Hazard(l10 / 60_000)), 1e-12);
        Assert.Equal(Math.Pow(0.9, Math.Pow(2, slope)), Math.Exp(-life.Law.Hazard(2 * life.L10H.Value)), 1e-12);
    }

    [Fact]
    public void The_equivalent_load_is_the_cubic_mean_over_a_turn()
    {
        Assert.Equal(10, Load(10, -10 * Complex.ImaginaryOne, 0), 1e-9);

        // The mean of |cos|³ is 4/3π, and that of (2 + 2·sin)^(3/2) is 32/3π.
        Assert.Equal(10 * Math.Cbrt(4 / (3 * Math.PI)), Load(10, 0, 0), 1e-7);
        Assert.Equal(10 * Math.Cbrt(32 / (3 * Math.PI)), Load(10, -10 * Complex.ImaginaryOne, 10), 1e-7);

        static double Load(Complex x, Complex y, double steady) => BearingLife.OfOrbit(Ball, 1000, x, y, steady).EquivalentLoadN;
    }

    [Fact]
    public void Interference_is_a_normal_tail_however_far_out()
    {
        Assert.Equal(0.977249868052, Interference.Of("", (200, 30), (300, 40), Scatter.Normal).Reliability, 1e-12);
        Assert.Equal(7.61985302416e-24, Interference.Of("", (200, 6), (300, 8), Scatter.Normal).Law.Hazard(0), 1e-33);

        // Both have σ² = 0.02 in the logarithm, whose means lie 0.4 apart: z = 2.
        double cv = Math.Sqrt(Math.Exp(0.02) - 1), strength = 100 * Math.Exp(0.4);
        Assert.Equal(2, Interference.Of("", (100, 100 * cv), (strength, strength * cv), Scatter.Lognormal).ReliabilityIndex, 1e-10);
    }

    [Theory]
    [InlineData(0.1, 3628800)]
    [InlineData(0.5, 2)]
    [InlineData(2, 0.886226925453)]
    [InlineData(50, 0.988844203264)]
    public void Two_like_Weibull_lives_in_series_are_one_of_a_smaller_scale(double shape, double gamma)
    {
        var model = new SeriesModel();
        model.Add("a", "", FailureLaw.OfWeibull(shape, 500));
        model.Add("b", "", FailureLaw.OfWeibull(shape, 500));
        model.Add("start", "", FailureLaw.OfChance(0.05, 0.95));
        double scale = 500 / Math.Pow(2, 1 / shape);

        SeriesReliability series = model.At(scale, []);

        Assert.Equal(0.95 / Math.E, series.Reliability, 1e-12);
        Assert.Equal(1, series.MeanLifeH.Value / (0.95 * scale * gamma), 1e-7);
        Assert.Equal(1, series.B10H.Value / (scale * Math.Pow(Math.Log(0.95 / 0.9), 1 / shape)), 1e-10);
    }

    [Fact]
    public void A_redundant_tree_has_its_closed_mean_life_and_none_if_it_may_never_fail()
    {
        Assert.Equal(1000 * 5.0 / 6, MeanLife(2, FailureLaw.OfRate(1000)).Value, 1e-4);
        Assert.Null(MeanLife(3, FailureLaw.OfChance(0.9, 0.1)));

        static double? MeanLife(int needed, FailureLaw third)
        {
            var gate = new Gate("top", needed, ["a", "b", "c"]);
            var model = new SeriesModel();
            var order = new GateOrder(new Dictionary<string, Gate> { ["top"] = gate }, [gate]);
            model.Add("top", "", new FaultTree(order, name => name == "c" ? third : FailureLaw.OfRate(1000)));
            return model.At(1, []).MeanLifeH;
        }
    }
}
