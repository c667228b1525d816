using LoadSpec.Phases;

namespace LoadSpec.Simulator;

/// <summary>Plans and flies a scenario. The true phase of each moment is that of the part of the plan being flown.</summary>
internal sealed class Mission
{
    private readonly Scenario scenario;
    private readonly Performance performance;
    private readonly Dice dice;
    private readonly Motion motion;
    private readonly double climbMps;
    private readonly double descentMps;

    private Mission(Scenario scenario)
    {
        this.scenario = scenario;
        performance = Performance.Of(scenario.Aircraft);
        dice = new Dice(scenario.Seed, "plan");
        climbMps = dice.Within(performance.ClimbMps);
        descentMps = dice.Within(performance.DescentMps);
        double fieldM = scenario.Has(Features.HighField) ? dice.Between(1_500, HighestFieldM) : dice.Between(-20, 400);
        motion = new Motion(performance, new Dice(scenario.Seed, "air"), fieldM, scenario.Has(Features.SlopingGround) ? 0.015 : 0.002);
    }

    private double HighestFieldM => scenario.Aircraft == Aircraft.Light ? 2_500 : 4_000;

    /// <summary>A 3° glide path, and a steeper one for the small and slow.</summary>
    private double SinkMps => Math.Max(performance.LiftOffMps * 0.052, 0.7 * Math.Min(descentMps, 4));

    /// <summary>The states, <see cref="Motion.StepS"/> apart.</summary>
    public static List<State> Fly(Scenario scenario)
    {
        var mission = new Mission(scenario);
        mission.Taxi();
        for (int flight = 0; flight < scenario.Flights; flight++)
        {
            mission.FlyOnce();
            mission.Taxi();
        }

        return mission.motion.States;
    }

    private void Taxi() => motion.Taxi(scenario.TaxiS ?? dice.Within(performance.TaxiS));

    private double Assigned(double altitudeM) => Math.Round(altitudeM / performance.LevelSpacingM) * performance.LevelSpacingM;

    private void FlyOnce()
    {
        motion.TakeOff();
        double originM = motion.AltitudeM;
        double differenceM =
            performance.FieldDifferenceM * (scenario.Has(Features.UnevenFields) ? dice.Between(0.4, 1) : dice.Between(0, 0.1));

        // Half of all survey work ends at the field where it began.
        differenceM = scenario.Has(Features.LowLevels) && dice.Chance(0.5) ? 0 : differenceM;
        bool lower = originM + differenceM > HighestFieldM || (originM - differenceM > -20 && dice.Chance(0.5));
        double destinationM = originM + (lower ? -differenceM : differenceM);
        double higherM = Math.Max(originM, destinationM);
        double cruiseM =
            Assigned(Math.Min(higherM + (scenario.CruiseHeightM ?? dice.Within(performance.CruiseHeightM)), 0.85 * performance.CeilingM));
        double cruiseS = scenario.CruiseS ?? dice.Within(performance.CruiseS);
        double firstM = scenario.Has(Features.StepClimb) ? Assigned(cruiseM - ((cruiseM - higherM) * dice.Between(0.08, 0.22))) : cruiseM;

        foreach (double levelM in LevelOffs(originM, firstM))
        {
            Level(levelM, climbMps, LevelOffS());
        }

        motion.FlyTo(firstM, climbMps);
        if (scenario.Has(Features.Soaring))
        {
            Soar(higherM, cruiseM, 2 * cruiseS);
        }
        else
        {
            Cruise(firstM, cruiseM, cruiseM - higherM, cruiseS);
        }

        for (int levels = scenario.Has(Features.LowLevels) ? dice.Pick(1, 2, 4) : 0; levels > 0; levels--)
        {
            FlyLow(higherM, cruiseM);
        }

        for (int passes = scenario.Has(Features.LowPasses) ? dice.Pick(1, 2, 4) : 0; passes > 0; passes--)
        {
            PassLow(destinationM, cruiseM);
        }

        (motion.Phase, motion.FieldM) = (Phase.Descent, destinationM);
        foreach (double levelM in LevelOffs(destinationM, cruiseM).Reverse())
        {
            Level(levelM, descentMps * dice.Between(0.7, 1.1), LevelOffS());
        }

        Arrive(cruiseM - destinationM);
    }

    private double LevelOffS() => dice.Between(20, 180) * (scenario.Aircraft == Aircraft.Drone ? 0.15 : 1);

    /// <summary>Up to two levels between a field and the cruise, from low to high.</summary>
    private double[] LevelOffs(double fieldM, double cruiseM) => !scenario.Has(Features.LevelOffs) ? [] :
    [
        .. new[] { dice.Between(0.15, 0.5), dice.Between(0.5, 0.9) }
            .Where(_ => dice.Chance(0.7))
            .Select(share => Assigned(fieldM + (share * (cruiseM - fieldM))))
            .Where(levelM => levelM > fieldM + (1.1 * GateM(cruiseM - fieldM)) && levelM < cruiseM)
            .Distinct(),
    ];

    private void Level(double altitudeM, double rateMps, double durationS)
    {
        motion.FlyTo(altitudeM, rateMps);
        motion.Hold(altitudeM, durationS);
    }

