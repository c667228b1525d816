using System.Text.Json.Nodes;
using LoadSpec.Tests.Support;
using static LoadSpec.Tests.Reliability.Life.LifeRun;

namespace LoadSpec.Tests.Reliability.Life;

/// <summary>
/// The four studies of docs/examples. Expected values are as published, or recomputed independently from the published inputs.
/// </summary>
public sealed class PublishedStudyTests
{
    private const string Pistons = "--stress p:power:0.9721 --stress v:power:2.2288 --stress t:arrhenius:1014.0453K --use v=2000";
    private const string Bladder = "--stress t:arrhenius:0.06745";

    [Fact]
    public void The_flap_test_shows_a_mean_life_and_not_a_B1_life()
    {
        JsonNode plan = Result($"plan --mttf 2 --shape 1.6 --confidence 0.95 --b-percent 1");

        Prints("2.230713", plan["scale"]);
        Prints("4.428515", plan["test_time"]);
        Prints("0.125836", plan["b_life"]);
        Prints("0.4318", plan["reliability_at_mttf"]);
        Prints("70.3852", Result($"plan --b-life 2 --b-percent 1 --shape 1.6 --confidence 0.95")["test_time"]);
    }

    [Theory]
    [InlineData(4.428515, 2, "0.151798")]
    [InlineData(4.428515, 1, "0.303595")]
    [InlineData(70.3852, 2, "2.41262")]
    public void The_flap_test_is_shortened_by_torque(double time, int actuations, string cycles)
    {
        JsonNode result =
            Result($"accelerate --stress m:power:6.61 --use m=1 --test m=1.5 --time {time} --actuations-per-cycle {actuations}");

        Prints("14.586907", result["acceleration_factor"]);
        Prints(cycles, result["test_time"]);
    }

    [Theory]
    [InlineData(12.6, 2000, 50, 6063.39, "6063.39", "1.000000", "1.000000")]
    [InlineData(21, 2000, 50, 3690.20, "3690.25", "1.643082", "1.643082")]
    [InlineData(31.5, 2000, 50, 2488.09, "2488.16", "2.436899", "2.436899")]
    [InlineData(42, 2000, 50, 1881.09, "1881.16", "3.223224", "3.223224")]
    [InlineData(21, 2500, 50, 2244.16, "2244.21", "2.701794", "2.701794")]
    [InlineData(21, 3000, 50, 1494.76, "1494.80", "4.056312", "4.056312")]
    [InlineData(21, 4000, 50, 787.23, "787.26", "7.701846", "7.701846")]
    [InlineData(21, 2000, 75, 2945.11, "2945.15", "2.058772", "2.058356")]
    [InlineData(21, 2000, 87.5, 2662.08, "2662.12", "2.277656", "2.277002")]
    [InlineData(42, 4000, 87.5, 289.49, "289.51", "20.943782", "20.937765")]
    public void The_piston_life_table_is_reproduced_with_273(
        double mpa, double rpm, double celsius, double published, string scale, string factorWith273, string factor)
    {
        JsonNode study = Result(
            $"accelerate {Pistons} --use p=12.6 --use t=323K --test p={mpa} --test v={rpm} --test t={celsius + 273}K --time 6063.39");
        JsonNode ours = Result($"accelerate {Pistons} --use p=12.6 --use t=50C --test p={mpa} --test v={rpm} --test t={celsius}C");

        Near(published, study["test_time"], 1e-4);
        Prints(scale, study["test_time"]);
        Prints(factorWith273, study["acceleration_factor"]);
        Prints(factor, ours["acceleration_factor"]);
    }

    [Fact]
    public void The_piston_factors_from_rated_conditions_are_each_stress_alone()
    {
        JsonNode result = Result($"accelerate {Pistons} --use p=21 --use t=323K --test p=42 --test v=4000 --test t=360.5K");

        Assert.All(result["table"][0]["factors"].AsArray().Zip(["1.9617", "4.6874", "1.3862"]), pair => Prints(pair.Second, pair.First));
        Prints("0.08738", result["parameters"][2]);
    }

