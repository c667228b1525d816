using LoadSpec.Reliability.Gears;
using static LoadSpec.Tests.Reliability.Gears.Trains;

namespace LoadSpec.Tests.Reliability.Gears;

public class WorkedCaseTests
{
    private const string Nrel = """
        material = "case-carburized"
        accuracy_grade = 6
        flank_rz_um = 4.8
        root_rz_um = 20
        viscosity_mm2_s = 220
        override = { sigma_Flim = 430, K_A = 1.25, K_Hbeta = 1.15 }

        """;

    private static readonly string NrelHelical = Nrel + FormattableString.Invariant($$"""
        load = { torque_nm = {{40953.0 * 95 / 24}}, speed_rpm = {{1165.9 * 24 / 95}}, hours = 175200 }
        [[stage]]
        module_mm = 14
        helix_angle_deg = 10
        center_distance_mm = 861
        face_width_mm = 360
        pinion = { teeth = 24, profile_shift = 0.48, bore_mm = 179.10, rim_thickness_mm = 70, web_width_mm = 90 }
        gear = { teeth = 95, profile_shift = 0.6691, bore_mm = 1193.32, rim_thickness_mm = 70, web_width_mm = 90 }
        override = { f_pb = 15.9, f_falpha = 22 }
        """);

    [Fact]
    public void Example_1_of_ISO_TR_6336_30_is_reproduced()
    {
        StageRating stage = Stage(FormattableString.Invariant($$"""
            edition = 2006
            load = { torque_nm = {{9000.0 * 103 / 17}}, speed_rpm = {{360.0 * 17 / 103}}, hours = 50000 }
            [[stage]]
            material = "case-carburized"
            accuracy_grade = 5
            flank_rz_um = 6
            root_rz_um = 10
            viscosity_mm2_s = 320
            tip_relief_um = 70
            rack = "D"
            module_mm = 8
            helix_angle_deg = 15.8
            center_distance_mm = 500
            face_width_mm = 100
            pinion = { teeth = 17, profile_shift = 0.145, tip_diameter_mm = 159.66 }
            gear = { teeth = 103, tip_diameter_mm = 872.35 }
            """));

        Shows(stage, """
            F_t_n 127352; v_m_s 2.664; z_n 18.905/114.543; c_th 17.85584; c_prime 12.37047; c_gamma_alpha 17.46485; c_gamma_beta 14.84512
            K_v 1.003; K_Hbeta 1.16; K_Fbeta 1.12803; K_Halpha 1.0000; K_Falpha 1.0000; Z_H 2.39533; Z_E 189.81170; Z_eps 0.803
            Z_beta 1.01944; Z_B 1.0000; Z_D 1.0000; Z_L 1.04739; Z_v 0.96911; Z_R 0.96599; N_L 1.080e9/1.783e8; Z_NT 0.910/0.962
            alpha_wt_deg 21.0661; eps_alpha 1.54909; eps_beta 1.08337; m_red 0.066684; N 0.039601; B_p 0.07984; B_f 0.10782; B_k 0.32005
            K_v 1.00319; f_sh 14.709; f_ma 12.748; F_betax 32.311; F_betay_um 27.464; K_Hbeta 1.15956; rho_red_mm 21.8537
            """);
        Shows(stage, "sigma_H0 1206.582/1206.582; sigma_H 1301.353/1301.353; sigma_HG 1338.481/1414.526; S_H 1.02853/1.08696", 1e-5);
    }

    [Fact]
    public void The_helical_stage_of_the_NREL_gearbox_matches_its_KISSsoft_report()
    {
        StageRating stage = Stage("edition = 2006\n" + NrelHelical);

        Shows(stage, """
            N_L 1.22558e10/3.0962e9; alpha_wt_deg 22.856; d_a_mm 380.747/1395.376; eps_alpha 1.463; eps_beta 1.421; F_t_n 240064.4
            v_m_s 20.83; c_prime 13.832; c_gamma_alpha 18.632; m_red 0.36503; n_E1_rpm 2843; N 0.410; K_v 1.092; K_Fbeta 1.136
            K_Halpha 1.069; K_Falpha 1.069; Z_H 2.307; Z_eps 0.827; Z_beta 1.008; Z_B 1.000; Z_D 1.000; sigma_H0 570.79/570.79
            sigma_H 739.61/739.61; Z_L 1.020; Z_v 1.022; Z_R 1.007; Z_NT 0.850/0.881; sigma_HG 1338.30/1387.31; S_H 1.81/1.88
            s_Fn_mm 31.18/32.75; rho_F_mm 5.95/5.39; d_en_mm 369.487/1415.619; q_s 2.620/3.036; Y_F 1.18/1.24; Y_S 2.28/2.35
            Y_beta 0.917; Y_deltarelT 1.001/1.005; Y_RrelT 0.957/0.957; Y_X 0.910/0.910; Y_NT 0.850/0.870; sigma_FG 637.15/654.72
            S_F 3.26/3.09
            """);

        // The report's bending arm is a little longer than the standard's formula gives, for no known reason.
        Shows(stage, "h_Fe_mm 14.06/16.11; alpha_Fen_deg 23.89/22.20; sigma_F0 117.92/127.69; sigma_F 195.64/211.85", 0.002);
    }

