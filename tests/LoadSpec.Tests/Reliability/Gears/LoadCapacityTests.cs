using LoadSpec.Reliability.Gears;
using static LoadSpec.Tests.Reliability.Gears.Trains;
using ResultJson = LoadSpec.Studies.Files.Json;

namespace LoadSpec.Tests.Reliability.Gears;

public class LoadCapacityTests
{
    private const string SecondStage = "[[stage]]\nmodule_mm = 6\nface_width_mm = 30\npinion = { teeth = 20 }\ngear = { teeth = 60 }\n";

    public static TheoryData<string> FactorKeys => [.. FactorSheet.StageKeys, .. FactorSheet.GearKeys];

    [Fact]
    public void The_factors_shown_are_those_that_can_be_overridden()
    {
        StageRating stage = Stage(Fzg);
        Assert.Equal(FactorSheet.StageKeys, stage.Working.Factors.Keys);
        Assert.Equal(FactorSheet.GearKeys, stage.Gear.Working.Factors.Keys);
        Assert.Empty(stage.Working.Overridden);
    }

    [Theory]
    [MemberData(nameof(FactorKeys))]
    public void An_override_is_marked_and_reaches_a_safety_factor(string key)
    {
        string toml = Fzg + "helix_angle_deg = 5\n";
        toml = toml.Replace("center_distance_mm = 91.5\n", "");
        StageRating plain = Stage(toml);
        double shown = WorkingOf(plain).Factors[key];
        StageRating same = Stage(toml + FormattableString.Invariant($"override.{key} = {shown:R}"));
        StageRating changed = Stage(toml + FormattableString.Invariant($"override.{key} = {shown * 1.1:R}"));

        Assert.Equal([key], WorkingOf(changed).Overridden);
        Assert.Equal(shown * 1.1, WorkingOf(changed).Factors[key]);
        Assert.Equal(Fatigue(plain), Fatigue(same), 1e-9);
        Assert.NotEqual(Fatigue(plain), Fatigue(changed), 1e-7);

        RatingWorking WorkingOf(StageRating stage) => FactorSheet.StageKeys.Contains(key) ? stage.Working : stage.Pinion.Working;

        double Fatigue(StageRating stage) =>
            key == "Z_D" ? stage.Gear.Pitting.SafetyFactor : stage.Pinion.Pitting.SafetyFactor + stage.Pinion.Bending.SafetyFactor;
    }

    [Fact]
    public void The_innermost_override_wins()
    {
        StageRating stage = Stage("override.Y_M = 0.9\n" + Fzg.Replace("teeth = 24", "teeth = 24, override = { Y_M = 0.8 }"));
        Shows(stage, "Y_M 0.9000/0.8000");
    }

    [Fact]
    public void Losses_raise_the_torque_towards_the_motor()
    {
        GearTrainRating rating = Rate("efficiency = 0.9\n" + Fzg + SecondStage);
        Assert.Equal(4.5, rating.Ratio);
        Assert.Equal(300 / 4.5 / 0.81, rating.Stages[0].PinionTorqueNm, 1e-9);
        Assert.Equal(300 / 3 / 0.9, rating.Stages[1].PinionTorqueNm, 1e-9);
        Assert.Equal(4500, rating.Stages[0].PinionSpeedRpm, 1e-9);
        Assert.Equal([4.5e6, 3e6, 3e6, 1e6], rating.Stages.SelectMany(s => new[] { s.Pinion, s.Gear }).Select(g => g.Pitting.LoadCycles));
    }

    [Fact]
    public void A_stage_rates_alike_whichever_gear_is_at_the_motor()
    {
        string swapped = Fzg.Replace("pinion =", "first =").Replace("gear =", "pinion =").Replace("first =", "gear =")
            .Replace("torque_nm = 300, speed_rpm = 1000, cycles = 1e6", "torque_nm = 200, speed_rpm = 1500, cycles = 1.5e6");
        Assert.Equal(Stage(Fzg).Pinion.Pitting.SafetyFactor, Stage(swapped).Gear.Pitting.SafetyFactor, 1e-9);
        Assert.Equal(Stage(Fzg).Gear.Bending.SafetyFactor, Stage(swapped).Pinion.Bending.SafetyFactor, 1e-9);
    }

