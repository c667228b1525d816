using LoadSpec.Phases;

namespace LoadSpec.Simulator;

/// <summary>The altimeter, the airspeed indicator and the squat switch, with their faults.</summary>
internal static class AirData
{
    private const double FootM = 0.3048;
    private const double KnotMps = 1_852 / 3_600.0;

    public static double[] AltitudeFt(SimulatedLog log)
    {
        Scenario scenario = log.Scenario;
        var dice = new Dice(scenario.Seed, "altimeter");
        bool drone = scenario.Aircraft == Aircraft.Drone;
        double resolutionFt = !scenario.Has(Features.CoarseAltitude) ? 1 : drone ? 10 : dice.Pick(20, 25, 100);
        double noiseM = dice.Between(0.1, 0.8), wanderM = dice.Between(0.1, 0.8), wander = 0;

        // A front moves the pressure by up to 3 hPa an hour, at 8.3 m each.
        double driftMps = scenario.Has(Features.Drift) ? dice.Sign() * dice.Between(8, 25) / 3_600 : 0;
        double[] feet = new double[log.TimesS.Length];
        for (int i = 0; i < feet.Length; i++)
        {
            State state = log.At(log.TimesS[i]);
            wander = dice.Wander(wander, 20 * scenario.RateHz);
            double driftedM = state.AltitudeM + state.StaticErrorM + (driftMps * log.TimesS[i]);
            feet[i] = (driftedM + (wanderM * wander) + (noiseM * dice.Normal())) / FootM;
        }

        if (scenario.Has(Features.StrayingAltitude))
        {
            Stray(feet, scenario);
        }

        for (int steps = scenario.Has(Features.SettingSteps) ? dice.Pick(1, 2, 3) : 0; steps > 0; steps--)
        {
            double stepFt = dice.Sign() * dice.Between(1, drone ? 4 : 20) * 27;
            for (int i = (int)dice.Between(0, feet.Length); i < feet.Length; i++)
            {
                feet[i] += stepFt;
            }
        }

        for (int i = 0; i < feet.Length; i++)
        {
            feet[i] = SimulatedLog.Quantise(feet[i], resolutionFt);
        }

        Spoil(feet, scenario);
        return feet;
    }

    public static double[] AirspeedKt(SimulatedLog log)
    {
        var dice = new Dice(log.Scenario.Seed, "pitot");

        // An airliner's air data computer shows nothing below 30 kt.
        double lowestKt = log.Scenario.Aircraft == Aircraft.Airliner ? 30 : 0;
        return Array.ConvertAll(log.TimesS, timeS =>
        {
            double knots = (log.At(timeS).AirspeedMps / KnotMps) + (0.2 * dice.Normal());
            return knots < lowestKt ? 0 : SimulatedLog.Quantise(knots, 0.1);
        });
    }

    public static double[] GroundSpeedKt(SimulatedLog log) =>
        Array.ConvertAll(log.TimesS, timeS => SimulatedLog.Quantise(log.At(timeS).GroundSpeedMps / KnotMps, 0.1));

    public static double[] Airborne(SimulatedLog log)
    {
        var dice = new Dice(log.Scenario.Seed, "squat");
        double[] flags = Array.ConvertAll(log.TimesS, timeS => log.At(timeS).Airborne ? 1.0 : 0);
        foreach (Flight flight in log.Truth.Flights.Where(flight => !flight.EndsInAir && dice.Chance(0.3)))
        {
            double fromS = flight.EndS + dice.Between(0.3, 1), toS = fromS + dice.Between(0.3, 1.5);
            for (int i = (int)Math.Ceiling(fromS * log.Scenario.RateHz); i < flags.Length && log.TimesS[i] < toS; i++)
            {
                flags[i] = 1;
            }
        }

        return flags;
    }

    /// <summary>The error is smooth, as a receiver filters it, and comes in spells, as satellites are lost and found.</summary>
    private static void Stray(double[] feet, Scenario scenario)
    {
        var dice = new Dice(scenario.Seed, "satellites");
        double usualM = dice.Between(1.5, 4), error = dice.Normal(), spell = dice.Normal(), shownM = 0;
        for (int i = 0; i < feet.Length; i++)
        {
            error = dice.Wander(error, 40 * scenario.RateHz);
            spell = dice.Wander(spell, 200 * scenario.RateHz);
            shownM += ((usualM * (0.6 + (0.4 * spell * spell)) * error) - shownM) / (1 + (4 * scenario.RateHz));
            feet[i] += shownM / FootM;
        }
    }

    /// <summary>Bad samples are a fill value or, where the fill is NaN, random bits.</summary>
    private static void Spoil(double[] feet, Scenario scenario)
    {
        var dice = new Dice(scenario.Seed, "faults");
        double fill = dice.Pick(-1, 0, 65_535, double.NaN);
        double single = scenario.Has(Features.BadSamples) ? dice.Pick(0.001, 0.01, 0.05) : 0;
        double longestBurstS = dice.Pick(2, 10, 40);
        double burst = scenario.Has(Features.BadBursts) ? dice.Between(0.02, 0.3) / Math.Max(1, longestBurstS * scenario.RateHz) : 0;
        for (int i = 0, left = 0; i < feet.Length && single + burst > 0; i++, left--)
        {
            left = left <= 0 && dice.Chance(burst) ? 1 + (int)dice.Between(0, longestBurstS * scenario.RateHz) : left;
            if (left > 0 || dice.Chance(single))
            {
                feet[i] = double.IsNaN(fill) ? Math.Round(dice.Between(-1_000, 64_000)) : fill;
            }
        }
    }
}
