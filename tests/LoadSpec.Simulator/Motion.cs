using LoadSpec.Phases;

namespace LoadSpec.Simulator;

/// <summary>The aircraft at one moment, as it truly is.</summary>
/// <param name="Phase">In a touch-and-go the wheels are down and the phase is still an airborne one.</param>
/// <param name="StaticErrorM">What the flow near the ground adds to the measured altitude.</param>
/// <param name="Pull">From 0 to 1: the stick held back to rotate or flare.</param>
/// <param name="GustMps">The RMS of the turbulence.</param>
internal readonly record struct State(
    Phase Phase, bool Airborne, double AltitudeM, double AirspeedMps, double ClimbMps, double StaticErrorM, double Pull, double GustMps,
    double GroundSpeedMps);

/// <summary>A point mass that rolls, climbs, holds and lands as it is told, in gusts, and records each step.</summary>
internal sealed class Motion(Performance performance, Dice dice, double fieldM, double steepestGrade)
{
    public const double StepS = 0.5;

    private const double VerticalMps2 = 1.5;

    private readonly double holdS = dice.Within(performance.HoldS);
    private readonly double dipM = dice.Within(performance.DipM);
    private readonly double windMps = dice.Between(0, 0.3) * Math.Min(performance.LiftOffMps, 30);
    private readonly double turbulenceMps = dice.Between(0.15, 1);
    private double airspeedMps;
    private double climbMps;
    private double pull;
    private double gust;
    private double patch;

    public List<State> States { get; } = [];

    public double TimeS => States.Count * StepS;

    public Phase Phase { get; set; }

    public double AltitudeM { get; private set; } = fieldM;

    /// <summary>The field that speed and turbulence are reckoned from.</summary>
    public double FieldM { get; set; } = fieldM;

    /// <summary>Stands for the first and last part of the time, and taxis in stages between.</summary>
    public void Taxi(double durationS)
    {
        Phase = Phase.Ground;
        double speedMps = Math.Max(0, airspeedMps - windMps), wantedMps = speedMps, grade = 0, startM = AltitudeM;
        for (double t = 0; t < durationS; t += StepS)
        {
            if (dice.Chance(StepS / 40))
            {
                wantedMps = dice.Chance(0.3) ? 0 : performance.TaxiMps * dice.Between(0.5, 1);
                grade = steepestGrade * (dice.Between(-1, 1) - Math.Clamp((AltitudeM - startM) / 40, -0.5, 0.5));
            }

            speedMps += Math.Clamp((t > 0.85 * durationS ? 0 : wantedMps) - speedMps, -0.7 * StepS, 0.5 * StepS);
            airspeedMps += (speedMps + (windMps * (1 + (0.2 * gust))) - airspeedMps) * StepS / 2;
            Roll(grade * speedMps, 0);
        }
    }

    public void TakeOff()
    {
        double grade = steepestGrade * dice.Between(-0.7, 0.7), thrust = dice.Between(0.85, 1.15);
        double liftOffMps = performance.LiftOffMps * dice.Between(0.95, 1.08);
        while (airspeedMps < liftOffMps)
        {
            airspeedMps += thrust * performance.RollMps2 * (1.1 - (0.3 * airspeedMps / liftOffMps)) * StepS;
            Roll(grade * Math.Max(0, airspeedMps - windMps), airspeedMps > 0.9 * liftOffMps ? 1 : 0);
        }

        (Phase, FieldM) = (Phase.Takeoff, AltitudeM);
    }

    /// <summary>Ends when the aircraft has all but levelled off, or with <paramref name="levelOff"/> false, as it passes.</summary>
    public void FlyTo(double targetM, double rateMps, bool levelOff = true)
    {
        double direction = Math.Sign(targetM - AltitudeM), captureS = Math.Min(holdS, 8);
        while (true)
        {
            double leftM = direction * (targetM - AltitudeM);
            double ableMps = direction > 0 ? rateMps * Math.Max(0.12, 1 - (AltitudeM / performance.CeilingM)) : rateMps;
            if (leftM <= (levelOff ? ableMps * captureS / 3 : 0))
            {
                return;
            }

            Fly(direction * (levelOff ? Math.Min(ableMps, leftM / captureS) : ableMps), 0);
        }
    }

