using System.Text.Json.Serialization;

namespace LoadSpec.Reliability.Life;

/// <summary>A Weibull curve, or with stresses the model ln η = b0 + Σ b·x of one shape. Times are in the data's unit.</summary>
public sealed record WeibullFit
{
    internal WeibullFit()
    {
    }

    /// <summary>β.</summary>
    public double Shape { get; internal init; }

    /// <summary>η. Null with stresses, and where no unit failed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Scale { get; internal init; }

    /// <summary>b0, then one for each of <see cref="Stresses"/>; see <see cref="StressLaw"/>. Null without stresses.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double>? Coefficients { get; internal init; }

    /// <summary>Of the times, not of their logarithms. Null where there is no curve, or a given one makes the data impossible.</summary>
    public double? LogLikelihood { get; internal init; }

    /// <summary>How the curve was found, in words.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>The table that was read.</summary>
    public string? Path { get; init; }

    public string? Sha256 { get; init; }

    public long Units { get; internal init; }

    public long Failures { get; internal init; }

    /// <summary>As the table's heading gives it.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>As the table's heading gives it. The limit of wear is in it too.</summary>
    public string? WearUnit { get; init; }

    public double Confidence { get; internal init; }

    /// <summary>
    /// "shape"; with stresses "b0", "b1"…; then "scale", "mttf" and B lives such as "B10", with stresses at <see cref="Use"/>.
    /// </summary>
    public IReadOnlyList<Estimate> Estimates { get; internal init; } = [];

    /// <summary>Of (b0, b1, …, ln σ), where σ = 1/β and, without stresses, b0 = ln η. From maximum likelihood only.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Covariance { get; internal init; }

    /// <summary>The one-sided χ² limit of η, for a known shape with no stress and no interval. It needs no failure.</summary>
    public double? ScaleLowerLimit { get; internal init; }

    /// <summary>Null for censored data.</summary>
    public KolmogorovSmirnov? KolmogorovSmirnov { get; internal init; }

    public IReadOnlyList<Stress> Stresses { get; internal init; } = [];

    /// <summary>The level of each stress in use, if it was given.</summary>
    public IReadOnlyList<double>? Use { get; internal init; }

    /// <summary>Each combination of stress levels in the data.</summary>
    public IReadOnlyList<TestCondition> Conditions { get; internal init; } = [];

    /// <summary>Null unless two conditions can each be fitted alone.</summary>
    public CommonShapeTest? CommonShape { get; internal init; }

    /// <summary>Where the data are readings of wear, each specimen's path to its time of failure.</summary>
    public IReadOnlyList<WearPath> Wear { get; internal init; } = [];

    /// <summary>What was passed over in the table, and how often.</summary>
    public IReadOnlyDictionary<string, long> Skipped { get; init; } = new Dictionary<string, long>();

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The curve was given, not fitted.</summary>
    [JsonIgnore]
    public bool IsGiven { get; internal init; }

    internal WeibullModel? Model { get; init; }

    internal IReadOnlyList<LifeRecord> Records { get; init; } = [];

    /// <summary>The n, E_a or c of one of <see cref="Stresses"/>, as in <see cref="Acceleration.Parameters"/>.</summary>
    public double ParameterOf(int stress) => Acceleration.Signed(Stresses[stress], Coefficients![stress + 1]);
}

/// <summary>A figure with its two-sided Wald limits. The error and limits are null where the method gives none.</summary>
public sealed class Estimate
{
    public required string Name { get; init; }

    public double Value { get; init; }

    public double? StandardError { get; init; }

    public double? Lower { get; init; }

    public double? Upper { get; init; }
}

/// <summary>The units that were tested at one level of every stress.</summary>
public sealed class TestCondition
{
    public required IReadOnlyList<double> Levels { get; init; }

    public long Units { get; init; }

    public long Failures { get; init; }

    /// <summary>η by the model.</summary>
    public double Scale { get; init; }

    /// <summary>β of these units alone; null where they cannot fix one, or the shape is known.</summary>
    public double? OwnShape { get; init; }

    internal IReadOnlyList<LifeRecord> Records { get; init; } = [];
}
