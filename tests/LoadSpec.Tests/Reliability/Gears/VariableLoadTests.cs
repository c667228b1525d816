using LoadSpec.Reliability.Gears;
using static LoadSpec.Tests.Reliability.Gears.Trains;

namespace LoadSpec.Tests.Reliability.Gears;

public class VariableLoadTests
{
    private static readonly GearTrain Plain = Read(FzgWithoutLoadFactors);

    [Theory]
    [InlineData(300, 1e5)]
    [InlineData(400, 2e6)]
    [InlineData(150, 1e9)]
    public void One_level_has_the_safety_factors_of_a_constant_load(double torque, double revolutions)
    {
        GearTrain train = Read(Fzg);
        DutyLevel level = Turning(torque, revolutions, revolutions);
        GearRating rated = LoadCapacity.Rate(train, level).Stages[0].Pinion;
        GearDamage summed = VariableLoad.Miner(train, [level]).Gears[0];

        Assert.Equal(rated.Pitting.SafetyFactor, summed.Pitting.SafetyFactor.Value, 1e-9);
        Assert.Equal(rated.Bending.SafetyFactor, summed.Bending.SafetyFactor.Value, 1e-9);
        Assert.Equal(rated.Bending.StaticSafetyFactor, summed.Bending.StaticSafetyFactor.Value, 1e-9);
    }

    [Fact]
    public void Damage_adds_over_the_levels_and_each_flank_keeps_its_own()
    {
        // The FZG gear has σ_H = 1239.09 at 300 N·m, and bears 2400 for 1e5 cycles and 1976.10 for 1e6.
        double for1e6 = 300 * Math.Pow(1976.10 / 1239.09, 2), for1e5 = 300 * Math.Pow(2399.99 / 1239.09, 2);
        GearTrainDamage damage = VariableLoad.Miner(Plain, [Turning(for1e6, 1e5, 2e5), Turning(for1e5, 1e4, 3e4), Turning(0, 1e9, 1e9)]);
        GearDamage gear = damage.Gears[1];

        Assert.Equal((1, "gear"), (gear.Stage, gear.Member));
        Assert.Equal(0.2 + 0.3, gear.Pitting.Damage.Value, 1e-3);
        Assert.Equal((2.3e5, 3.4e5), (gear.Pitting.LoadCycles, gear.Bending.LoadCycles));
        Assert.True(damage.Reversed);
    }

    [Fact]
    public void The_root_takes_both_directions_at_the_reversed_strength()
    {
        // One way, σ_F = 267.55 at 300 N·m, and the gear bears 968.12 for 1e6 cycles.
        double torque = 300 * 0.7 * 968.12 / 267.55;
        Assert.Equal(0.5, VariableLoad.Miner(Plain, [Turning(torque, 4e5, 1e5)]).Gears[1].Bending.Damage.Value, 1e-3);
        Assert.Equal(0.5, VariableLoad.Miner(Plain, [Turning(torque / 0.7, 0, 5e5)]).Gears[1].Bending.Damage.Value, 1e-3);
    }

    [Fact]
    public void Each_level_has_its_own_load_factors_and_no_application_factor()
    {
        GearTrain train = Read(Fzg);
        DutyLevel high = Turning(450, 1e4, 0), low = Turning(250, 1e8, 0) with { SpeedRpm = 20 };
        GearTrainDamage both = VariableLoad.Miner(Read(Fzg + "override = { K_A = 2, Z_NT = 1 }"), [low, high]);

        Assert.Equal(Pitting(high) + Pitting(low), both.Gears[0].Pitting.Damage.Value, 1e-9);
        Assert.Contains("do not enter the Miner sums", Assert.Single(both.Warnings));

        double Pitting(DutyLevel level) => VariableLoad.Miner(train, [level]).Gears[0].Pitting.Damage.Value;
    }

    [Fact]
    public void A_flat_endurance_limit_spares_the_levels_below_it()
    {
        DutyLevel[] duty = [Turning(200, 1e12, 0)];
        Assert.Equal(0, VariableLoad.Miner(Read(FzgWithoutLoadFactors + "long_life_factor = 1"), duty).Gears[0].Pitting.Damage);
        Assert.False(VariableLoad.Miner(Plain, duty).Safe);
    }

    [Fact]
    public void One_load_above_the_static_limit_is_overload_and_has_no_life()
    {
        GearTrainDamage damage = VariableLoad.Miner(Plain, [Turning(100, 1e6, 0), Turning(1200, 0, 1)]);
        Assert.False(damage.Safe);
        Assert.True(damage.Gears[0].Pitting is { Overloaded: true, Damage: null, SafetyFactor: null });
        Assert.Equal(1.8098 / 2, damage.Gears[0].Pitting.StaticSafetyFactor.Value, 1e-4);
        Assert.StartsWith("Stage 1: overload.", damage.Warnings[0]);
    }

    [Fact]
    public void No_load_does_no_damage()
    {
        GearTrainDamage damage = VariableLoad.Miner(Plain, [Turning(5000, 0, 0)]);
        Assert.True(damage.Safe);
        Assert.All(damage.Gears, gear => Assert.True(gear.Bending is { Damage: 0, SafetyFactor: null, LoadCycles: 0 }));
    }

    [Fact]
    public void A_load_that_swings_at_a_standstill_still_counts()
    {
        GearDamage gear = VariableLoad.Miner(Plain, [new DutyLevel { TorqueNm = 400, SpeedRpm = 0, Applications = 2e5 }]).Gears[0];
        Assert.Equal((1e5, 2e5), (gear.Pitting.LoadCycles, gear.Bending.LoadCycles));
        Assert.InRange(gear.Pitting.Damage.Value, 1e-6, 1);
    }

    [Theory]
    [InlineData(1, null, 1000)]
    [InlineData(72, null, 10_000)]
    [InlineData(1, 25.0, 2000)]
    [InlineData(14.4, 25.0, 2000)]
    [InlineData(15, 25.0, 4000)]
    public void A_gear_that_barely_turns_takes_every_stroke_on_the_same_teeth(double turns, double? stroke, double perFlank)
    {
        DutyLevel level = DutyLevel.Oscillation(200, amplitudeDeg: 25, frequencyHz: 0.4, periods: 1000) with { StrokeDeg = stroke };
        Assert.Equal(new ToothCycles(perFlank, perFlank), ToothCycles.Of([level], turns)[0]);
        Assert.Equal(40.0 / 6, level.SpeedRpm, 1e-12);
    }

    [Fact]
    public void Ripple_on_a_load_that_never_changes_sign_is_not_reversed()
    {
        Assert.False(VariableLoad.Miner(Plain, [Turning(300, 10, 0) with { Applications = 1e6 }]).Reversed);
    }

    private static DutyLevel Turning(double torque, double positiveRevolutions, double negativeRevolutions) => new()
    {
        TorqueNm = torque,
        SpeedRpm = 1000,
        PositiveTravelDeg = 360 * positiveRevolutions,
        NegativeTravelDeg = 360 * negativeRevolutions,
    };
}
