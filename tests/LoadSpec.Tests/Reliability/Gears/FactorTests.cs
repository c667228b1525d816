using LoadSpec.Reliability.Gears;
using static LoadSpec.Tests.Reliability.Gears.Trains;

namespace LoadSpec.Tests.Reliability.Gears;

/// <summary>The branches that no published rating reaches, against the standard's formulas worked with a calculator.</summary>
public class FactorTests
{
    [Theory]
    [InlineData(0.5, 200, 1.6, 1 + 0.5 * (0.16 + 0.136 + 0.115))]
    [InlineData(1.0, 200, 1.6, 1 + 0.16 + 0.136 + 0.45)]
    [InlineData(2.0, 200, 1.4, 0.235 + 0.188 + 0.75)]
    [InlineData(2.0, 200, 2.0, 0.235 + 0.188 + 0.875)]
    [InlineData(1.325, 200, 1.4, (1.746 + 1.173) / 2)]
    [InlineData(1.0, 200, 2.58, 1 + 0.16 + 0.1 + 0.441 / 1.14 / 2)]
    [InlineData(2.0, 200, 2.74, 0.235 + 0.048 + 1)]
    [InlineData(0.7, 25, 1.6, 1.746)] // A light load brings resonance down to N = 0.675.
    public void The_dynamic_factor_follows_each_range_of_speed(double n, double w, double epsGamma, double expected)
    {
        Assert.Equal(expected, DynamicFactor.MethodB(n, w, epsGamma, bp: 0.5, bf: 0.4, bk: 0.5), 1e-9);
    }

    [Fact]
    public void A_light_load_caps_the_dynamic_factor_outside_resonance()
    {
        Assert.Equal(2, DynamicFactor.MethodB(0.4, 10, 1.6, 10, 10, 1));
        Assert.Equal(8.5, DynamicFactor.MethodB(1, 10, 1.6, 10, 10, 1), 1e-9);
    }

    [Fact]
    public void Method_C_of_the_dynamic_factor_is_used_on_request()
    {
        // s = 5.65487·0.16·0.83205 = 0.75282; K3 = 1.80224; w = 396.825
        Shows(Stage(Fzg + "dynamic_method = 'C'"), "K_v 1.05183", 0);
    }

    [Fact]
    public void The_2019_edition_takes_the_tolerances_of_2013()
    {
        // f_pt = 6.908 → 7; f_fα = 7.475 → 7.5; f_Hβ = 5.73 → 5.5 and 5.83 → 6
        Shows(Stage(Fzg), "f_pb 6.5778; f_falpha 7.5000; f_ma 8.1394", 0);
    }

    [Theory]
    [InlineData("", 10 * 1.33 + 20)]
    [InlineData("lead_modification = 'crowning'", 13.3 + 10)]
    [InlineData("lead_modification = 'full-crowning'", 6.65 + 10)]
    [InlineData("lead_modification = 'helix-correction'", 1.33 + 20)]
    [InlineData("lead_modification = 'helix-correction-and-crowning'", 1.33 + 10)]
    [InlineData("lead_modification = 'end-relief'", 0.7 * 33.3)]
    [InlineData("contact_pattern_verified = true", 13.3 - 6)]
    public void Misalignment_follows_the_lead_modification(string key, double expected)
    {
        Assert.Equal(expected, Stage(Fzg + "override = { f_sh = 10, f_ma = 20 }\n" + key).Working.Factors["F_betax"], 1e-9);
    }

    [Fact]
    public void A_pinion_off_centre_bends_its_shaft_more()
    {
        // 1.33·(144·36/72²)·2⁴ = 21.28
        double offCenter = Stage(Fzg + "shaft = { bearing_span_mm = 144, offset_mm = 36, diameter_mm = 36 }").Working.Factors["f_sh"];
        Assert.Equal(22.28, offCenter / Stage(Fzg).Working.Factors["f_sh"], 1e-9);
    }

