using System.Text.Json.Nodes;
using static LoadSpec.Tests.Reliability.Life.LifeRun;

namespace LoadSpec.Tests.Reliability.Life;

/// <summary>Expected values are from survreg of R's survival 3.5-3, or where a test says so from SciPy.</summary>
public sealed class ReferenceFitTests
{
    private const double OnEstimates = 1e-5, OnErrors = 1e-4;

    [Fact]
    public void Right_censored_fans_match_survreg()
    {
        JsonNode fit = Fit(PublishedLives.Fans);

        AssertModel(fit, -135.15272, (10.177204, 0.465890), (-0.0568017, 0.253439));
        Near(0.0957276, fit["covariance"][0][1], OnErrors);
        AssertEstimate(fit, "shape", 1.058446, 0.268251, 0.644082, 1.739386);
        AssertEstimate(fit, "scale", 26296.85, 12251.43, 10552.07, 65534.45);
        AssertEstimate(fit, "B10", 3137.241, null, 1686.207, 5836.933);
        AssertEstimate(fit, "B50", 18600.24, null, 8524.751, 40584.04);
        Assert.Equal((70, 12), ((int)fit["units"], (int)fit["failures"]));
    }

    [Fact]
    public void Interval_censored_cracks_match_survreg()
    {
        JsonNode fit = Fit(PublishedLives.Cracks);

        AssertModel(fit, -309.63118, (7.687999, 0.0744267), (-0.395258, 0.0986591));
        Near(0.00262413, fit["covariance"][0][1], OnErrors);
        AssertEstimate(fit, "shape", 1.484768, 0.146486, 1.223713, 1.801512);
        AssertEstimate(fit, "scale", 2182.004, 162.3994, 1885.834, 2524.688);
        AssertEstimate(fit, "B10", 479.3174, null, 363.4229, 632.1703);
        AssertEstimate(fit, "B50", 1704.710, null, 1487.480, 1953.664);
    }

    [Fact]
    public void Motor_insulation_by_Arrhenius_matches_survreg()
    {
        JsonNode fit = Fit(PublishedLives.Motors, "--stress temperature:arrhenius --use temperature=130");

        AssertModel(fit, -146.25430, (-13.353003, 1.500573), (0.837939, 0.0599978), (-1.122564, 0.210084));
        Near(-0.0898753, fit["covariance"][0][1], OnErrors);
        Near(-0.0417638, fit["covariance"][0][2], OnErrors);
        Near(0.00200080, fit["covariance"][1][2], OnErrors);
        AssertEstimate(fit, "shape", 3.072723, 0.645530, 2.035633, 4.638176);
        AssertEstimate(fit, "scale", 47417.72, 11638.98, 29309.46, 76713.80);
        AssertEstimate(fit, "B10", 22796.95, null, 14063.70, 36953.36);
        Assert.False(fit.AsObject().ContainsKey("scale"));
    }

    [Fact]
    public void Capacitors_by_two_linear_stresses_match_survreg()
    {
        JsonNode fit = Fit(PublishedLives.Capacitors, "--stress temp_c:linear --stress volts:linear --use temp_c=150 --use volts=150");

        AssertModel(fit, -244.24234, (13.407017, 2.295838), (-0.02890466, 0.01289695), (-0.00591082, 0.00103979), (-1.011126, 0.152341));
        AssertEstimate(fit, "shape", 2.748694, 0.418739);
        AssertEstimate(fit, "scale", 3585.648, null, 1759.720, 7306.206);
        AssertEstimate(fit, "B10", 1581.281, null, 763.580, 3274.639);
    }

    [Fact]
    public void Capacitors_by_Arrhenius_and_inverse_power_match_survreg()
    {
        JsonNode fit = Fit(
            PublishedLives.Capacitors, "--stress temp_c:arrhenius --stress volts:power --use volts=150 --use temp_c=423.15K");

        AssertModel(fit, -243.62847, (1.922291, 5.740108), (0.535706, 0.218149), (-1.623338, 0.279302), (-1.034521, 0.152420));
        AssertEstimate(fit, "shape", 2.813758, 0.428872);
        AssertEstimate(fit, "scale", 4815.533, null, 2247.000, 10320.14);
        AssertEstimate(fit, "B10", 2164.250, null, 992.824, 4717.835);
    }

