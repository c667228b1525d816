using System.Text.Json.Serialization;
using LoadSpec.Damage;

namespace LoadSpec.Studies.Results;

/// <summary>A run of equal periods, in one pass of the programme. Torque and angle are in phase.</summary>
public sealed class TestBlock
{
    /// <summary>The amplitude.</summary>
    public double TorqueNm { get; init; }

    /// <summary>The amplitude of the shaft's angle.</summary>
    public double? StrokeDeg { get; init; }

    /// <summary>Of the test's cycles.</summary>
    public double Share { get; init; }

    /// <summary>In each pass, rounded up to a whole number.</summary>
    public double Periods { get; init; }

    /// <summary>In each pass.</summary>
    public double Hours { get; init; }

    public double MeanTorqueNm { get; init; }

    public double MeanAngleDeg { get; init; }

    public double FrequencyHz { get; init; }

    /// <summary>Null on an active rig, and where there is no stroke.</summary>
    public double? SpringRateNmPerDeg { get; init; }

    [JsonIgnore]
    public double LowNm => MeanTorqueNm - TorqueNm;

    [JsonIgnore]
    public double HighNm => MeanTorqueNm + TorqueNm;

    /// <summary>The larger magnitude of its two ends.</summary>
    [JsonIgnore]
    public double PeakNm => Math.Abs(MeanTorqueNm) + TorqueNm;

    /// <summary>What one period does, with this backlash.</summary>
    public Sides DamageOfPeriod(DamageMode mode, double deadbandDeg) => mode.OfPeriod(LowNm, HighNm, StrokeDeg ?? 0, deadbandDeg);
}