    [Fact]
    public void The_2019_edition_changes_a_helical_stage()
    {
        Shows(Stage(NrelHelical), "f_eps 0.81574; Y_beta 0.95975; Z_B 1.09545; sigma_F0 100.63/108.97; S_F 3.816/3.621; S_H 1.652/1.712");
    }

    [Fact]
    public void The_sun_and_planet_of_the_NREL_gearbox_match_their_KISSsoft_report()
    {
        GearMesh mesh = Read("edition = 2006\n" + Nrel + """
            [[stage]]
            module_mm = 45
            center_distance_mm = 863
            face_width_mm = 491
            pinion = { teeth = 19, profile_shift = 0.6170 }
            gear = { teeth = 17, profile_shift = 0.8021 }
            override = { f_pb = 31, f_falpha = 33, C_R = 0.862, K_v = 1.0054, K_gamma = 1.10 }
            """).Stages[0].Mesh;

        // A planetary stage is no train in series: the sun meets three planets, and a planet bends both ways once in each turn.
        var load = new MeshLoad(mesh, 999650.9 / 3, 35.66, isNominal: true);
        var stage = new StageRating
        {
            Pinion = LoadCapacity.RateGear(load, load, mesh.Pinion, new ToothCycles(1.1247e9, 0), isReversed: false),
            Gear = LoadCapacity.RateGear(load, load, mesh.Wheel, new ToothCycles(4.190e8, 0), isReversed: true),
            Working = new RatingWorking { Values = load.Sheet.Values, Factors = load.Sheet.Factors },
        };

        Shows(stage, """
            alpha_wt_deg 28.118; d_a_mm 978.808/905.470; eps_alpha 1.115; F_t_n 779454.9; v_m_s 1.60; c_prime 12.362; c_gamma_alpha 13.426
            K_Fbeta 1.12; K_Halpha 1.00; K_Falpha 1.00; Z_H 2.06; Z_eps 0.981; Z_beta 1.000; Z_B 1.04; Z_D 1.05; sigma_H0 759.92/759.92
            sigma_H 996.13/1002.73; Z_L 1.020; Z_v 0.961; Z_R 1.024; Z_NT 0.909/0.937; sigma_HG 1368.61/1410.69; S_H 1.37/1.41
            s_Fn_mm 101.18/104.13; rho_F_mm 18.12/17.19; h_Fe_mm 64.83/65.24; alpha_Fen_deg 30.75/33.33; Y_F 1.56/1.44; Y_S 2.06/2.14
            Y_beta 1.000; sigma_F0 113.46/108.94; sigma_F 175.90/168.90; Y_deltarelT 1.003/1.005; Y_RrelT 0.957/0.957; Y_X 0.800/0.800
            Y_M 1.000/0.700; Y_NT 0.888/0.906; sigma_FG 586.11/419.35; S_F 3.33/2.48
            """);
    }

    [Fact]
    public void The_FZG_gears_match_their_GEARpie_report()
    {
        Shows(Stage(FzgWithoutLoadFactors), """
            eps_alpha 1.46; Z_H 2.342; Z_eps 0.920; Y_F 1.689/1.583; Y_S 1.851/1.917
            F_t_n 5555.56; sigma_H0 1239.09/1239.09; Z_B 1.07021; Z_D 1.0000; sigma_F0 275.71/267.55
            """);

        // The report takes the force at the working pitch circle, which is the standard's force at 90/91.5 of the torque.
        Shows(
            Stage(Fzg.Replace("torque_nm = 300", "torque_nm = 295.082")), "F_t_n 5464.5; sigma_H0 1228.89/1228.89; sigma_F0 271.19/263.17");
    }

    [Theory]
    [InlineData(1e3, "sigma_HG 2400/2400; S_H 1.8098/1.9369; sigma_FG 2009.45/2071.05; S_F 7.288/7.741")]
    [InlineData(1e5, "sigma_HG 2400/2400; S_H 1.8098/1.9369; sigma_FG 1230.38/1247.43; S_F 4.463/4.662")]
    [InlineData(1e6, "sigma_HG 1976.10/1976.10; S_H 1.4902/1.5948; sigma_FG 962.77/968.12; S_F 3.492/3.618")]
    [InlineData(1e8, "sigma_HG 1390.51/1390.51; S_H 1.0486/1.1222; sigma_FG 798.34/799.63; S_F 2.896/2.989")]
    public void Limited_life_interpolates_the_whole_limit_stress(double cycles, string figures)
    {
        GearMesh mesh = Read(FzgWithoutLoadFactors).Stages[0].Mesh;
        var load = new MeshLoad(mesh, 200, 1500, isNominal: true);
        var stage = new StageRating
        {
            Pinion = LoadCapacity.RateGear(load, load, mesh.Pinion, new ToothCycles(cycles, 0), isReversed: false),
            Gear = LoadCapacity.RateGear(load, load, mesh.Wheel, new ToothCycles(cycles, 0), isReversed: false),
            Working = null,
        };

        Shows(stage, figures);
        Near("1.8098", stage.Pinion.Pitting.StaticSafetyFactor);
        Near("7.741", stage.Gear.Bending.StaticSafetyFactor);
    }

