using LoadSpec.Phases;

namespace LoadSpec.Simulator;

/// <summary>What a recorder holds of a scenario, and the true phases. Each channel is computed when it is first asked for.</summary>
public sealed class SimulatedLog
{
    private readonly List<State> states;

    public SimulatedLog(Scenario scenario)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(scenario.RateHz);
        Scenario = scenario;
        states = Crop(Mission.Fly(scenario), scenario);
        TimesS = new double[(int)((states.Count - 1) * Motion.StepS * scenario.RateHz) + 1];
        for (int i = 0; i < TimesS.Length; i++)
        {
            TimesS[i] = Math.Round(i / scenario.RateHz, 6);
        }
    }

    public Scenario Scenario { get; }

    public double[] TimesS { get; }

    public Timeline Truth => field ??= FindTruth();

    public double[] AltitudeFt => field ??= AirData.AltitudeFt(this);

    public double[] AirspeedKt => field ??= AirData.AirspeedKt(this);

    public double[] GroundSpeedKt => field ??= AirData.GroundSpeedKt(this);

    public double[] AngleOfAttackDeg => field ??= Controls.AngleOfAttackDeg(this);

    public double[] ElevatorDeg => field ??= Controls.ElevatorDeg(this);

    public double[] AileronDeg => field ??= Controls.AileronDeg(this);

    public double[] RudderDeg => field ??= Controls.RudderDeg(this);

    /// <summary>1 in the air and 0 on the ground, with a bounce after some touchdowns.</summary>
    public double[] Airborne => field ??= AirData.Airborne(this);

    /// <summary>
    /// A multiple of the resolution with no more decimals than it has, so that text and binary files hold the same numbers.
    /// </summary>
    internal static double Quantise(double value, double resolution) =>
        (Math.Round(Math.Round(value / resolution) * resolution * 1_000) / 1_000) + 0.0;

    internal State At(double timeS)
    {
        double steps = Math.Clamp(timeS / Motion.StepS, 0, states.Count - 1);
        State a = states[(int)steps], b = states[Math.Min((int)steps + 1, states.Count - 1)];
        double share = steps - (int)steps;
        return a with
        {
            AltitudeM = a.AltitudeM + (share * (b.AltitudeM - a.AltitudeM)),
            AirspeedMps = a.AirspeedMps + (share * (b.AirspeedMps - a.AirspeedMps)),
            GroundSpeedMps = a.GroundSpeedMps + (share * (b.GroundSpeedMps - a.GroundSpeedMps)),
            ClimbMps = a.ClimbMps + (share * (b.ClimbMps - a.ClimbMps)),
            Pull = a.Pull + (share * (b.Pull - a.Pull)),
        };
    }

    /// <summary>A recorder that starts in the first half of the first flight, or stops in the second half of the last.</summary>
    private static List<State> Crop(List<State> states, Scenario scenario)
    {
        if (scenario.Flights == 0 || !scenario.Has(Features.BeginsInAir | Features.EndsInAir))
        {
            return states;
        }

        var dice = new Dice(scenario.Seed, "crop");
        int liftOff = states.FindIndex(state => state.Phase != Phase.Ground);
        int touchdown = states.FindLastIndex(state => state.Phase != Phase.Ground);
        double late = (states.FindIndex(liftOff, state => state.Phase == Phase.Ground) - liftOff) * dice.Between(0.02, 0.48);
        double early = (touchdown - states.FindLastIndex(touchdown, state => state.Phase == Phase.Ground)) * dice.Between(0.02, 0.48);
        int first = scenario.Has(Features.BeginsInAir) ? liftOff + (int)late : 0;
        return states[first..(scenario.Has(Features.EndsInAir) ? touchdown - (int)early : states.Count)];
    }

    private Timeline FindTruth()
    {
        List<Flight> flights = [];
        List<PhaseSpan> phases = [];
        for (int first = 0, i = 1; i <= states.Count; i++)
        {
            if (i < states.Count && states[i].Phase == states[first].Phase)
            {
                continue;
            }

            if (states[first].Phase != Phase.Ground)
            {
                phases.Add(
                    new PhaseSpan(states[first].Phase, Math.Min(first * Motion.StepS, TimesS[^1]), Math.Min(i * Motion.StepS, TimesS[^1])));
                if (i == states.Count || states[i].Phase == Phase.Ground)
                {
                    flights.Add(new Flight { Phases = phases, BeginsInAir = phases[0].StartS == 0, EndsInAir = i == states.Count });
                    phases = [];
                }
            }

            first = i;
        }

        return new Timeline { Flights = flights };
    }
}
