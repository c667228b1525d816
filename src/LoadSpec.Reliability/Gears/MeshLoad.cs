namespace LoadSpec.Reliability.Gears;

/// <summary>A stage at one torque and speed, with the load factors of ISO 6336-1 in the order that they depend on each other.</summary>
internal sealed class MeshLoad
{
    /// <summary>K_A stands for the peaks that a nominal torque leaves out, so it is 1 unless <paramref name="isNominal"/>.</summary>
    public MeshLoad(GearMesh mesh, double pinionTorqueNm, double pinionRpm, bool isNominal)
    {
        Mesh = mesh;
        Sheet = new FactorSheet(mesh.Stage.Overrides);
        RecordGeometry();
        ForceN = Sheet.Value("F_t_n", 2000 * pinionTorqueNm / mesh.Pinion.Diameter);
        SpeedMS = Sheet.Value("v_m_s", Math.PI * mesh.Pinion.Diameter * pinionRpm / 60_000);
        ApplicationFactor = isNominal ? Sheet.Factor("K_A", 1) : 1;
        double external = ApplicationFactor * Sheet.Factor("K_gamma", 1);
        LineLoad = Sheet.Value("w_n_mm", ForceN * external / mesh.FaceWidth);

        var stiffness = MeshStiffness.Of(mesh, LineLoad, Sheet);
        (double pitch, double profile, _) = Tolerances.Of(mesh, mesh.Larger, mesh.Stage.AccuracyGrade);
        double fPb = Sheet.Factor("f_pb", pitch * Math.Cos(mesh.AlphaT));
        double fFAlpha = Sheet.Factor("f_falpha", profile);
        double yAlpha = Sheet.Factor("y_alpha", RunningIn.OfProfile(mesh.Stage, fPb, SpeedMS));
        double yF = Sheet.Factor("y_f", RunningIn.OfProfile(mesh.Stage, fFAlpha, SpeedMS));
        double kV = Dynamic(stiffness, pinionRpm, Math.Max(0, fPb - yAlpha), Math.Max(0, fFAlpha - yF));

        double kHBeta = FaceLoad(stiffness, LineLoad * kV);
        double r = Math.Max(3, Math.Min(Slenderness(mesh.Pinion), Slenderness(mesh.Wheel)));
        double kFBeta = Sheet.Factor("K_Fbeta", Math.Pow(kHBeta, r * r / (1 + r + r * r)));

        double epsAlpha = mesh.EpsAlpha, epsGamma = mesh.EpsGamma;
        ZEps = Sheet.Factor("Z_eps", Math.Sqrt((4 - epsAlpha) * (1 - mesh.Overlap) / 3 + mesh.Overlap / epsAlpha));
        double q = stiffness.Transverse * Math.Max(0, Math.Max(fPb, fFAlpha) - yAlpha) / (LineLoad * kV * kHBeta);
        double k = epsGamma <= 2 ? epsGamma / 2 * (0.9 + 0.4 * q) : 0.9 + 0.4 * q * Math.Sqrt(2 * (epsGamma - 1) / epsGamma);
        double kHAlpha = Sheet.Factor("K_Halpha", Math.Max(1, Math.Min(k, epsGamma / (epsAlpha * ZEps * ZEps))));
        double kFAlpha = Sheet.Factor("K_Falpha", Math.Max(1, Math.Min(k, epsGamma / (0.25 * epsAlpha + 0.75))));

        OnFlank = external * kV * kHBeta * kHAlpha;
        OnRoot = external * kV * kFBeta * kFAlpha;
    }

    public GearMesh Mesh { get; }

    public FactorSheet Sheet { get; }

    /// <summary>F_t, at the reference circle.</summary>
    public double ForceN { get; }

    /// <summary>At the reference circle.</summary>
    public double SpeedMS { get; }

    /// <summary>w = F_t·K_A·K_γ/b, in N/mm.</summary>
    public double LineLoad { get; }

    public double ApplicationFactor { get; }

    /// <summary>The contact ratio factor of part 2, which also limits K_Hα.</summary>
    public double ZEps { get; }

    /// <summary>K_A·K_γ·K_v·K_Hβ·K_Hα.</summary>
    public double OnFlank { get; }

    /// <summary>K_A·K_γ·K_v·K_Fβ·K_Fα.</summary>
    public double OnRoot { get; }

