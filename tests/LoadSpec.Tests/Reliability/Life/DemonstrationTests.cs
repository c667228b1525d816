using LoadSpec.Reliability.Life;
using static LoadSpec.Tests.Reliability.Life.LifeRun;

namespace LoadSpec.Tests.Reliability.Life;

public sealed class DemonstrationTests
{
    [Theory]
    [InlineData(0, 1e-12, 1.0000000000005e-12)]
    [InlineData(0, 0.95, 2.99573227355399)]
    [InlineData(1, 1e-12, 1.414214229040193e-06)]
    [InlineData(1, 0.95, 4.743864518390577)]
    [InlineData(1, 0.999999999999, 31.099896029053795)]
    [InlineData(5, 1e-12, 0.03006678462733827)]
    [InlineData(5, 0.05, 2.6130147441963194)]
    [InlineData(5, 0.999999999999, 41.609728133833514)]
    [InlineData(1000, 1e-12, 794.3281703650049)]
    [InlineData(1000, 0.95, 1053.6031221333008)]
    [InlineData(1000, 0.999999999999, 1239.9756568249704)]
    [InlineData(1000000, 1e-12, 992982.6656785676)]
    [InlineData(1000000, 0.05, 998356.7142612911)]
    [InlineData(1000000, 0.95, 1001646.4227676168)]
    [InlineData(1000000, 0.999999999999, 1007051.6600546554)]
    public void The_chi_square_quantile_matches_SciPy_for_any_failures_and_confidence(int failures, double confidence, double half) =>
        Near(half, WeibullDemonstration.TestTime(1, 1, confidence, 1, failures), 1e-9);

    [Theory]
    [InlineData(5, 1, 0.9, 0.9363794801722392)]
    [InlineData(20, 3, 0.95, 0.6489084125626667)]
    [InlineData(1000000, 1000, 0.99, 0.032811705300193277)]
    public void The_time_without_repair_matches_SciPys_beta_quantile(int specimens, int failures, double confidence, double time) =>
        Near(time, WeibullDemonstration.TestTimeWithoutRepair(1, 2, confidence, specimens, failures), 1e-7);

    [Theory]
    [InlineData(0.5, 0.6, 1, 0)]
    [InlineData(2.5, 0.95, 7, 0)]
    [InlineData(1.6, 0.9, 12, 3)]
    [InlineData(40, 0.999, 1000, 50)]
    public void A_planned_test_shows_the_life_confidence_and_specimens_that_it_was_planned_for(
        double shape, double confidence, int specimens, int failures)
    {
        var wish = new DemonstrationRequest
        {
            Mttf = 500,
            Shape = shape,
            Confidence = confidence,
            Specimens = specimens,
            Failures = failures
        };
        DemonstrationRequest test = wish with { TestTime = Demonstration.Solve(wish).TestTime };

        Near(500, Demonstration.Solve(test with { Mttf = null }).Mttf, 1e-10);
        Near(confidence, Demonstration.Solve(test with { Confidence = null }).Confidence, 1e-10);
        Assert.Equal(specimens, Demonstration.Solve(test with { Specimens = null }).Specimens);
        Assert.Equal(specimens + 1, Demonstration.Solve(test with { Specimens = null, TestTime = test.TestTime * 0.999999 }).Specimens);
    }

    [Fact]
    public void One_life_without_a_failure_gives_the_success_run_rule()
    {
        // ln(1 − 0.9) / ln 0.9 = 21.85, whatever the shape.
        var request = new DemonstrationRequest { BLife = 80, BPercent = 10, TestTime = 80, Shape = 3, Confidence = 0.9 };

        Assert.Equal(22, Demonstration.Solve(request).Specimens);
    }

    [Fact]
    public void Allowing_a_failure_warns_of_the_longer_time_without_repair()
    {
        var plan = Demonstration.Solve(new DemonstrationRequest { Mttf = 100, Shape = 2, Confidence = 0.9, Specimens = 5, Failures = 1 });

        Near(0.93637948 * 200 / Math.Sqrt(Math.PI), plan.TestTimeWithoutRepair.Value, 1e-7);
        Assert.Contains("105.66", Assert.Single(plan.Warnings));
    }
}
