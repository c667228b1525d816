using System.Text.Json.Nodes;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Cli;

public sealed class PredictCommandTests
{
    [Theory]
    [InlineData("accumulator/system.toml", "QFD score of the test")]
    [InlineData("gyroscope/rotor.toml", "Peak unbalance load (N)")]
    public void A_sample_gives_JSON_and_a_report_with_its_plots(string file, string plot)
    {
        using var scratch = new Scratch();

        JsonNode json = Outcome.Of("life", "predict", Repository.File($"sample-data/life/{file}"), "--json", "--report",
            scratch["r.html"]).Json;

        Assert.Equal(1, (double)json["series"]["reliability"] + (double)json["series"]["failure_probability"], 1e-12);
        Assert.Contains("Reliability R(t) against Hours", File.ReadAllText(scratch["r.html"]));
        Assert.Contains(plot, File.ReadAllText(scratch["r.html"]));
    }

    [Theory]
    [InlineData("0", "Reliability at 5 h: 0\n")]
    [InlineData("1", "Reliability at 5 h: 1\n")]
    [InlineData("0.99999997", "Reliability at 5 h: 0.99999997\n")]
    [InlineData("0.999999999999", "Reliability at 5 h: 1 − 1e-12\n")]
    public void Certainty_is_printed_only_when_it_is_so_and_names_stay_text(string reliability, string line)
    {
        using var scratch = new Scratch();
        string path = scratch.Write(
            "s.toml",
            $"mission_h = 5\n[[one_shot]]\nname = '<script>'\nreliability = {reliability}\n[fault_tree.gates]\n'<i>x'.or = ['<script>']");

        Assert.StartsWith(line, Outcome.Of("life", "predict", path, "--report", scratch["r.html"]).Out.ReplaceLineEndings("\n"));
        Assert.NotNull(Outcome.Of("life", "predict", path, "--json").Json["fault_tree"]);
        Assert.DoesNotMatch("<script>|<i>x", File.ReadAllText(scratch["r.html"]));
    }

    [Fact]
    public void A_wrong_system_exits_with_2_and_writes_nothing()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("s.toml", "[fault_tree.gates]\na.or = ['a']");

        Outcome outcome = Outcome.Of("life", "predict", path, "--report", scratch["r.html"]);

        Assert.Equal((2, "", false), (outcome.Exit, outcome.Out, File.Exists(scratch["r.html"])));
        Assert.Contains("\"a\" → \"a\"", outcome.Error);
    }
}