    public void Hold(double targetM, double durationS)
    {
        for (double t = 0; t < durationS; t += StepS)
        {
            Fly((targetM - AltitudeM) / holdS, 0);
        }
    }

    /// <summary>Rises or sinks with the air, holding no height.</summary>
    public void Drift(double rateMps, double durationS)
    {
        for (double t = 0; t < durationS; t += StepS)
        {
            Fly(AltitudeM > FieldM + 30 ? rateMps : Math.Abs(rateMps), 0);
        }
    }

    /// <summary>Down the glide path and through the flare, to touchdown.</summary>
    public void Land(double sinkMps)
    {
        while (AltitudeM > FieldM)
        {
            double flareMps = 0.5 + ((AltitudeM - FieldM) / 3);
            Fly(-Math.Min(sinkMps, flareMps), flareMps < sinkMps ? 0.7 : 0);
        }
    }

    /// <summary>Brakes to taxi speed, or rolls on for a time to take off again.</summary>
    public void RollOut(double? touchS = null)
    {
        double grade = steepestGrade * dice.Between(-0.7, 0.7), braking = dice.Between(0.6, 1.1) * (touchS is null ? 1 : 0.3);
        for (double t = 0; t < (touchS ?? 120) && airspeedMps > performance.TaxiMps + windMps; t += StepS)
        {
            airspeedMps -= braking * performance.RollMps2 * StepS;
            Roll(grade * Math.Max(0, airspeedMps - windMps), 0);
        }
    }

    private void Roll(double riseMps, double wantedPull)
    {
        climbMps = 0;
        AltitudeM += riseMps * StepS;
        FieldM = AltitudeM;
        Record(false, wantedPull);
    }

    private void Fly(double wantedClimbMps, double wantedPull)
    {
        double heightM = Math.Max(0, AltitudeM - FieldM);
        climbMps += Math.Clamp((wantedClimbMps - climbMps) / 1.5, -VerticalMps2, VerticalMps2) * StepS;
        AltitudeM += (climbMps + (gust * GustMps() * Math.Min(1, heightM / 30))) * StepS;

        // Slow on the approach, and gaining speed with height after lift-off.
        double clean = Math.Clamp((heightM / performance.CircuitM) - 0.4, 0, 2) / 2;
        double slowMps = performance.LiftOffMps * (Phase == Phase.Landing ? (wantedPull > 0 ? 0.92 : 1.02) : 1.15);
        double fastMps = performance.CruiseMps * (climbMps > 1 ? 0.85 : 1);
        double wantedMps = Phase == Phase.Landing ? slowMps : slowMps + (clean * (fastMps - slowMps));
        airspeedMps += (Math.Clamp((wantedMps - airspeedMps) / 8, -0.7, 0.8) * StepS) + (0.15 * GustMps() * dice.Normal());
        Record(true, wantedPull);
    }

    /// <summary>Turbulence comes in patches, and is weaker aloft.</summary>
    private double GustMps() => turbulenceMps * (0.6 + (0.4 * patch * patch)) * (AltitudeM - FieldM > 3_000 ? 0.5 : 1);

    private void Record(bool airborne, double wantedPull)
    {
        gust = dice.Wander(gust, 4 / StepS);
        patch = dice.Wander(patch, 120 / StepS);
        pull += (wantedPull - pull) * StepS / (wantedPull > pull ? 1 : 2.5);

        // The runway points into the wind. Aloft the wind is stronger, and the aircraft turns through it.
        double aloft = Math.Clamp((AltitudeM - FieldM) / performance.CircuitM, 0, 1);
        double headwindMps = windMps * double.Lerp(1, 2 * Math.Cos(TimeS / 30), aloft);
        double groundSpeedMps = Math.Abs(airspeedMps - headwindMps);
        States.Add(new State(Phase, airborne, AltitudeM, airspeedMps, climbMps, -dipM * pull, pull, GustMps(), groundSpeedMps));
    }
}
