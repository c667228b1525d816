using LoadSpec.Reliability.Prediction;
using LoadSpec.Studies.Prediction;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Prediction;

/// <summary>
/// The accumulator of Kim and Hur (2018) and the gyroscope of Back, Mun and Kim. Their figures were recomputed independently.
/// </summary>
public sealed class PublishedStudyTests
{
    private static SystemPrediction Accumulator => Predict("accumulator/system.toml");

    [Fact]
    public void The_accumulators_rates_give_their_MTBFs()
    {
        SystemPrediction system = Accumulator;
        Dictionary<string, double> mtbf = system.Parts.Items.ToDictionary(part => part.Part, part => Math.Round(part.MtbfH.Value, 1));

        Assert.Equal(21.9192, system.Parts.FailuresPerMillionH, 1e-9);
        Assert.Equal(45_622.1, system.Parts.MtbfH.Value, 0.05);
        Assert.Equal(
            [92_874.0, 699_369.2, 699_369.2, 699_369.2, 1_631_853.8],
            ((string[])["Bladder", "Union", "Poppet", "Plate", "Valve"]).Select(p => mtbf[p]));
        Assert.Empty(system.Warnings);
    }

    [Fact]
    public void The_accumulators_modes_and_tests_rank_as_published()
    {
        SystemPrediction system = Accumulator;

        Assert.Equal(
            [
                (1, "Bladder", "Broken"), (2, "Housing", "Broken"), (3, "Fluid port", "Broken"),
                (4, "Bladder", "Leaking"), (5, "Bladder", "Seized"),
            ],
            system.Fmea.Take(5).Select(mode => (mode.Rank, mode.Part, mode.Mode)));
        Assert.Equal(
            [
                (1, 18, 18), (0.6, 3, 1.7), (0.6, 10, 5.7), (0.6, 10, 5.7), (0.6, 6, 3.4),
                (0.6, 7, 4), (0.6, 5, 3), (0.3, 3, 1), (0.6, 7, 4.2), (0.3, 7, 2.4),
            ],
            system.Qfd.Modes.OrderBy(m => m.Part).ThenBy(m => m.Mode).Select(
                m => (Math.Round(m.Scale, 1), m.Score, Math.Round(m.RpnScore, 1))));
        Assert.Equal(
            [
                ("High temperature", 218.5714), ("Pressure resistance", 73.2), ("Gas leakage", 67.1429),
                ("Vibration", 27.9429), ("Discharge flow", 22.8857),
            ],
            system.Qfd.Tests.Select(test => (test.Test, Math.Round(test.Score, 4))));
    }

    [Theory]
    [InlineData("5.2463", 1, new[] { 15102.6, 15909.4, 16814.4, 18002.4 }, 0.05)]
    [InlineData("5.2463", 2, new[] { 13233.4, 13940.4, 14733.4, 15774.3 }, 0.05)]
    [InlineData("5.2463", 3, new[] { 12249.2, 12903.6, 13637.6, 14601.1 }, 0.05)]
    [InlineData("1.50962", 1, new[] { 41903.0, 50211, 60856, 77150 }, 1)]
    [InlineData("1.50962", 2, new[] { 26475.0, 31724, 38450, 48745 }, 1)]
    [InlineData("1.50962", 3, new[] { 20239.0, 24252, 29393, 37263 }, 1)]
    public void The_accumulators_test_times_follow_from_a_B10_of_10000_h(string shape, int specimens, double[] hours, double tolerance) =>
        Assert.All(hours.Index(), expected => Assert.Equal(
            expected.Item,
            (double)Life($"plan --b-life 10000 --b-percent 10 --shape {shape} "
                + $"--specimens {specimens} --confidence 0.{6 + expected.Index}")["test_time"],
            tolerance));

    [Fact]
    public void The_gyroscopes_published_terms_give_its_published_curve()
    {
        SeriesReliability series = Predict("gyroscope/published.toml").Series;

        Assert.Equal([0.43897, 0.15324, 0.00098], series.Times.Select(at => Math.Round(at.Reliability, 5)));
        Assert.Equal(0.9979002, series.InitialReliability, 1e-12);
        Assert.Equal("drift", series.Terms[0].Name);
        Assert.Equal(55.62, series.Terms[0].MeanLifeH.Value, 0.005);
    }

    [Fact]
    public void The_gyroscopes_data_give_the_recomputed_loads_and_stresses()
    {
        SystemPrediction system = Predict("gyroscope/system.toml");
        BearingLife bearing = Assert.Single(system.Bearings);
        Interference pivot = Assert.Single(system.Interference);

        Assert.Equal(
            (5.3511, 3.4559, 6.370),
            (Math.Round(bearing.LoadXN, 4), Math.Round(bearing.LoadYN, 4), Math.Round(bearing.EquivalentLoadN, 3)));
        Assert.Equal(0.00596, 300 / bearing.L10H.Value, 5e-6);
        Assert.Equal(0.00036, system.Series.Terms.Single(term => term.Name == "bearing").FailureProbability, 5e-6);
        Assert.Equal(
            (243.98, 9.17, 0.956),
            (Math.Round(pivot.StressMeanMpa, 2), Math.Round(pivot.StressSdMpa, 2), Math.Round(pivot.Reliability, 3)));
        Assert.Equal(122.51, system.Series.Terms[0].MeanLifeH.Value, 0.005);
        Assert.Equal(0.998, Interference.Of("", (203, 13.7), (297.19, 29.719), Scatter.Normal).Reliability, 5e-6);
    }

    private static System.Text.Json.Nodes.JsonNode Life(string flags) => Outcome.Of(["life", .. flags.Split(' '), "--json"]).Json;

    private static SystemPrediction Predict(string file) => SystemFile.Predict(Repository.File($"sample-data/life/{file}"));
}
