using LoadSpec.Planning;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Planning;

/// <summary>A recorded flight, against an independent count and SciPy's linprog.</summary>
public sealed class CitationTests : IDisposable
{
    private const string Parts = """
        part = [
          { name = "screw", law = "rolling" },
          { name = "rod end", law = "wear" },
          { name = "seal", law = "travel" },
          { name = "spline", law = "reversals" },
          { name = "lug", law = "s-n", exponent = 5, knee_nm = 20, miner = "haibach", mean_stress_sensitivity = 0.3 },
        ]

        """;

    private static readonly (string Part, double Positive, double Negative, double ByAmplitude, double ByFlank)[] Table =
    [
        ("pitting, held", 0.0033581, 0.39148, 0.101, 1),
        ("pitting, moving", 0.0055377, 0.60387, 0.331, 3.28),
        ("bending, held", 0.00036169, 0.18837, 0.114, 1.13),
        ("bending, moving", 0.00041212, 0.23418, 0.358, 3.55),
        ("bending, reversed", 0.0022214, 0.031164, 0.686, 6.81),
        ("screw", 0.71596, 4.1541, 0.263, 2.61),
        ("rod end", 16.296, 23.204, 0.169, 1.68),
        ("seal", 280.65, 280.65, 0.0749, 0.744),
        ("spline", 323, 323, 0.00164, 0.0162),
        ("lug", 1.3247e-6, 5.2802e-6, 0.380, 3.77),
        ("stage 1 pinion, pitting", 0.0075498, 0.82328, 0.331, 3.28),
    ];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_part_has_its_sums_and_its_coverage_under_both_rules()
    {
        string parts = $"gears = '{Repository.File("sample-data/gear-train.toml")}'\n{Parts}";
        RunResult result = Run("amplitude", parts: parts);
        SurfaceResult amplitude = result.Surfaces[0], flank = Run("flank", parts: parts).Surfaces[0];
        ServiceDamage service = result.BasisOf(0).AfTable.Planned.Demand.Service;
        foreach ((string name, double positive, double negative, double byAmplitude, double byFlank) in Table)
        {
            var sums = service.Parts.Single(part => part.Name == name).Sum(service.Of);
            Bench.Near(positive, sums.Positive / service.Scale, 1e-4);
            Bench.Near(negative, sums.Negative / service.Scale, 1e-4);
            Bench.Near(byAmplitude, amplitude.Coverage.Single(part => part.Part == name).Ratio, 5e-3);
            Bench.Near(byFlank, flank.Coverage.Single(part => part.Part == name).Ratio, 5e-3);
        }

        Assert.Equal((2248, "pitting, held", null), (flank.TotalCycles, flank.Pitting.GovernedBy, amplitude.Pitting.GovernedBy));
        Bench.Near(5.891, amplitude.TestHours, 2e-3);
        Bench.Near(58.45, amplitude.FlankTestHours, 2e-3);
        Bench.Near(58.45, flank.TestHours, 2e-3);
        Bench.Near(51.88, flank.Bending.TestHours, 2e-3);
        Bench.Near(857.5, flank.Pitting.AccelerationFactor, 1e-4);
        Bench.Near(10.80, flank.Pitting.EquivalentTorqueNm, 5e-4);
        Assert.Contains("level = \"flank\"", amplitude.Warnings[0]);
        Assert.True(amplitude.Gears.Exposure.All(gear => gear.Undertested) && !flank.Gears.Exposure.Any(gear => gear.Undertested));
    }

    [Fact]
    public void Without_a_deadband_the_noise_doubles_the_test()
    {
        SurfaceResult plan = Run("flank", parts: Parts, deadbandDeg: 0).Surfaces[0];
        Bench.Near(121.2, plan.Pitting.TestHours, 2e-3);
        Bench.Near(115.6, plan.Bending.TestHours, 2e-3);
        double Logged(string part) => plan.Coverage.Single(one => one.Part == part).ServiceDamage * plan.FlightHours / plan.RequiredHours;
        Bench.Near(455.19, Logged("seal"), 2e-5);
        Bench.Near(4611, Logged("spline"));
    }

    [Theory]
    [InlineData("spring", false, 30, 4, 58.451, "pitting, held", 51.876)]
    [InlineData("active", false, 30, 4, 58.451, "pitting, held", 51.876)]
    [InlineData("spring", true, 30, 4, 3600.9, "spline", 83.734)]
    [InlineData("active", true, 30, 4, 3600.9, "spline", 78.611)]
    [InlineData("spring", false, 60, 4, 2.9971, "", 0)]
    [InlineData("spring", false, 60, 2, 11.627, "", 0)]
    public void The_optimal_programme_takes_the_hours_of_the_linear_programme(
        string rig, bool hasParts, double torqueNm, double cap, double hours, string limiting, double hoursWithout)
    {
        string test = $"programme = 'optimal'\nrig = '{rig}'\nmax_overtest = {cap}\nrate_limit_deg_s = 60\nblock_repeats = 1";
        SurfaceResult plan = Run("flank", test, hasParts ? Parts : "", torqueNm: torqueNm).Surfaces[0];
        Bench.Near(hours, plan.TestHours, 3e-3);
        Assert.All(plan.Coverage, part => Assert.True(part.Ratio >= 1 - 1e-9 && part.Overtest <= cap * 1.01, part.Part));
        if (limiting != "")
        {
            Assert.Equal(limiting, plan.Test.LimitingPart);
            Bench.Near(hoursWithout, plan.Test.HoursWithout, 2e-3);
        }
    }

    private RunResult Run(string level, string test = "", string parts = "", double deadbandDeg = 0.2, double torqueNm = 30) =>
        _scratch.Run(parts + Bench.Toml(
            channels: """
                altitude = { name = "Dadc1_alt", unit = "ft" }
                airspeed = { name = "Dadc1_cas", unit = "kt" }
                angle_of_attack = { name = "vane_AOA", unit = "deg" }
                """,
            surface: """
                deflection = { name = "delta_e", unit = "deg" }
                model = "aerodynamic"
                max_torque_nm = 40
                area_m2 = 0.6
                chord_m = 0.25
                ch_alpha = -0.002
                ch_delta = -0.008
                coefficients_per = "deg"
                """,
            counting: $"level = '{level}'\ntravel_deadband_deg = {deadbandDeg}",
            test: $"heat_treatment = 'case-carburized'\ntorque_nm = {torqueNm}\nstroke_deg = 20\nfrequency_hz = 0.4\n{test}",
            logs: $"'{Repository.Shared("logs/citation/flight-a.parquet")}'"));
}