    [Fact]
    public void A_reversed_load_shares_the_hours_between_the_flanks_and_weakens_the_root()
    {
        GearRating oneWay = Stage(Fzg.Replace("cycles = 1e6", "hours = 10")).Gear;
        GearRating reversed = Stage(Fzg.Replace("cycles = 1e6", "hours = 10, reversed = true")).Gear;
        Assert.Equal((6e5, 3e5, 6e5), (oneWay.Pitting.LoadCycles, reversed.Pitting.LoadCycles, reversed.Bending.LoadCycles));
        Assert.Equal(0.7 * oneWay.Bending.SafetyFactor, reversed.Bending.SafetyFactor, 1e-9);
        Assert.Equal(0.7 * oneWay.Bending.StaticSafetyFactor, reversed.Bending.StaticSafetyFactor, 1e-9);
    }

    [Fact]
    public void A_peak_above_the_static_limit_is_unsafe_though_fatigue_is_not()
    {
        GearTrainRating rating = Rate(FzgWithoutLoadFactors.Replace("cycles = 1e6", "cycles = 1e6, peak_torque_nm = 1200"));
        Assert.False(rating.Safe);
        Assert.Equal("stage 1 pinion, static contact", rating.Weakest);
        Assert.Equal(1.8098 / 2, rating.MinSafetyFactor, 1e-4);
        Assert.True(rating.Stages[0].Pinion.Pitting.SafetyFactor > 1);
        Assert.StartsWith("Stage 1: overload.", Assert.Single(rating.Warnings));
    }

    [Fact]
    public void The_static_check_takes_the_application_factor_once()
    {
        GearTrainRating rating = Rate("override.K_A = 2.25\n" + FzgWithoutLoadFactors);
        Assert.Equal(675, rating.PeakTorqueNm);
        Assert.Equal(1.8098 / 1.5, rating.Stages[0].Pinion.Pitting.StaticSafetyFactor, 1e-4);
    }

    [Theory]
    [InlineData("torque_nm = 300", "torque_nm = 70", "below 100 N/mm")]
    [InlineData("speed_rpm = 1000", "speed_rpm = 100", "below 1 m/s")]
    [InlineData("speed_rpm = 1000", "speed_rpm = 16000", "resonance")]
    [InlineData("viscosity_mm2_s = 100", "viscosity_mm2_s = 680", "Z_L is extrapolated")]
    [InlineData("face_width_mm = 14", "face_width_mm = 3.9\noverride.K_gamma = 0.3", "tolerances are extrapolated")]
    public void Leaving_the_range_of_the_standard_gives_one_warning(string from, string to, string cause)
    {
        Assert.Empty(Rate(Fzg).Warnings);
        Assert.Contains(cause, Assert.Single(Rate(Fzg.Replace(from, to)).Warnings));
    }

    [Fact]
    public void One_warning_names_all_the_stages_that_share_its_cause()
    {
        GearTrainRating rating = Rate(Fzg.Replace("speed_rpm = 1000", "speed_rpm = 1") + SecondStage + SecondStage);
        Assert.StartsWith("Stages 1, 2 and 3: ", Assert.Single(rating.Warnings, warning => warning.Contains("1 m/s")));
    }

    [Fact]
    public void Results_round_trip_through_JSON()
    {
        string rating = ResultJson.Serialize(Rate(FzgWithoutLoadFactors));
        string damage = ResultJson.Serialize(VariableLoad.Miner(Read(Fzg), [DutyLevel.Oscillation(1200, 25, 0.4, 1e5)]));
        Assert.Equal(
            rating, ResultJson.Serialize(System.Text.Json.JsonSerializer.Deserialize<GearTrainRating>(rating, ResultJson.Options)));
        Assert.Equal(
            damage, ResultJson.Serialize(System.Text.Json.JsonSerializer.Deserialize<GearTrainDamage>(damage, ResultJson.Options)));
        Assert.Contains("\"K_Hbeta\": 1,", rating);
    }
}
