namespace LoadSpec.Reliability.Gears;

/// <summary>The damage that a duty of many levels does to each gear of a train (ISO 6336-6).</summary>
public static class VariableLoad
{
    private static readonly string[] LifeFactorKeys = ["Z_NT", "Z_N", "Y_NT", "Y_N"];

    /// <summary>Each level is rated with K_A = 1 and its own load factors. Levels without torque or cycles count for nothing.</summary>
    /// <exception cref="InputException">A level is out of range.</exception>
    public static GearTrainDamage Miner(GearTrain train, IReadOnlyList<DutyLevel> duty)
    {
        foreach ((int i, DutyLevel level) in duty.Index())
        {
            level.Check(InputPath.Root.In("level", i));
        }

        DutyLevel[] levels = [.. duty
            .Where(level => level.TorqueNm > 0 && level.PositiveTravelDeg + level.NegativeTravelDeg + level.Applications > 0)
            .OrderByDescending(level => level.TorqueNm)];
        ToothCycles[] atOutput = ToothCycles.Of(levels, 1);
        bool isReversed = atOutput.Any(cycles => cycles.Positive > 0) && atOutput.Any(cycles => cycles.Negative > 0);

        List<GearDamage> gears = [];
        List<MeshLoad> highest = [];
        foreach (DrivenStage stage in train.Stages)
        {
            MeshLoad[] loads = [.. levels.Select(level => stage.At(level.TorqueNm, level.SpeedRpm, isNominal: false))];
            highest.AddRange(loads.Take(1));
            gears.Add(OfGear(stage, stage.Mesh.Pinion, levels, loads, isReversed));
            gears.Add(OfGear(stage, stage.Mesh.Wheel, levels, loads, isReversed));
        }

        IEnumerable<int> overloaded = gears.Where(gear => gear.Pitting.Overloaded || gear.Bending.Overloaded).Select(gear => gear.Stage);
        return new GearTrainDamage
        {
            Safe = gears.All(gear => gear.Pitting.Damage <= 1 && gear.Bending.Damage <= 1),
            Reversed = isReversed,
            Warnings =
            [
                .. LoadCapacity.Overload(overloaded),
                .. PassedOver(train),
                .. RangeWarnings.Of(highest),
            ],
            Gears = gears,
        };
    }

    /// <summary>The warning for overrides that only a rating at one load uses.</summary>
    public static IEnumerable<string> PassedOver(GearTrain train) => RangeWarnings.Naming(
        train.Stages.Select(stage => stage.Mesh).Where(OverridesLife).Select(mesh => mesh.Number),
        "overrides of K_A and of life factors do not enter the Miner sums.");

    private static bool OverridesLife(GearMesh mesh) =>
        mesh.Stage.Overrides.ContainsKey("K_A")
        || LifeFactorKeys.Any(key => mesh.Stage.Pinion.Overrides.ContainsKey(key) || mesh.Stage.Wheel.Overrides.ContainsKey(key));

    private static GearDamage OfGear(DrivenStage stage, GearGeometry gear, DutyLevel[] levels, MeshLoad[] loads, bool isReversed)
    {
        var sheet = new FactorSheet(gear.Gear.Overrides);
        ToothCycles[] cycles = ToothCycles.Of(levels, stage.TurnsOf(gear));
        ToothStress[] flank = [.. loads.Select(load => FlankStress.Of(load, gear, sheet))];
        ToothStress[] root = [.. loads.Select(load => RootStress.Of(load, gear, sheet, isReversed))];

        // Contact stress goes as the square root of torque, and root stress in step with it.
        return new GearDamage
        {
            Stage = stage.Mesh.Number,
            Member = gear.Name,
            Pitting = Worse(Sum(flank, count => count.Positive, 0.5), Sum(flank, count => count.Negative, 0.5)),
            Bending = Sum(root, count => count.Root, 1),
        };

        ToothDamage Sum(ToothStress[] stresses, Func<ToothCycles, double> count, double powerOfTorque)
        {
            int[] loaded = [.. Enumerable.Range(0, levels.Length).Where(i => count(cycles[i]) > 0)];
            if (loaded.Length == 0)
            {
                return new ToothDamage { Damage = 0 };
            }

            StressBin[] bins = [.. loaded.Select(i => new StressBin(stresses[i].Stress, count(cycles[i]), stresses[i].Curve))];
            double staticSafety = loaded.Min(i => stresses[i].Static / stresses[i].Stress);
            LifeCurve life = stresses[0].LifeFactor;
            return new ToothDamage
            {
                LoadCycles = bins.Sum(bin => bin.Cycles),
                Overloaded = staticSafety < 1,
                Damage = staticSafety < 1 ? null : MinerSum.Damage(bins),
                SafetyFactor = staticSafety < 1 ? null : MinerSum.SafetyFactor(bins),
                StaticSafetyFactor = staticSafety,
                EquivalentTorqueNm = MinerSum.EquivalentTorque(
                    loaded.Select(i => (levels[i].TorqueNm, count(cycles[i]))), life.Exponent * powerOfTorque, life.ReferenceCycles),
            };
        }
    }

    /// <summary>The more damaged flank, with the lower safety factors of the two: a rare peak may fall on the other.</summary>
    private static ToothDamage Worse(ToothDamage positive, ToothDamage negative)
    {
        ToothDamage[] flanks = [positive, negative];
        ToothDamage worse = flanks.OrderBy(flank => (flank.Overloaded, flank.Damage, flank.LoadCycles)).Last();
        return new ToothDamage
        {
            LoadCycles = worse.LoadCycles,
            Overloaded = worse.Overloaded,
            Damage = worse.Damage,
            SafetyFactor = worse.Overloaded ? null : flanks.Min(flank => flank.SafetyFactor),
            StaticSafetyFactor = flanks.Min(flank => flank.StaticSafetyFactor),
            EquivalentTorqueNm = worse.EquivalentTorqueNm,
        };
    }
}