    [Fact]
    public void All_four_kinds_of_row_together_match_SciPy()
    {
        JsonNode fit = Fit("time_from,time,state\n,120,F\n340,340,F\n,560,F\n0,100,F\n0,100,F\n0,250,F\n"
            + ",400,S\n,700,S\n,700,S\n150,300,F\n200,650,F\n500,600,F\n");

        Near(0.99600585, fit["shape"], OnEstimates);
        Near(465.401922, fit["scale"], OnEstimates);
        Assert.Equal(-33.889599, (double)fit["log_likelihood"], 1e-4);
    }

    [Fact]
    public void The_test_of_a_common_shape_matches_SciPy()
    {
        JsonNode motors = Fit(PublishedLives.Motors, "--stress temperature:arrhenius");
        JsonNode capacitors = Fit(PublishedLives.Capacitors, "--stress temp_c:arrhenius --stress volts:power")["common_shape"];

        Near(7.1422218, motors["common_shape"]["statistic"], OnEstimates);
        Near(0.02812459, motors["common_shape"]["p_value"], OnEstimates);
        Near(8.995638, motors["conditions"][3]["own_shape"], OnEstimates);
        Assert.Contains("the shape differs", (string)motors["warnings"][0]);
        Near(12.956591, capacitors["statistic"], OnEstimates);
        Assert.Equal((7, false), ((int)capacitors["degrees_of_freedom"], (bool)capacitors["rejected"]));
    }

    [Fact]
    public void A_known_shape_gives_the_closed_forms()
    {
        JsonNode fit = Fit(PublishedLives.Fans, "--shape 2 --confidence 0.9");

        // (Σt²/r)^½, its error η/(β√r), and (2Σt²/χ²(0.9; 26))^½.
        AssertEstimate(fit, "scale", 13694.1356, 13694.1356 / (2 * Math.Sqrt(12)));
        Near(11249.6757, fit["scale_lower_limit"], 1e-8);
    }

    [Fact]
    public void Knowing_the_fitted_shape_leaves_the_coefficients_as_they_were() =>
        Near(0.837939, Fit(PublishedLives.Motors, "--stress temperature:arrhenius --shape 3.072723")["coefficients"][1], OnEstimates);

    [Fact]
    public void Rank_regression_with_running_units_matches_Johnsons_ranks_in_NumPy()
    {
        JsonNode fit = Fit(PublishedLives.Fans, "--method rank-x");

        Near(1.2511508, fit["shape"], 1e-7);
        Near(16868.0296, fit["scale"], 1e-7);
    }

    [Fact]
    public void A_fitted_acceleration_factor_has_the_limits_of_its_coefficient()
    {
        string flags = "--stress temperature:arrhenius --use temperature=130 --test temperature=190C --json";
        JsonNode row = OnTable(PublishedLives.Motors, $"accelerate --fit DATA {flags}").Json["table"][0];
        double change = ((1 / 403.15) - (1 / 463.15)) / 8.617333262e-5;

        Near(Math.Exp(0.837939 * change), row["acceleration_factor"], OnEstimates);
        Near(Math.Exp((0.837939 - (1.959964 * 0.0599978)) * change), row["lower"], OnEstimates);
        Near(Math.Exp((0.837939 + (1.959964 * 0.0599978)) * change), row["upper"], OnEstimates);
    }

    /// <summary>The parameters are b0, b1, … and ln σ.</summary>
    private static void AssertModel(JsonNode fit, double logLikelihood, params (double Value, double Error)[] parameters)
    {
        double[] found =
        [
            .. fit["coefficients"]?.AsArray().Select(b => (double)b) ?? [Math.Log((double)fit["scale"])], -Math.Log((double)fit["shape"]),
        ];
        Assert.Equal(logLikelihood, (double)fit["log_likelihood"], 1e-4);
        Assert.Equal(parameters.Length, found.Length);
        for (int j = 0; j < found.Length; j++)
        {
            Near(parameters[j].Value, found[j], OnEstimates);
            Near(parameters[j].Error, Math.Sqrt((double)fit["covariance"][j][j]), OnErrors);
        }
    }

    private static void AssertEstimate(JsonNode fit, string name, double value, double? error, params double[] limits)
    {
        JsonNode estimate = Estimate(fit, name);
        Near(value, estimate["value"], OnEstimates);
        if (error is { } expected)
        {
            Near(expected, estimate["standard_error"], OnErrors);
        }

        Assert.All(limits.Zip(["lower", "upper"]), limit => Near(limit.First, estimate[limit.Second], OnEstimates));
    }
}
