using LoadSpec.Damage;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Planning;

/// <summary>The log is the test sine itself: ±200 N·m at 0.4 Hz.</summary>
public sealed class TestTimeTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public TestTimeTests() =>
        _scratch.Write("sine.csv", Bench.Cruise(Enumerable.Range(0, 2001).Select(i => 25 * Math.Cos(2 * Math.PI * i / 20)), 0.125));

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_log_that_is_the_test_sine_needs_the_whole_required_time()
    {
        RunResult result = _scratch.Run();
        Assert.Equal(34_961, result.RequiredHours, 0.5);
        Assert.All([result.Surfaces[0].Pitting, result.Surfaces[0].Bending], mode =>
        {
            Bench.Near(1, mode.AccelerationFactor);
            Bench.Near(Bench.RequiredHours, mode.TestHours);
            Bench.Near(Bench.RequiredHours * 3600 * 0.4, mode.TestCycles);
        });
        Assert.Equal(32, result.Surfaces[0].Spectrum.Count);
    }

    [Fact]
    public void Counting_whole_cycles_halves_the_test_and_is_flagged()
    {
        SurfaceResult result = Run(Bench.Test + "\ncount_basis = 'cycles'");
        Bench.Near(Bench.RequiredHours / 2, result.TestHours);
        Assert.Contains(result.Warnings, warning => warning.Contains("count_basis"));
    }

    [Theory]
    [InlineData("case-carburized", 6.610, 8.738)]
    [InlineData("through hardened", 6.610, 6.225)]
    [InlineData("Nitrided", 5.709, 17.035)]
    [InlineData("nitro-carburized", 15.715, 84.003)]
    public void Each_heat_treatment_accelerates_by_its_own_exponents(string treatment, double pitting, double bending)
    {
        SurfaceResult result = Run($"heat_treatment = '{treatment}'\ntorque_nm = 250\nfrequency_hz = 0.8");
        Bench.Near(Bench.RequiredHours / 2 / Math.Pow(1.25, pitting), result.Pitting.TestHours);
        Bench.Near(Bench.RequiredHours / 2 / Math.Pow(1.25, bending), result.Bending.TestHours);
        Assert.Equal(pitting < bending ? FailureMode.Pitting : FailureMode.Bending, result.Governing);
    }

    [Fact]
    public void Users_may_give_their_own_exponents()
    {
        SurfaceResult result = Run("pitting_exponent = 3\nbending_exponent = 4.5\ntorque_nm = 400\nfrequency_hz = 0.4");
        Bench.Near(8, result.Pitting.AccelerationFactor);
        Bench.Near(Math.Pow(2, 4.5), result.Bending.AccelerationFactor);
        Bench.Near(200, result.Bending.EquivalentTorqueExactNm);
    }

    [Fact]
    public void A_test_too_short_for_the_power_law_is_flagged_with_the_torque_that_is_long_enough()
    {
        SurfaceResult result = Run(Bench.Test.Replace("200", "900"));
        Bench.Near(200 * Math.Pow(Bench.RequiredHours * 3600 * 0.4 / 1e5, 1 / 6.61), result.Test.PowerLawLimitNm);
        Assert.Contains(result.Warnings, warning => warning.Contains("static overload") && warning.Contains("512.6 N·m"));
        Assert.DoesNotContain(Run(Bench.Test.Replace("200", "512.6")).Warnings, warning => warning.Contains("static overload"));
    }

    // χ²(0.90; 4) = 7.779440 and χ²(0.90; 2) = 4.605170. The log is 250 s long and holds 100 cycles.
    [Theory]
    [InlineData("mttf_h = 1000\nspecimens = 4\nfailures = 1", 1000 / 0.886226925, 7.779440 / 8)]
    [InlineData("mttf_flights = 14400", 1000 / 0.886226925, 4.605170 / 2)]
    [InlineData("b_life_cycles = 1.44e6\nb_percent = 10", 1000 / 0.324592846, 4.605170 / 2)]
    public void A_life_may_be_a_mean_or_a_B_life_in_hours_flights_or_cycles(string life, double scaleHours, double share) =>
        Bench.Near(
            scaleHours * Math.Sqrt(share),
            _scratch.Run(Bench.Toml(life: $"{life}\nweibull_shape = 2\nconfidence = 0.9")).RequiredHours,
            1e-6);

    [Fact]
    public void A_sensor_that_fails_halfway_does_not_halve_a_life_in_flights()
    {
        // The flight still lasts 250 s, so 14,400 of them are 1,000 h of the test sine.
        IEnumerable<double> elevator = Enumerable.Range(0, 2001).Select(i => i > 1000 ? double.NaN : 25 * Math.Cos(Math.PI * i / 10));
        _scratch.Write("sine.csv", Bench.Cruise(elevator, 0.125));
        SurfaceResult plan = _scratch.Run(Bench.Toml(life: "mttf_flights = 14400\nweibull_shape = 1\nconfidence = 0.9")).Surfaces[0];
        Bench.Near(1000 * Math.Log(10), plan.TestHours);
        Assert.Contains(plan.Warnings, warning => warning.Contains("counts as a whole flight"));
    }

    [Fact]
    public void One_flight_beside_a_log_from_the_ground_gives_no_interval()
    {
        _scratch.Write("ground.csv", Bench.Csv("time,alt,elev", Enumerable.Range(0, 100).Select(i => new double[] { i, 500, i % 2 })));
        RunResult result = _scratch.Run();
        Assert.Equal((1, 2), (result.Flights, result.Logs.Count(log => log.Reason is null)));
        Assert.Null(result.Surfaces[0].Trust.Bootstrap);
    }

    [Fact]
    public void A_safety_factor_without_gears_is_flagged_as_unchecked() =>
        Assert.Contains(Run(Bench.Test + "\nsafety_factor = 1.2").Warnings, warning => warning.Contains("No gear was checked"));

    [Fact]
    public void Allowing_a_failure_warns_that_the_time_assumes_repair()
    {
        // Of two specimens with one failure allowed, both must fail with the chance 0.81: so each with 0.9.
        RunResult result =
            _scratch.Run(Bench.Toml(life: "mttf_h = 1000\nweibull_shape = 1\nconfidence = 0.81\nspecimens = 2\nfailures = 1"));
        Bench.Near(1000 * Math.Log(10), result.Life.RequiredWithoutRepair);
        Assert.Contains(result.Surfaces[0].Warnings, warning => warning.Contains("repaired"));
    }

    private SurfaceResult Run(string test) => _scratch.Run(Bench.Toml(test: test)).Surfaces[0];
}
