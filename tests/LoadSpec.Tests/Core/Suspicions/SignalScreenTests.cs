using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Suspicions;
using static LoadSpec.Tests.Core.Suspicions.Channels;
using static LoadSpec.Tests.Support.Bench;

namespace LoadSpec.Tests.Core.Suspicions;

/// <summary>One flight of 1,000 s, sampled at 1 Hz.</summary>
public class SignalScreenTests
{
    private static readonly Timeline Flown = new() { Flights = [new Flight { Phases = [new PhaseSpan(Phase.Cruise, 0, 999)] }] };

    [Fact]
    public void A_sound_deflection_has_no_fault()
    {
        SignalScreen screen = Screen(SignalKind.DeflectionDeg, Calm(1000));
        Assert.Null(screen.FindDropouts(1));
        Assert.Null(screen.FindStuck());
        Assert.Empty(screen.FindSaturation());
        Assert.Null(screen.FindSharpPeaks());
        Assert.Null(screen.FindOffNeutralDeg(0));
        Assert.Null(screen.FindWrongUnit());
    }

    [Fact]
    public void Dropouts_and_their_clean_up_are_given_in_the_logs_own_numbers()
    {
        double[] valuesDeg = Calm(1000);
        valuesDeg[100] = valuesDeg[400] = valuesDeg[700] = (-999 * 0.1) + 5;
        var signal = new Signal { Kind = SignalKind.DeflectionDeg, Samples = SeriesOf(valuesDeg), Scale = 0.1, Offset = 5 };
        var screen = new SignalScreen(signal, Flown, 999);
        SignalFault found = screen.FindDropouts(1);
        Assert.Equal([100, 400, 700], found.FirstTimesS);
        Assert.Equal([-999], found.LoggedValues);
        Assert.Equal([-999], found.CleanUp.Fill);
        Assert.Equal((3, 997), (found.Count, screen.WithoutDropouts.Count));
    }

    [Fact]
    public void A_deflection_far_from_neutral_gives_its_mean() =>
        Assert.Equal(20, Screen(SignalKind.DeflectionDeg, [.. Sine(1000, 100, 3).Select(x => x + 20)]).FindOffNeutralDeg(0));

    [Fact]
    public void A_speed_that_only_a_true_airspeed_reaches_suggests_knots()
    {
        Assert.Equal("kt", Screen(SignalKind.AirspeedMps, Calm(1000, 280)).FindWrongUnit().LikelyUnit);
        Assert.Null(Screen(SignalKind.TrueAirspeedMps, Calm(1000, 280)).FindWrongUnit());
    }

    [Fact]
    public void Impossible_signals_and_questions_are_refused()
    {
        Series one = SeriesOf(1);
        Signal[] impossible =
        [
            new() { Kind = SignalKind.AltitudeM, Samples = SeriesOf() },
            new() { Kind = SignalKind.TorqueNm, Samples = one },
            new() { Kind = (SignalKind)99, Samples = one },
            new() { Kind = SignalKind.AltitudeM, Samples = one, Scale = 0 },
            new() { Kind = SignalKind.AltitudeM, Samples = one, UnitFactor = double.NaN },
            new() { Kind = SignalKind.AltitudeM, Samples = one, Offset = 1, Calibration = new([(0, 0), (1, 1)]) },
        ];
        Assert.All(impossible, signal => Assert.Throws<ArgumentException>(() => new SignalScreen(signal, Flown, 999)));
        SignalScreen airspeed = Screen(SignalKind.AirspeedMps, Calm(1000, 50));
        Assert.Throws<ArgumentException>("altitude", () => airspeed.FindWrongUnit(altitude: airspeed));
        Assert.Throws<InvalidOperationException>(() => airspeed.FindOffNeutralDeg(0));
    }

    private static SignalScreen Screen(SignalKind kind, double[] values) =>
        new(new Signal { Kind = kind, Samples = SeriesOf(values) }, Flown, 999);
}
