using LoadSpec.Reliability;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Reliability.Prediction.Rotors;
using LoadSpec.Reliability.Prediction.Trees;

namespace LoadSpec.Tests.Reliability.Prediction;

/// <summary>From values alone.</summary>
public sealed class SystemModelTests
{
    private static readonly RatedBearing Ball = new("ball", BearingKind.Ball, 1000);
    private static readonly RankedMode Leak = new() { Part = "seal", Mode = "leaks", Rpn = 100 };

    /// <summary>The two-disc rotor of <see cref="RotorTests"/>.</summary>
    private static readonly Rotor Book = new()
    {
        Name = "book",
        DensityKgM3 = 7810,
        YoungsModulusMpa = 211_000,
        ShearModulusMpa = 81_200,
        LongestElementMm = 250,
        Shaft = [new(1500, 50)],
        Unbalances = [new(500, 1000)],
        Discs = [new(500, 32.58973, 0.329564, 0.178089), new(1000, 51.52526, 0.805082, 0.423581)],
        Supports = [new(0, (1e6, 0.8e6), (100, 100), Ball), new(1500, (1e6, 0.8e6), (100, 100), Ball with { Name = "far" })],
    };

    private readonly SystemModel _model = new("system");

    public static TheoryData<string, Func<SystemModel, object>> WrongValues => new()
    {
        { "weibull 1 shape", model => model.AddWeibull("a", double.NaN, 1) },
        { "one_shot 2 name", model => model.AddOneShot("a", 0.9).AddOneShot("A", 0.9) },
        { "parts table 1 failures_per_million_h", model => model.AddParts([new("a", 1, -1)]) },
        { "bearing 1 dynamic_rating_n", model => model.AddBearing(Ball with { DynamicRatingN = null }, 1000, 10) },
        { "bearing 1 displacement_um", model => model.AddBearing(Ball, 1000, (1, double.NaN), (1e6, 1e6)) },
        { "rotor 1 unbalance 1 at_mm", model => model.AddRotor(Book with { Unbalances = [new(1501, 1)] }, 1500) },
        { "event 1 probability", model => model.AddEvent("x", 5) },
        { "fault_tree", model => model.AddOneShot("a", 0.9).AddEvent("x", 0.5).Predict() },
        { "fault_tree gates top at_least", model => model.AddEvent("x", 0.5).AddFaultTree([new("top", 2, ["x"])]) },
        { "fmea 2", model => model.AddFmea([Leak, Leak]) },
        { "qfd 1", model => model.AddFmea([Leak]).AddQfd(["soak", "shake"], [new("seal", "leaks", [9], [3])]) },
        { "mission_h", model => model.AddWeibull("a", 2, 100).Predict() },
    };

    [Fact]
    public void Items_multiply_in_series_but_for_those_in_the_tree()
    {
        // The bearing's L10 is 1e9 turns, which is the mission. The interference has z = 2.
        SystemPrediction system = _model
            .AddParts([new("pump A", 1, 100), new("pump B", 1, 100), new("hose", 2, 5)])
            .AddWeibull("seal", 2, 5000)
            .AddBearing(Ball, 1e9 / 60_000, 100)
            .AddInterference("shell", Spread.OfSd(200, 30), Spread.OfValues([260, 300, 340]))
            .AddFaultTree([Gate.And("no flow", "pump a", "PUMP  B")])
            .Predict(missionH: 1000);

        double pumps = 1 - Math.Pow(1 - Math.Exp(-0.1), 2);
        Assert.Equal(pumps * Math.Exp(-0.01 - 0.04) * 0.9 * 0.977249868052, system.Series.Reliability, 1e-11);
        Assert.Equal(Math.Exp(-1), system.Series.Terms.Single(term => term.Name == "seal").At(5000).Reliability, 1e-12);
        Assert.Empty(system.Warnings);
    }

    [Fact]
    public void A_rotor_matches_the_separate_model()
    {
        RotorNode node = _model.AddRotor(Book, 1500).Predict(100).Rotors[0].Nodes[2];

        Assert.Equal(8.102, node.XUm, 5e-4);
        Assert.Equal(6.241, node.YUm, 5e-4);
    }

    [Theory]
    [MemberData(nameof(WrongValues))]
    public void A_wrong_value_is_refused_with_its_place(string place, Func<SystemModel, object> build) =>
        Assert.Equal(place.Split(' '), Assert.Throws<InputException>(() => build(_model)).Path);

    [Fact]
    public void A_model_that_lost_an_item_predicts_nothing()
    {
        Assert.Throws<InputException>(() => _model.AddParts([new("a", 1, 1), new("b", 1, double.NaN)]));
        Assert.Throws<InvalidOperationException>(() => _model.Predict(1));
    }

    [Fact]
    public void Nothing_is_added_after_the_tree()
    {
        _model.AddEvent("x", 0.5).AddFaultTree([Gate.Or("top", "x")]);
        Assert.Throws<InvalidOperationException>(() => _model.AddEvent("y", 0.5));
    }
}