    [Fact]
    public void A_soft_wheel_is_work_hardened_and_sets_the_film_factors()
    {
        // σ_Hlim = 1.313·300 + 373; HB 285; Rz_H = 3·(10/8.3820)^0.33/0.37699^0.33 = 4.3878; y_α = (0.075 + 160/766.9)·6.5778/2
        StageRating stage =
            Stage(Fzg.Replace("teeth = 24", "teeth = 24, material = 'through-hardened', hardness_hv = 300, yield_mpa = 700"));
        Shows(stage, "sigma_Hlim 1500.0/766.9; sigma_Flim 425.0/314.5; Z_W 1.0000/1.0474; Z_W_static 1.0000/1.0272");
        Shows(stage, "Z_L 0.9354; y_alpha 0.9328");
    }

    [Fact]
    public void A_harder_through_hardened_pinion_raises_its_wheel()
    {
        string toml = Fzg.Replace("teeth = 16", "teeth = 16, hardness_hv = 330")
            + "material = 'through-hardened'\nhardness_hv = 220\nyield_mpa = 700";
        Shows(Stage(toml), "Z_W 1.00000/1.00259", 0);
    }

    [Fact]
    public void A_thin_rim_and_a_thinned_tooth_raise_the_root_stress()
    {
        // The tooth depth is 10.125 mm: 1.6·ln(2.242·10.125/8)
        Shows(Stage(Fzg.Replace("teeth = 24", "teeth = 24, rim_thickness_mm = 8")), "Y_B 1.0000/1.6687");
        Assert.True(Stage(Fzg + "thickness_allowance_mm = -0.2").Gear.Bending.StressMpa > 1.02 * Stage(Fzg).Gear.Bending.StressMpa);
    }

    [Theory]
    [InlineData("CaseCarburized")]
    [InlineData("InductionHardened")]
    [InlineData("Nitrided")]
    [InlineData("NitroCarburized")]
    [InlineData("ThroughHardened")]
    [InlineData("NormalizedSteel")]
    [InlineData("GreyIron")]
    [InlineData("MalleableIron")]
    public void Every_relative_root_factor_is_1_for_the_standard_test_gear(string kind)
    {
        var material = new GearMaterial(Enum.Parse<MaterialKind>(kind)) { YieldMpa = 550 };
        Assert.Equal(1, RootStrength.NotchSensitivity(material, 2.5), 1e-12);
        Assert.Equal(1, RootStrength.StaticNotchSensitivity(material, 2), 1e-12);
        Assert.Equal(1, RootStrength.Surface(material, 10), 0.002);
        Assert.Equal(1, RootStrength.Size(material, 5), 1e-12);
    }

    [Fact]
    public void No_limit_falls_as_quality_rises()
    {
        foreach (GearMaterial material in Enum.GetValues<MaterialKind>().Select(kind => new GearMaterial(kind)))
        {
            if (MaterialLimits.HardnessRangeHv(material) is var (min, max))
            {
                (double Contact, double Bending)[] limits = [.. Enum.GetValues<MaterialQuality>()
                    .Select(quality => MaterialLimits.Of(material with { Quality = quality, HardnessHv = (min + max) / 2 }))];
                Assert.All(limits, limit => Assert.InRange(limit.Contact / limit.Bending, 2, 4.5));
                Assert.Equal(limits.OrderBy(limit => limit.Contact), limits);
                Assert.Equal(limits.OrderBy(limit => limit.Bending), limits);
            }
        }
    }

    [Fact]
    public void A_knee_above_the_static_limit_is_held_at_that_limit()
    {
        LifeCurve curve = LifeCurve.OfFlank(new GearMaterial(MaterialKind.NitroCarburized), false, 1).Between(1100, 1200);
        Assert.Equal(1100, curve.LevelAt(1e6), 1e-3);
        Assert.Equal(double.PositiveInfinity, curve.CyclesAt(1099));
    }
}