    public bool IsResonant { get; private set; }

    private static double Slenderness(GearGeometry gear) => gear.Gear.FaceWidthMm / gear.ToothDepth;

    private void RecordGeometry()
    {
        Sheet.Value("a_mm", Mesh.CenterDistance);
        Sheet.Value("alpha_wt_deg", double.RadiansToDegrees(Mesh.AlphaWt));
        Sheet.Value("eps_alpha", Mesh.EpsAlpha);
        Sheet.Value("eps_beta", Mesh.EpsBeta);
        Sheet.Value("rho_red_mm", Mesh.RelativeRadius);
    }

    private double Dynamic(MeshStiffness stiffness, double pinionRpm, double pitchDeviation, double profileDeviation)
    {
        GearStage stage = Mesh.Stage;
        double relief = Sheet.Factor("C_a", stage.TipReliefUm ?? RunningIn.TipRelief(stage));
        double mass = Sheet.Factor("m_red", DynamicFactor.ReducedMass(Mesh));
        double resonanceRpm = Sheet.Value("n_E1_rpm", 30_000 / (Math.PI * stage.Pinion.Teeth) * Math.Sqrt(stiffness.Transverse / mass));
        double n = Sheet.Value("N", pinionRpm / resonanceRpm);
        IsResonant = DynamicFactor.IsResonant(n, LineLoad);

        double bp = Sheet.Value("B_p", stiffness.Single * pitchDeviation / LineLoad);
        double bf = Sheet.Value("B_f", stiffness.Single * profileDeviation / LineLoad);
        double bk = Sheet.Value("B_k", stage.AccuracyGrade <= 5 ? Math.Abs(1 - stiffness.Single * relief / LineLoad) : 1);
        double? byMethodC = stage.DynamicMethod == DynamicMethod.C ? DynamicFactor.MethodC(Mesh, LineLoad, SpeedMS) : null;
        return Sheet.Factor("K_v", byMethodC ?? DynamicFactor.MethodB(n, LineLoad, Mesh.EpsGamma, bp, bf, bk));
    }

    /// <summary>K_Hβ by Method C: its Method B is an elastic model of the shafts, not a formula.</summary>
    private double FaceLoad(MeshStiffness stiffness, double wm)
    {
        GearStage stage = Mesh.Stage;
        double d1 = Mesh.Smaller.Diameter;
        double offCenter = stage.Shaft is { } shaft
            ? shaft.LayoutConstant * shaft.BearingSpanMm * shaft.OffsetMm / (d1 * d1) * Math.Pow(d1 / shaft.DiameterMm, 4)
            : 0;
        double fSh = Sheet.Factor("f_sh", 0.023 * wm * (Math.Abs(1 + offCenter - 0.3) + 0.3) * Math.Pow(Mesh.FaceWidth / d1, 2));
        double helix1 = Tolerances.Of(Mesh, Mesh.Smaller, stage.AccuracyGrade).Helix;
        double helix2 = Tolerances.Of(Mesh, Mesh.Larger, stage.AccuracyGrade).Helix;
        double fMa = Sheet.Factor("f_ma", double.Hypot(helix1, helix2));
        (double b1, double b2) = stage.LeadModification switch
        {
            LeadModification.Crowning => (1, 0.5),
            LeadModification.FullCrowning => (0.5, 0.5),
            LeadModification.HelixCorrection => (0.1, 1),
            LeadModification.HelixCorrectionAndCrowning => (0.1, 0.5),
            LeadModification.EndRelief => (0.7, 0.7),
            _ => (1.0, 1.0),
        };
        double initial = stage.ContactPatternVerified
            ? Math.Abs(1.33 * b1 * fSh - Tolerances.Of(Mesh, Mesh.Larger, 5).Helix)
            : 1.33 * b1 * fSh + b2 * fMa;
        double fBetaX = Sheet.Factor("F_betax", Math.Max(initial, Math.Max(0.005 * wm, 0.5 * Math.Max(helix1, helix2))));
        double yBeta = Sheet.Factor("y_beta", RunningIn.OfHelix(stage, fBetaX, SpeedMS));
        double q = Sheet.Value("F_betay_um", Math.Max(0, fBetaX - yBeta)) * stiffness.Face / (2 * wm);
        return Sheet.Factor("K_Hbeta", q < 1 ? 1 + q : 2 * Math.Sqrt(q));
    }
}
