namespace LoadSpec.Reliability.Gears;

/// <summary>Rates a train at one load, by ISO 6336 parts 1 to 3.</summary>
public static class LoadCapacity
{
    /// <summary>
    /// Bending is reversed if <paramref name="load"/> reaches both flanks. The static check is at the load's torque times K_A, or at
    /// <paramref name="peakTorqueNm"/> if that is more.
    /// </summary>
    /// <exception cref="InputException">The load is out of range.</exception>
    public static GearTrainRating Rate(GearTrain train, DutyLevel load, double peakTorqueNm = 0)
    {
        InputPath at = InputPath.Root.In("load");
        load.Check(at);
        at.Require("torque_nm", load.TorqueNm, load.TorqueNm > 0, "above 0");
        at.Within("peak_torque_nm", peakTorqueNm, 0, DutyLevel.Largest);
        bool isReversed = ToothCycles.Of([load], 1)[0] is { Positive: > 0, Negative: > 0 };
        MeshLoad[] loads = [.. train.Stages.Select(stage => stage.At(load.TorqueNm, load.SpeedRpm, isNominal: true))];
        StageRating[] stages = [.. train.Stages.Zip(loads, RateStage)];
        (double least, string weakest) = stages.SelectMany(SafetyFactors).MinBy(entry => entry.Factor);
        IEnumerable<int> overloaded =
            stages.Where(stage => IsOverloaded(stage.Pinion) || IsOverloaded(stage.Gear)).Select(stage => stage.Stage);
        return new GearTrainRating
        {
            Edition = (int)train.Stages[0].Mesh.Edition,
            TorqueNm = load.TorqueNm,
            PeakTorqueNm = Math.Max(peakTorqueNm, load.TorqueNm * loads.Max(stage => stage.ApplicationFactor)),
            SpeedRpm = load.SpeedRpm,
            Reversed = isReversed,
            Ratio = train.Ratio,
            Safe = least >= 1,
            MinSafetyFactor = least,
            Weakest = weakest,
            Warnings = [.. Overload(overloaded), .. RangeWarnings.Of(loads)],
            Stages = stages,
        };

        StageRating RateStage(DrivenStage stage, MeshLoad nominal)
        {
            MeshLoad peak = stage.At(Math.Max(peakTorqueNm, load.TorqueNm * nominal.ApplicationFactor), load.SpeedRpm, isNominal: false);
            return new StageRating
            {
                Stage = stage.Mesh.Number,
                Ratio = stage.Mesh.Ratio,
                PinionTorqueNm = load.TorqueNm * stage.PinionTorque,
                PinionSpeedRpm = load.SpeedRpm * stage.PinionTurns,
                Pinion = RateOne(stage.Mesh.Pinion),
                Gear = RateOne(stage.Mesh.Wheel),
                Working = Working(nominal.Sheet),
            };

            GearRating RateOne(GearGeometry gear) =>
                RateGear(nominal, peak, gear, ToothCycles.Of([load], stage.TurnsOf(gear))[0], isReversed);
        }
    }

    internal static GearRating RateGear(MeshLoad nominal, MeshLoad peak, GearGeometry gear, ToothCycles cycles, bool isReversed)
    {
        FactorSheet sheet = new(gear.Gear.Overrides), unshown = new(gear.Gear.Overrides);
        ToothStress flank = FlankStress.Of(nominal, gear, sheet), root = RootStress.Of(nominal, gear, sheet, isReversed);
        return new GearRating
        {
            Teeth = gear.Gear.Teeth,
            Pitting = RateTooth(flank, FlankStress.Of(peak, gear, unshown), cycles.WorseFlank, "Z_NT", "Z_N"),
            Bending = RateTooth(root, RootStress.Of(peak, gear, unshown, isReversed), cycles.Root, "Y_NT", "Y_N"),
            Working = Working(sheet),
        };

        ToothRating RateTooth(ToothStress tooth, ToothStress atPeak, double count, string bareKey, string wholeKey)
        {
            double bare = tooth.LifeFactor.LevelAt(count);
            double whole = tooth.Curve.LevelAt(count) / tooth.Reference;
            double limit = tooth.Reference * sheet.Factor(wholeKey, whole * sheet.Factor(bareKey, bare) / bare);
            return new ToothRating
            {
                LoadCycles = count,
                NominalStressMpa = tooth.Nominal,
                StressMpa = tooth.Stress,
                LimitMpa = limit,
                SafetyFactor = limit / tooth.Stress,
                StaticStressMpa = atPeak.Stress,
                StaticLimitMpa = atPeak.Static,
                StaticSafetyFactor = atPeak.Static / atPeak.Stress,
            };
        }
    }

    internal static IEnumerable<string> Overload(IEnumerable<int> stages) =>
        RangeWarnings.Naming(stages, "overload. A stress is above the static limit, so a single load may damage the teeth.");

    private static bool IsOverloaded(GearRating gear) => gear.Pitting.StaticSafetyFactor < 1 || gear.Bending.StaticSafetyFactor < 1;

    private static RatingWorking Working(FactorSheet sheet) =>
        new() { Values = sheet.Values, Factors = sheet.Factors, Overridden = sheet.Overridden };

    private static IEnumerable<(double Factor, string Place)> SafetyFactors(StageRating stage)
    {
        foreach ((GearRating gear, string name) in new[] { (stage.Pinion, "pinion"), (stage.Gear, "gear") })
        {
            string place = $"stage {stage.Stage} {name}";
            yield return (gear.Pitting.SafetyFactor, $"{place}, pitting");
            yield return (gear.Bending.SafetyFactor, $"{place}, bending");
            yield return (gear.Pitting.StaticSafetyFactor, $"{place}, static contact");
            yield return (gear.Bending.StaticSafetyFactor, $"{place}, static bending");
        }
    }
}
