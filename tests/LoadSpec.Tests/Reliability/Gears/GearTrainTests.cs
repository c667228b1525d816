using LoadSpec.Reliability;
using LoadSpec.Reliability.Gears;
using static LoadSpec.Tests.Reliability.Gears.Trains;

namespace LoadSpec.Tests.Reliability.Gears;

/// <summary>From values alone, on example 1 of ISO/TR 6336-30.</summary>
public sealed class GearTrainTests
{
    private static readonly Gear Wheel = new()
    {
        Teeth = 103,
        TipDiameterMm = 872.35,
        FaceWidthMm = 100,
        Material = new GearMaterial(MaterialKind.CaseCarburized),
        FlankRzUm = 6,
        RootRzUm = 10,
    };

    private static readonly GearStage Example = new()
    {
        ModuleMm = 8,
        Pinion = Wheel with { Teeth = 17, ProfileShift = 0.145, TipDiameterMm = 159.66 },
        Wheel = Wheel,
        AccuracyGrade = 5,
        ViscosityMm2S = 320,
        TipReliefUm = 70,
        Rack = BasicRack.Of(RackProfile.D),
        HelixAngleDeg = 15.8,
        CenterDistanceMm = 500,
    };

    private static readonly DutyLevel Load = DutyLevel.ForHours(9000.0 * 103 / 17, 360.0 * 17 / 103, 50_000);

    public static TheoryData<string, GearStage> WrongStages => new()
    {
        { "module_mm: NaN is not allowed", Example with { ModuleMm = double.NaN } },
        { "efficiency: 98 is not allowed", Example with { Efficiency = 98 } },
        { "dynamic_method: 7 is not known", Example with { DynamicMethod = (DynamicMethod)7 } },
        { "override Kv: unknown key", Example with { Overrides = new Dictionary<string, double> { ["Kv"] = 1 } } },
        { "gear teeth: 0 is not allowed", Example with { Wheel = Wheel with { Teeth = 0 } } },
        { "gear youngs_modulus_mpa: this key is missing", Example with { Wheel = Wheel with { Material = new(MaterialKind.GreyIron) } } },
        { "gear hardness_hv: this key is missing", Example with { Wheel = Wheel with { Material = new(MaterialKind.InductionHardened) } } },
    };

    [Fact]
    public void The_rating_and_the_Miner_sum_give_the_published_safety_factors()
    {
        var train = new GearTrain([Example], Iso6336Edition.Of2006);

        Shows(LoadCapacity.Rate(train, Load).Stages[0], "sigma_H 1301.353/1301.353; S_H 1.02853/1.08696", 1e-5);
        IReadOnlyList<GearDamage> gears = VariableLoad.Miner(train, [Load]).Gears;
        Near("1.02853", gears[0].Pitting.SafetyFactor.Value);
        Near("1.08696", gears[1].Pitting.SafetyFactor.Value);
    }

    [Fact]
    public void Each_gear_turns_by_the_ratios_between_it_and_the_output()
    {
        const double Ratio = 103.0 / 17;
        Assert.Equal([Ratio * Ratio, Ratio, Ratio, 1], new GearTrain([Example, Example]).GearTurns, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [MemberData(nameof(WrongStages))]
    public void A_wrong_value_is_refused_with_its_stage_and_key(string message, GearStage stage) =>
        Assert.StartsWith($"stage 2 {message}", Assert.Throws<InputException>(() => new GearTrain([Example, stage])).Message);

    [Fact]
    public void A_wrong_load_is_refused_and_not_passed_over()
    {
        var train = new GearTrain([Example]);

        Assert.Equal(["stage"], PathOf(() => new GearTrain([])));
        Assert.Equal(["load", "torque_nm"], PathOf(() => LoadCapacity.Rate(train, Load with { TorqueNm = 0 })));
        Assert.Equal(["load", "peak_torque_nm"], PathOf(() => LoadCapacity.Rate(train, Load, double.NaN)));
        Assert.Equal(["level", "2", "torque_nm"], PathOf(() => VariableLoad.Miner(train, [Load, Load with { TorqueNm = -5 }])));
        Assert.Equal(["level", "1", "applications"], PathOf(() => VariableLoad.Miner(train, [Load with { Applications = double.NaN }])));

        static IReadOnlyList<string> PathOf(Func<object> call) => Assert.Throws<InputException>(call).Path;
    }
}