    [Fact]
    public void The_load_distribution_factor_matches_a_published_2019_rating()
    {
        Shows(Stage(Nrel + """
            load = { torque_nm = 1e6, speed_rpm = 10, hours = 1 }
            [[stage]]
            module_mm = 40
            helix_angle_deg = 15
            face_width_mm = 800
            pinion = { teeth = 33, profile_shift = 0.2004 }
            gear = { teeth = 27, profile_shift = 0.2624 }
            """), "f_eps 0.801");
    }

    [Fact]
    public void The_crane_hoist_of_ISO_6336_6_annex_C_is_reproduced()
    {
        double[] seconds =
        [
            24, 14, 9, 14, 28, 14, 9, 19, 28, 33, 24, 24, 19, 26, 52, 47, 62, 88, 66, 163, 180, 83, 200, 212, 104, 238, 253, 200,
            206, 297, 316, 334, 352, 274, 286, 404, 429, 449, 468, 303, 176, 12,
        ];
        double[] scaledStress =
        [
            2349, 2344, 2344, 2340, 2335, 2330, 2326, 2321, 2316, 2312, 2307, 2297, 2293, 2283, 2274, 2264, 2250, 2240, 2225, 2211, 2191,
            2176, 2156, 2131, 2110, 2084, 2053, 2021, 1988, 1955, 1916, 1870, 1823, 1785, 1742, 1693, 1643, 1593, 1534, 1467, 1398, 1318,
        ];
        LifeCurve curve = LifeCurve.OfFlank(new GearMaterial(MaterialKind.CaseCarburized), false, 0.85).Between(1.6 * 1457, 1457);
        StressBin[] bins =
            [.. seconds.Zip(scaledStress, (t, stress) => new StressBin(stress / 1.275, t * 35.2 / 60 * 30 * 365.25 / 70, curve))];

        Near("1.0007", MinerSum.Damage(bins, 1.275), 0);
        Near("0.0393", MinerSum.Damage(bins), 0);
        Near("1.2749", MinerSum.SafetyFactor(bins), 0);
    }

    [Theory]
    [InlineData("CaseCarburized InductionHardened", false, "6.6112 16.301", 5e7, "8.7378")]
    [InlineData("NormalizedSteel ThroughHardened ThroughHardenedCarbon", false, "6.6112 16.301", 5e7, "6.2249")]
    [InlineData("PearliticNodularIron MalleableIron", false, "6.6112 16.301", 5e7, "6.2249")]
    [InlineData("CaseCarburized", true, "6.7748 8.7763 7.0841", 1e7, "8.7378")]
    [InlineData("ThroughHardened", true, "6.7748 8.7763 7.0841", 1e7, "6.2249")]
    [InlineData("Nitrided NitridedThroughHardened GreyIron FerriticNodularIron", false, "5.7091 26.204", 2e6, "17.035")]
    [InlineData("NitroCarburized", false, "15.716 26.204", 2e6, "84.003")]
    public void The_life_curves_have_the_exponents_of_ISO_6336_6(string kinds, bool pitting, string flankTorque, double knee, string root)
    {
        foreach (GearMaterial material in kinds.Split(' ').Select(kind => new GearMaterial(Enum.Parse<MaterialKind>(kind))))
        {
            LifeCurve flank = LifeCurve.OfFlank(material, pitting, 0.85), bending = LifeCurve.OfRoot(material, 0.85);
            Assert.All(flankTorque.Split(' '), (printed, line) => Near(printed, flank.ExponentOf(line) / 2, 0));
            Near(root, bending.Exponent, 0);
            Near("49.913", bending.ExponentOf(1), 0);
            Assert.Equal((knee, 3e6), (flank.ReferenceCycles, bending.ReferenceCycles));
        }
    }

    [Fact]
    public void The_equivalent_torque_of_annex_A_is_reproduced()
    {
        double published = MinerSum.EquivalentTorque([(1150, 41_420_910), (1025, 586_800_000)], 6.6112, 5e7);
        Near("1141.11", published, 0);
        Near("1.201", published / 950, 0);

        (double, double)[] bins = [(60, 6e7), (200, 2e3), (160, 4e4), (120, 6e5), (90, 5e6)];
        Near("73.495", MinerSum.EquivalentTorque(bins, 6.6112, 5e7), 0);
        Near("109.803", MinerSum.EquivalentTorque(bins, 8.7378, 3e6), 0);
    }

    [Fact]
    public void The_equivalent_torque_has_sound_end_cases()
    {
        Assert.Equal(200, MinerSum.EquivalentTorque([(200, 6e7), (100, 1e9)], 6, 5e7));
        Assert.Equal(100, MinerSum.EquivalentTorque([(200, 5e7 / 64)], 6, 5e7), 1e-9);
        Assert.Equal(1e5 * Math.Pow(3e6, -1 / 84.0), MinerSum.EquivalentTorque([(1e5, 1), (1, 1)], 84, 3e6), 1e-6);
    }
}
