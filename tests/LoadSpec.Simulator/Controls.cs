using LoadSpec.Phases;

namespace LoadSpec.Simulator;

/// <summary>
/// The surfaces and the angle of attack: what the path asks for, the answer to gusts, and the pilot's inputs. Elevator is positive
/// trailing edge down.
/// </summary>
internal static class Controls
{
    private const double TravelDeg = 20;
    private const double GravityMps2 = 9.80665;

    public static double[] AngleOfAttackDeg(SimulatedLog log)
    {
        var dice = new Dice(log.Scenario.Seed, "vane");
        double[] degrees = Sample(log, dice, 0.5, 0.9, (state, slowness, loadFactor) =>
            (state.Airborne ? 8 * slowness * loadFactor : 0) + (4 * state.Pull));
        return Measure(degrees, dice);
    }

    public static double[] ElevatorDeg(SimulatedLog log)
    {
        var dice = new Dice(log.Scenario.Seed, "elevator");
        double[] degrees = Sample(log, dice, 0.35, 0.7, (state, slowness, loadFactor) =>
            (state.Airborne ? 1 - (3 * slowness) - (14 * slowness * (loadFactor - 1)) : 0) - (8 * state.Pull));
        AddInputs(degrees, log, dice, checkAt: 0.15, everyS: 200, largestDeg: 4);
        if (log.Scenario.Has(Features.HardOver) && log.Truth.Flights is [var flight, ..])
        {
            // A runaway at the actuator's rate limit, held until the crew takes over.
            double heldS = dice.Between(1, 3), sizeDeg = dice.Sign() * dice.Between(10, 16), rampS = Math.Abs(sizeDeg) / 40;
            double startS = dice.Between(flight.StartS, flight.EndS), durationS = heldS + (4 * rampS);
            Add(degrees, log, startS, durationS, share => sizeDeg * Math.Min(1, Math.Min(share, (1 - share) / 3) * durationS / rampS));
        }

        return Measure(degrees, dice);
    }

    public static double[] AileronDeg(SimulatedLog log)
    {
        var dice = new Dice(log.Scenario.Seed, "aileron");
        double[] degrees = Sample(log, dice, 0.3, 1.4, (_, _, _) => 0);
        AddInputs(degrees, log, dice, checkAt: 0.3, everyS: 90, largestDeg: 6);
        return Measure(degrees, dice);
    }

    public static double[] RudderDeg(SimulatedLog log)
    {
        var dice = new Dice(log.Scenario.Seed, "rudder");
        double[] degrees = Sample(log, dice, 0.2, 0.7, (_, _, _) => 0);
        AddInputs(degrees, log, dice, checkAt: 0.45, everyS: 300, largestDeg: 4);
        return Measure(degrees, dice);
    }

    /// <summary>
    /// A steady part, from the state, (lift-off speed / speed)² and the load factor, plus noise in a band about
    /// <paramref name="gustHz"/> that grows with the turbulence.
    /// </summary>
    private static double[] Sample(
        SimulatedLog log, Dice dice, double gustHz, double degreesPerGustMps, Func<State, double, double, double> steady)
    {
        double rateHz = log.Scenario.RateHz, liftOffMps = Performance.Of(log.Scenario.Aircraft).LiftOffMps;

        // An AR(2) process with the poles of an oscillator of damping ratio 0.4, scaled to variance 1.
        double angle = 2 * Math.PI * gustHz / rateHz, radius = Math.Exp(-0.4 * angle);
        double a1 = 2 * radius * Math.Cos(angle * Math.Sqrt(1 - 0.16)), a2 = -radius * radius;
        double drive = Math.Sqrt((1 + a2) * (((1 - a2) * (1 - a2)) - (a1 * a1)) / (1 - a2));
        double gust = 0, gustBefore = 0, follow = 1 - Math.Exp(-1 / (0.4 * rateHz)), steadyDeg = 0, gustDeg = 0;
        double[] degrees = new double[log.TimesS.Length];
        for (int i = 0; i < degrees.Length; i++)
        {
            State state = log.At(log.TimesS[i]);
            double speed = state.AirspeedMps / liftOffMps, slowness = 1 / Math.Max(1, speed * speed);
            double loadFactor = 1 + ((log.At(log.TimesS[i] + 1).ClimbMps - state.ClimbMps) / GravityMps2);
            double wantedGustDeg =
                degreesPerGustMps * state.GustMps * (state.Airborne ? 0.5 + slowness : 0.05 + Math.Min(1, speed * speed));
            (gust, gustBefore) = ((a1 * gust) + (a2 * gustBefore) + (drive * dice.Normal()), gust);
            steadyDeg += (i == 0 ? 1 : follow) * (steady(state, slowness, loadFactor) - steadyDeg);
            gustDeg += follow * (wantedGustDeg - gustDeg);
            degrees[i] = steadyDeg + (gustDeg * gust);
        }

        return degrees;
    }

    /// <summary>A control check to both stops before each flight, and doublets in the air.</summary>
    private static void AddInputs(double[] degrees, SimulatedLog log, Dice dice, double checkAt, double everyS, double largestDeg)
    {
        void Check(double fromS, double toS)
        {
            double sizeDeg = dice.Sign() * TravelDeg * dice.Between(0.88, 0.98);
            Add(degrees, log, fromS + (checkAt * (toS - fromS)), dice.Between(5, 8), share => sizeDeg * Doublet(share));
        }

        double groundS = 0;
        foreach (Flight flight in log.Truth.Flights)
        {
            if (!flight.BeginsInAir)
            {
                Check(groundS + (groundS > 0 ? (flight.StartS - groundS) / 2 : 0), flight.StartS);
            }

            for (double t = flight.StartS + (everyS * dice.Between(0.2, 1)); t < flight.EndS - 20; t += everyS * dice.Between(0.2, 1.8))
            {
                double sizeDeg = dice.Sign() * largestDeg * dice.Between(0.3, 1);
                Add(degrees, log, t, dice.Between(3, 8), share => sizeDeg * Doublet(share));
            }

            groundS = flight.EndS;
        }

        if (log.Truth.Flights.Count == 0)
        {
            Check(0, log.TimesS[^1]);
        }
    }

    /// <summary>To 1, to −1 and back, starting and ending at rest. sin 2x · sin x peaks at 4/√27.</summary>
    private static double Doublet(double share) => Math.Sin(2 * Math.PI * share) * Math.Sin(Math.PI * share) * Math.Sqrt(27) / 4;

    private static void Add(double[] degrees, SimulatedLog log, double startS, double durationS, Func<double, double> shape)
    {
        for (int i = (int)Math.Ceiling(startS * log.Scenario.RateHz); i < degrees.Length && log.TimesS[i] < startS + durationS; i++)
        {
            degrees[i] += shape((log.TimesS[i] - startS) / durationS);
        }
    }

    private static double[] Measure(double[] degrees, Dice dice)
    {
        for (int i = 0; i < degrees.Length; i++)
        {
            degrees[i] = SimulatedLog.Quantise(Math.Clamp(degrees[i], -TravelDeg, TravelDeg) + (0.015 * dice.Normal()), 0.02);
        }

        return degrees;
    }
}