    private void Cruise(double firstM, double lastM, double heightM, double durationS)
    {
        motion.Phase = Phase.Cruise;
        double share = dice.Between(0.3, 0.6);
        motion.Hold(firstM, share * durationS);
        if (scenario.Has(Features.Excursion))
        {
            double awayM = heightM * (dice.Chance(0.7) ? -dice.Between(0.1, 0.4) : dice.Between(0.05, 0.15));
            Level(Assigned(firstM + awayM), awayM < 0 ? descentMps : climbMps, dice.Between(0, 0.15) * durationS);
            motion.FlyTo(firstM, awayM < 0 ? climbMps : descentMps);
        }

        Level(lastM, climbMps, (1 - share) * durationS);
    }

    /// <summary>Each glide ends in weak lift, where the pilot holds on for a while before the thermal is found.</summary>
    private void Soar(double fieldM, double topM, double durationS)
    {
        motion.Phase = Phase.Cruise;
        for (double endS = motion.TimeS + durationS; motion.TimeS < endS;)
        {
            motion.FlyTo(fieldM + ((motion.AltitudeM - fieldM) * dice.Between(0.15, 0.8)), dice.Between(0.7, 2));
            for (double foundS = motion.TimeS + dice.Between(0, 300); motion.TimeS < foundS;)
            {
                motion.Drift(dice.Between(-0.5, 0.5), dice.Between(8, 20));
            }

            motion.FlyTo(double.Lerp(motion.AltitudeM, topM, dice.Between(0.5, 1)), dice.Between(0.8, 3));
        }

        motion.FlyTo(topM, 2);
    }

    /// <summary>
    /// Half of the levels are assigned ones. The others are at any height, as on a pressure altitude. Half are reached at
    /// the rate of a final approach.
    /// </summary>
    private void FlyLow(double fieldM, double cruiseM)
    {
        double levelM = fieldM + Math.Min(performance.CircuitM * dice.Between(0.5, 1.5), 0.6 * (cruiseM - fieldM));
        double assignedM = Math.Ceiling(levelM / performance.LevelSpacingM) * performance.LevelSpacingM;
        Level(dice.Chance(0.5) ? assignedM : levelM, dice.Pick(descentMps, SinkMps), dice.Between(60, 900));
        Level(cruiseM, climbMps, dice.Between(60, 300));
    }

    private void PassLow(double fieldM, double cruiseM)
    {
        (motion.Phase, motion.FieldM) = (Phase.Descent, fieldM);
        DescendToGate(cruiseM - fieldM);
        motion.Phase = Phase.Landing;
        bool isDrone = scenario.Aircraft == Aircraft.Drone;
        double passM = fieldM + (isDrone ? dice.Between(2, 6) : dice.Between(5, 30)), halfS = dice.Between(2, isDrone ? 6 : 25);
        Level(passM, SinkMps, halfS);
        motion.Phase = Phase.Takeoff;
        motion.Hold(passM, halfS);
        motion.FlyTo(cruiseM, climbMps);
        motion.Phase = Phase.Cruise;
        motion.Hold(cruiseM, dice.Between(60, 300));
    }

    /// <summary>The final approach starts at 1,000 ft, or at 30 % of the height of a flight that stays low.</summary>
    private static double GateM(double heightM) => Math.Min(304.8, 0.3 * heightM);

    private void Arrive(double heightM)
    {
        double circuitM = Math.Min(performance.CircuitM, heightM);
        if (scenario.Has(Features.GoAround))
        {
            // By definition the phases start over only where the aircraft climbs back to half the flight's height.
            bool startsOver = circuitM >= heightM / 2;
            DescendToGate(heightM);
            motion.Phase = startsOver ? Phase.Landing : Phase.Descent;
            motion.FlyTo(motion.FieldM + (GateM(heightM) * dice.Between(0.25, 0.6)), SinkMps, levelOff: false);
            FlyCircuit(circuitM, startsOver);
            heightM = startsOver ? circuitM : heightM;
        }

        for (int touches = scenario.Has(Features.TouchAndGo) ? dice.Pick(1, 2, 3) : 0; ; touches--)
        {
            DescendToGate(heightM);
            motion.Phase = Phase.Landing;
            motion.Land(SinkMps);
            if (touches == 0)
            {
                motion.Phase = Phase.Ground;
                motion.RollOut();
                return;
            }

            motion.RollOut(dice.Between(3, 9));
            motion.Phase = Phase.Takeoff;
            motion.TakeOff();
            FlyCircuit(heightM = circuitM, startsOver: true);
        }
    }

    private void DescendToGate(double heightM)
    {
        double glidePathM = motion.FieldM + Math.Max(GateM(heightM), Math.Min(performance.CircuitM, heightM / 2));
        if (motion.AltitudeM > glidePathM)
        {
            motion.FlyTo(glidePathM, descentMps, levelOff: false);
        }

        motion.FlyTo(motion.FieldM + GateM(heightM), SinkMps, levelOff: false);
    }

    private void FlyCircuit(double heightM, bool startsOver)
    {
        double levelM = motion.FieldM + heightM;
        motion.Phase = startsOver ? Phase.Takeoff : Phase.Descent;
        motion.FlyTo(levelM, climbMps);
        motion.Phase = startsOver ? Phase.Cruise : Phase.Descent;
        motion.Hold(levelM, dice.Between(50, 150));
        motion.Phase = Phase.Descent;
    }
}
