using System.Text.Json.Nodes;
using LoadSpec.Reliability.Gears;
using LoadSpec.Tests.Reliability.Gears;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Cli;

public sealed class GearsCommandTests : IDisposable
{
    private static readonly string Sample = Repository.File("sample-data/gear-train.toml");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_sample_is_a_safe_train_of_five_stages_outside_the_range_of_the_standard()
    {
        Outcome outcome = Outcome.Of("gears", Sample, "--json");
        Assert.True((bool)outcome.Json["safe"]);
        Assert.Equal(5, outcome.Json["stages"].AsArray().Count);
        Assert.Contains("warning: Stages ", outcome.Error);
        Assert.StartsWith("Safe: ", Outcome.Of("gears", Sample).Out);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(250)]
    public void The_sample_is_sized_for_a_test_of_400_hours(double torque)
    {
        GearTrain train = Trains.Read(File.ReadAllText(Sample));
        GearTrainRating rating = LoadCapacity.Rate(train, DutyLevel.Oscillation(torque, 25, 0.4, 400 * 3600 * 0.4));
        Assert.InRange(rating.MinSafetyFactor, 1.05, 1.5);
    }

    [Fact]
    public void A_safety_factor_just_below_1_is_unsafe_in_text_and_JSON()
    {
        // σ_H = 1326.09 on the pinion, against 1500·0.883.
        string file = scratch.Write("train.toml", "override = { Z_L = 1, Z_v = 1, Z_R = 1, Z_N = 0.883 }\n" + Trains.FzgWithoutLoadFactors);
        JsonNode json = Outcome.Of("gears", file, "--json").Json;
        Assert.False((bool)json["safe"]);
        Assert.Equal(0.9988, (double)json["stages"][0]["pinion"]["pitting"]["safety_factor"], 1e-4);
        Assert.StartsWith(
            "UNSAFE: a safety factor is below 1. The least is 0.99 (stage 1 pinion, pitting).", Outcome.Of("gears", file).Out);
    }

    [Fact]
    public void The_working_shows_every_factor_and_marks_the_overridden()
    {
        string file = scratch.Write("train.toml", Trains.Fzg + "override.K_Hbeta = 1.25");
        string text = Outcome.Of("gears", file, "--factors").Out;
        Assert.All(FactorSheet.StageKeys.Concat(FactorSheet.GearKeys), key => Assert.Contains($" {key} ", text));
        Assert.Matches(@"K_Hbeta\W+\*1\.25 ", text);
        Assert.Contains("Overridden: K_Hbeta in stage 1.", Outcome.Of("gears", file).Out);
    }

    [Fact]
    public void An_impossible_gear_is_wrong_usage_and_prints_no_result()
    {
        Outcome outcome = Outcome.Of("gears", scratch.Write("train.toml", Trains.Fzg.Replace("0.1817", "0")), "--json");
        Assert.Equal((2, ""), (outcome.Exit, outcome.Out));
        Assert.Contains("line 7, stage: stage 1 is impossible: the pinion is undercut", outcome.Error);
    }

    [Fact]
    public void The_manual_names_every_factor()
    {
        string manual = File.ReadAllText(Repository.File("docs/gears.md"));
        Assert.All(FactorSheet.StageKeys.Concat(FactorSheet.GearKeys), key => Assert.Contains($"`{key}`", manual));
    }
}
