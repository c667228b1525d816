using System.Text.RegularExpressions;
using LoadSpec.Tests.Reliability.Life;
using LoadSpec.Tests.Support;
using static LoadSpec.Tests.Reliability.Life.LifeRun;

namespace LoadSpec.Tests.Cli;

public sealed class LifeCommandTests
{
    private const string Plan = "plan --mttf 100 --shape 2", Torque = "accelerate --stress m:power:6 --use m=1";

    [Theory]
    [InlineData("plan --mttf 100 --confidence 0.9", "--shape")]
    [InlineData("plan --mttf 100 --confidence 0.9 --shape 1,6", "\"1,6\" is not a number")]
    [InlineData("plan --mttf NaN --confidence 0.9 --shape 2", "\"NaN\" is not a number")]
    [InlineData("plan --mttf 0 --confidence 0.9 --shape 2", "--mttf must be above 0")]
    [InlineData("plan --b-life 9 --confidence 0.9 --shape 2", "needs --b-percent")]
    [InlineData("plan --confidence 0.9 --shape 2", "give the life")]
    [InlineData(Plan, "give the --confidence")]
    [InlineData(Plan + " --confidence 95", "0.95 for 95 %")]
    [InlineData(Plan + " --confidence 0.9 --b-life 5 --b-percent 1", "given twice")]
    [InlineData(Plan + " --confidence 0.9 --failures 2", "more specimens cannot fail")]
    [InlineData(Plan + " --confidence 0.9 --specimens 2 --test-time 9", "nothing is left")]
    [InlineData(Plan + " --confidence 0.9 --test-time 0.001", "over 1,000,000 specimens")]
    [InlineData(Plan + " --confidence 0.9 --report plan.csv", "must end in .html")]
    [InlineData(Torque, "give \"m\" once in --test")]
    [InlineData(Torque + " --test n=2", "\"n\", which is not a --stress")]
    [InlineData(Torque + " --test m=-2", "is not above 0")]
    [InlineData(Torque + " --test m=1e90", "too large")]
    [InlineData(Torque + " --test m=2 --shape 2", "no effect without --fit")]
    [InlineData(Torque + " --test m=2 --actuations-per-cycle 2", "needs the --time")]
    [InlineData("accelerate --stress m:power:6 --use m=1,5 --test m=2", "one level")]
    [InlineData("accelerate --stress m:power:6 --use m=1Nm --test m=2kNm", "one unit")]
    [InlineData("accelerate --stress m:power --use m=1 --test m=2", "needs its parameter")]
    [InlineData("accelerate --stress m:cubic:3 --use m=1 --test m=2", "needs a name and a law")]
    [InlineData("accelerate --stress t:arrhenius:0.7 --use t=40 --test t=90", "need the unit C, K or F")]
    [InlineData("accelerate --stress t:arrhenius:0.7 --use t=40C --test t=363", "need the unit C, K or F")]
    [InlineData("accelerate --stress t:arrhenius:0.7 --use t=-300C --test t=90C", "absolute zero")]
    [InlineData("accelerate --stress t:arrhenius:0.7 --use t=40C --test t=90C,373K", "mixes units")]
    [InlineData("accelerate --stress t:arrhenius:60kJ --use t=40C --test t=90C", "which is eV")]
    [InlineData("fit lives.csv --scale 5", "needs --shape")]
    [InlineData("fit lives.csv --method rank-x --shape 2", "takes neither")]
    [InlineData("fit lives.csv --stress v:power:3", "finds the parameter itself")]
    [InlineData("fit lives.csv --wear-trend line", "needs a --wear-limit")]
    public void A_command_line_that_cannot_be_meant_is_wrong_usage(string line, string message) => AssertRefused(Command(line), 2, message);

    [Fact]
    public void A_linear_stress_shortens_life_exponentially() =>
        Near(Math.Exp(0.04 * 35), Result($"accelerate --stress rh:linear:0.04 --use rh=50 --test rh=85")["acceleration_factor"], 1e-12);

    [Theory]
    [InlineData(Torque + " --test m=0.5", "milder than the level in use")]
    [InlineData("accelerate --stress m:power:-6 --use m=1 --test m=2", "lengthens the life")]
    [InlineData("accelerate --fit DATA --stress temperature:arrhenius --use temperature=130 --test temperature=250", "reach only 220")]
    [InlineData("fit DATA --stress temperature:arrhenius --use temperature=403", "higher in use than in any test")]
    public void Doubtful_levels_are_warned_of(string line, string warning) =>
        Assert.Contains(warning, OnTable(PublishedLives.Motors, line).Error);

    [Theory]
    [InlineData("", Plan + " --confidence 0.9 --specimens 4 --failures 1", 2)]
    [InlineData("", Plan + " --test-time 1e9", 2)]
    [InlineData("", "plan --mttf 1e100 --shape 0.1 --confidence 1e-9", 2)]
    [InlineData("", Torque + " --test m=1", 1)]
    [InlineData("time,state\n5,running\n", "fit DATA --shape 2", 0)]
    [InlineData("time,state\n5,running\n", "fit DATA --shape 100 --scale 1e-9", 1)]
    [InlineData("time,count\n5,1e12\n6,1e12\n", "fit DATA", 1)]
    [InlineData("time,state\n1,F\n1e9,S\n", "fit DATA", 1)]
    [InlineData("time_from,time\n0,5\n6,9\n4,30\n", "fit DATA", 1)]
    [InlineData(
        "specimen,time,wear,<b>\n<b>,5,0.1,1\nB,5,0.2,1\nC,5,0.7,2\n", "fit DATA --wear-limit 1 --stress <b>:power --use <b>=0.5", 3)]
    public void A_report_has_its_plots_and_keeps_names_as_text(string table, string line, int plots)
    {
        using var scratch = new Scratch();
        string data = scratch.Write("lives.csv", table);

        Outcome outcome = Outcome.Of(
            ["life", .. line.Split(' ').Select(word => word == "DATA" ? data : word), "--json", "--report", scratch["a.html"]]);

        Assert.NotNull(outcome.Json);
        string page = File.ReadAllText(scratch["a.html"]);
        Assert.Equal(plots, Regex.Count(page, "<figure>"));
        Assert.Equal(Regex.Count(page, "</b>"), Regex.Count(page, "<b>"));
        Assert.DoesNotMatch("NaN|Infinity", page);
    }
}