    [Fact]
    public void The_piston_wear_rates_are_reproduced()
    {
        JsonArray paths = Fit(File.ReadAllText(Repository.File("sample-data/life/piston/wear.csv")), "--wear-limit 2")["wear"].AsArray();
        JsonNode Path(string name) => paths.Single(path => (string)path["specimen"] == name);

        Assert.All(
            [("test 1", 0.0044), ("test 4", 0.00815), ("test 5", 0.0016), ("test 7", 0.0026), ("test 9", 0.00625)],
            test => Near(test.Item2, Path(test.Item1)["rate"], 1e-12));
        Assert.All(
            Path("combined")["readings"].AsArray().Zip([0.0249, 0.00466, 0.00514]), pair => Near(pair.Second, pair.First["rate"], 1e-12));
        Near(2 / 0.0044, Path("test 1")["failure_time"], 1e-12);
    }

    [Theory]
    [InlineData(5.2463, "15102.6 15909.4 16814.4 18002.4 13233.4 13940.4 14733.4 15774.3 12249.2 12903.6 13637.6 14601.1")]
    [InlineData(1.50962, "41903 50211 60856 77150 26475 31724 38450 48745 20239 24252 29393 37263")]
    public void The_accumulator_table_is_that_of_another_shape_than_the_stated_one(double shape, string hours)
    {
        JsonNode[] table = [.. Result($"plan --b-life 10000 --b-percent 10 --shape {shape} --confidence 0.6")["table"].AsArray()
            .Where(choice => (int)choice["specimens"] <= 3 && (double)choice["confidence"] <= 0.9)];

        Assert.Equal(12, table.Length);
        Assert.All(table.Zip(hours.Split(' ')), pair => Prints(pair.Second, pair.First["test_time"]));
    }

    [Fact]
    public void The_accumulator_test_shows_a_B10_life_and_not_its_MTBF()
    {
        Prints("14139", Result($"plan --test-time 15103 --shape 5.2463 --confidence 0.6")["mttf"]);
        Prints("48732", Result($"plan --mttf 45622 --shape 5.2463 --confidence 0.6")["test_time"]);
        Prints("68901", Result($"plan --b-life 45622 --b-percent 10 --shape 5.2463 --confidence 0.6")["test_time"]);
    }

    [Theory]
    [InlineData("--use t=311K --test t=323,333,343,353,363,373K", 1.098015, 1.180899, 1.264661, 1.349117, 1.434096, 1.519443)]
    [InlineData("--use t=38C --test t=50,60,70,80,90,100C", 1.097918, 1.180716, 1.264389, 1.348751, 1.433633, 1.518881)]
    public void The_accumulator_factors_are_reproduced(string levels, params double[] factors)
    {
        JsonArray table = Result($"accelerate {Bladder} {levels}")["table"].AsArray();

        // The study rounds Boltzmann's constant by 4e-6.
        Assert.Equal(factors.Length, table.Count);
        Assert.All(table.Zip(factors), pair => Near(pair.Second, pair.First["acceleration_factor"], 2.5e-6));
    }

    [Theory]
    [InlineData(1, "--use t=311K --test t=373K", 9939.5)]
    [InlineData(1, "--use t=38C --test t=100C", 9943.2)]
    [InlineData(3, "--use t=311K --test t=323K", 11155.7)]
    public void The_accumulator_test_is_shortened_by_heat(int specimens, string levels, double hours)
    {
        JsonNode plan = Result($"plan --b-life 10000 --b-percent 10 --shape 5.2463 --confidence 0.6 --specimens {specimens}");
        double time = (double)plan["test_time"];

        // Half a printed digit, and 0.02 h for the study's rounding of Boltzmann's constant.
        Assert.Equal(hours, (double)Result($"accelerate {Bladder} {levels} --time {time}")["test_time"], 0.07);
    }

    [Theory]
    [InlineData("--shape 1.19 --scale 59", "1.19", "59", "55.62", "0.4196", true)]
    [InlineData("--method rank-y", "1.48217", "135.832", "122.80", "0.1787", false)]
    [InlineData("--method rank-x", "1.61474", "131.780", "118.05", "0.1927", false)]
    [InlineData("--method likelihood", "1.51252", "135.838", "122.51", "0.1842", false)]
    public void The_gyroscope_data_reject_the_published_curve(
        string flags, string shape, string scale, string mttf, string gap, bool rejected)
    {
        JsonNode fit = Fit(PublishedLives.Gyroscopes, flags), test = fit["kolmogorov_smirnov"];

        Prints(shape, fit["shape"]);
        Prints(scale, fit["scale"]);
        Prints(mttf, Estimate(fit, "mttf")["value"]);
        Prints(gap, test["statistic"]);
        Prints("0.28087", test["critical_value"]);
        Assert.Equal(rejected, (bool)test["rejected"]);
    }
}
