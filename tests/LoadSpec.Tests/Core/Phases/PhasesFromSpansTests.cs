using LoadSpec.Phases;

namespace LoadSpec.Tests.Core.Phases;

/// <summary>A log of 1,000 s at 1 Hz, airborne from 200 s to 800 s.</summary>
public class PhasesFromSpansTests
{
    private static readonly double[] TimesS = [.. Enumerable.Range(0, 1001).Select(i => (double)i)];

    [Fact]
    public void Air_ground_alone_gives_the_flight()
    {
        var detector = new PhaseDetector();
        detector.AddAirborne(TimesS, [.. TimesS.Select(t => t is >= 200 and < 800 ? 1.0 : 0)]);
        Assert.Equal([new PhaseSpan(Phase.Cruise, 200, 800)], Assert.Single(detector.Finish(1000).Flights).Phases);
    }

    [Fact]
    public void Airspeed_alone_puts_lift_off_and_touchdown_within_the_ground_runs()
    {
        var detector = new PhaseDetector();
        detector.AddAirspeed(TimesS, [.. TimesS.Select(t => Math.Clamp(2 * Math.Min(t - 170, 830 - t), 0, 70))]);
        Flight flight = Assert.Single(detector.Finish(1000).Flights);
        Assert.InRange(flight.StartS, 170, 205);
        Assert.InRange(flight.EndS, 795, 830);
    }

    [Fact]
    public void A_recorded_phase_is_followed()
    {
        PhaseSpan[] flown =
            [new(Phase.Takeoff, 200, 300), new(Phase.Cruise, 300, 600), new(Phase.Descent, 600, 750), new(Phase.Landing, 750, 800)];
        var detector = new PhaseDetector();
        detector.AddRecordedPhase(TimesS, [.. TimesS.Select(t => (double)flown.FirstOrDefault(p => p.StartS <= t && t < p.EndS).Phase)]);
        Assert.Equal(flown, Assert.Single(detector.Finish(1000).Flights).Phases);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0.5)]
    [InlineData(5)]
    [InlineData(double.NaN)]
    public void A_value_that_is_no_state_is_refused(double value)
    {
        Assert.Throws<ArgumentException>("flags", () => new PhaseDetector().AddAirborne([0, 1], [0, value]));
        Assert.Throws<ArgumentException>("phases", () => new PhaseDetector().AddRecordedPhase([0, 1], [0, value]));
    }

    [Fact]
    public void A_falling_time_or_a_number_that_is_not_finite_is_refused_wherever_it_is()
    {
        double[] timesS = TimesS[..40], speeds = new double[40];
        for (int i = 1; i < timesS.Length; i++)
        {
            double[] With(double[] good, double bad) => [.. good[..i], bad, .. good[(i + 1)..]];
            Assert.Throws<ArgumentException>(() => new PhaseDetector().AddAirspeed(With(timesS, i - 1.5), speeds));
            Assert.Throws<ArgumentException>(() => new PhaseDetector().AddAirspeed(With(timesS, double.NaN), speeds));
            Assert.Throws<ArgumentException>(() => new PhaseDetector().AddAirspeed(timesS, With(speeds, double.NaN)));
        }

        var detector = new PhaseDetector();
        detector.AddAirborne([5], [0]);
        Assert.Throws<ArgumentException>(() => detector.AddAirborne([4], [0]));
        Assert.Throws<ArgumentException>(() => detector.AddAirborne([6, 7], [0]));
    }
}
