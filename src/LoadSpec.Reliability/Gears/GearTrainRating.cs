namespace LoadSpec.Reliability.Gears;

/// <summary>The ISO 6336 rating of a gear train at one load. Torque and speed are those of the output shaft.</summary>
public sealed class GearTrainRating
{
    /// <summary>The year of the edition of ISO 6336.</summary>
    public int Edition { get; init; }

    public double TorqueNm { get; init; }

    public double PeakTorqueNm { get; init; }

    public double SpeedRpm { get; init; }

    public bool Reversed { get; init; }

    /// <summary>Turns of the motor for one of the output.</summary>
    public double Ratio { get; init; }

    /// <summary>False if any safety factor, in fatigue or static, is below 1.</summary>
    public bool Safe { get; init; }

    public double MinSafetyFactor { get; init; }

    /// <summary>Where the least safety factor is, in words: "stage 5 pinion, pitting".</summary>
    public required string Weakest { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>From the motor to the output.</summary>
    public IReadOnlyList<StageRating> Stages { get; init; } = [];
}

public sealed class StageRating
{
    /// <summary>From 1, at the motor.</summary>
    public int Stage { get; init; }

    public double Ratio { get; init; }

    public double PinionTorqueNm { get; init; }

    public double PinionSpeedRpm { get; init; }

    /// <summary>What both gears share.</summary>
    public required RatingWorking Working { get; init; }

    public required GearRating Pinion { get; init; }

    public required GearRating Gear { get; init; }
}

public sealed class GearRating
{
    public int Teeth { get; init; }

    /// <summary>The flank: σ_H and S_H.</summary>
    public required ToothRating Pitting { get; init; }

    /// <summary>The root: σ_F and S_F.</summary>
    public required ToothRating Bending { get; init; }

    public required RatingWorking Working { get; init; }
}

/// <summary>One mode of failure of one gear. Safety factors are on stress: in pitting the margin on torque is about the square.</summary>
public sealed class ToothRating
{
    /// <summary>N_L of the most loaded tooth.</summary>
    public double LoadCycles { get; init; }

    /// <summary>σ_H0 or σ_F0, before the load factors.</summary>
    public double NominalStressMpa { get; init; }

    public double StressMpa { get; init; }

    /// <summary>σ_HG or σ_FG at <see cref="LoadCycles"/>.</summary>
    public double LimitMpa { get; init; }

    public double SafetyFactor { get; init; }

    /// <summary>At the peak torque.</summary>
    public double StaticStressMpa { get; init; }

    public double StaticLimitMpa { get; init; }

    public double StaticSafetyFactor { get; init; }
}

/// <summary>The figures behind a rating, by the standard's symbols.</summary>
public sealed class RatingWorking
{
    /// <summary>Geometry and intermediate figures.</summary>
    public required IReadOnlyDictionary<string, double> Values { get; init; }

    /// <summary>Each can be overridden under its key.</summary>
    public required IReadOnlyDictionary<string, double> Factors { get; init; }

    /// <summary>The keys of the factors that the user gave.</summary>
    public IReadOnlyList<string> Overridden { get; init; } = [];
}
