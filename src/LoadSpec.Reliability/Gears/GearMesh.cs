namespace LoadSpec.Reliability.Gears;

/// <summary>The geometry of a stage (ISO 21771), in mm and radians. One that exists can be cut and will run.</summary>
internal sealed class GearMesh
{
    /// <exception cref="InputException">The gears are impossible.</exception>
    public GearMesh(GearStage stage, int number, Iso6336Edition edition)
    {
        Stage = stage;
        Number = number;
        Edition = edition;
        AlphaN = double.DegreesToRadians(stage.PressureAngleDeg);
        Beta = double.DegreesToRadians(stage.HelixAngleDeg);
        AlphaT = Math.Atan(Math.Tan(AlphaN) / Math.Cos(Beta));
        BetaB = Math.Asin(Math.Sin(Beta) * Math.Cos(AlphaN));

        int teeth = stage.Pinion.Teeth + stage.Wheel.Teeth;
        double shifts = stage.Pinion.ProfileShift + stage.Wheel.ProfileShift;
        double reference = teeth * stage.ModuleMm / (2 * Math.Cos(Beta));
        double tightAngle = Involute.Angle(Involute.Of(AlphaT) + 2 * Math.Tan(AlphaN) * shifts / teeth);
        TightCenterDistance = reference * Math.Cos(AlphaT) / Math.Cos(tightAngle);
        CenterDistance = stage.CenterDistanceMm ?? TightCenterDistance;
        AlphaWt = Math.Acos(reference * Math.Cos(AlphaT) / CenterDistance);
        TipShortening = Math.Min(0, (CenterDistance - reference) / stage.ModuleMm - shifts);

        Pinion = new GearGeometry(stage.Pinion, "pinion", this);
        Wheel = new GearGeometry(stage.Wheel, "gear", this);
        double basePitch = Math.PI * stage.ModuleMm * Math.Cos(AlphaT) / Math.Cos(Beta);
        EpsAlpha = (Pinion.TipRoll + Wheel.TipRoll - LineOfAction) / basePitch;
        EpsBeta = FaceWidth * Math.Sin(Beta) / (Math.PI * stage.ModuleMm);

        if (MeshFaults.Of(this).FirstOrDefault() is { } fault)
        {
            throw InputPath.Root.In("stage", number - 1).Error($"stage {number} is impossible: {fault}");
        }
    }

    public GearStage Stage { get; }

    /// <summary>From 1, at the motor.</summary>
    public int Number { get; }

    public Iso6336Edition Edition { get; }

    public GearGeometry Pinion { get; }

    public GearGeometry Wheel { get; }

    public double AlphaN { get; }

    public double AlphaT { get; }

    public double AlphaWt { get; }

    public double Beta { get; }

    public double BetaB { get; }

    public double CenterDistance { get; }

    /// <summary>The centre distance without backlash.</summary>
    public double TightCenterDistance { get; }

    /// <summary>k, in modules: 0 or negative.</summary>
    public double TipShortening { get; }

    public double EpsAlpha { get; }

    public double EpsBeta { get; }

    public double EpsGamma => EpsAlpha + EpsBeta;

    public double EpsAlphaN => EpsAlpha / Math.Pow(Math.Cos(BetaB), 2);

    /// <summary>The overlap ratio limited to 1: 0 for a spur gear, 1 for one that is fully helical.</summary>
    public double Overlap => Math.Min(EpsBeta, 1);

    public double Ratio => (double)Stage.Wheel.Teeth / Stage.Pinion.Teeth;

    public double FaceWidth => Math.Min(Stage.Pinion.FaceWidthMm, Stage.Wheel.FaceWidthMm);

    /// <summary>Its length between the base circles.</summary>
    public double LineOfAction => CenterDistance * Math.Sin(AlphaWt);

    /// <summary>ρ_red at the pitch point.</summary>
    public double RelativeRadius => LineOfAction * Ratio / Math.Pow(1 + Ratio, 2);

    /// <summary>The standard's gear 1. It is not the one on the motor's side in a stage that steps the speed up.</summary>
    public GearGeometry Smaller => Ratio >= 1 ? Pinion : Wheel;

    public GearGeometry Larger => MateOf(Smaller);

    public GearGeometry MateOf(GearGeometry gear) => gear == Pinion ? Wheel : Pinion;
}
