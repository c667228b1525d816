using LoadSpec.Reliability.Life;

namespace LoadSpec.Studies.Results;

public enum LifeUnit
{
    Hours,
    Flights,

    /// <summary>Rainflow cycles, as the study counts them.</summary>
    Cycles,
}

/// <summary>The life that the test is to show.</summary>
public sealed class LifeTarget
{
    /// <summary>The mean life or, with <see cref="BPercent"/>, the life by which that percentage has failed.</summary>
    public double Life { get; init; }

    public LifeUnit Unit { get; init; }

    public double? BPercent { get; init; }

    public double WeibullShape { get; init; }

    public double Confidence { get; init; }

    public int Specimens { get; init; }

    public int Failures { get; init; }

    /// <summary>The service that each specimen must stand for, in <see cref="Unit"/>.</summary>
    public double Required { get; init; }

    /// <summary>
    /// What is needed instead if a specimen that fails leaves the test. Null where no failure is allowed, or all may fail.
    /// </summary>
    public double? RequiredWithoutRepair { get; init; }

    /// <summary>Works out what each specimen must stand for, to show a Weibull life at a confidence.</summary>
    /// <param name="life">The mean life, or the B life.</param>
    /// <param name="weibullShape">β.</param>
    /// <param name="confidence">Such as 0.95.</param>
    /// <param name="unit">Of the life.</param>
    /// <param name="bPercent">10 for a B10 life; null for a mean life.</param>
    /// <param name="specimens">How many are tested.</param>
    /// <param name="failures">How many may fail.</param>
    public static LifeTarget Of(
        double life, double weibullShape, double confidence,
        LifeUnit unit = LifeUnit.Hours, double? bPercent = null, int specimens = 1, int failures = 0)
    {
        double scale = bPercent is { } percent
            ? WeibullDemonstration.ScaleOfQuantile(life, percent / 100, weibullShape)
            : WeibullDemonstration.ScaleOfMean(life, weibullShape);
        bool someSurvive = failures > 0 && failures < specimens;
        return new LifeTarget
        {
            Life = life,
            Unit = unit,
            BPercent = bPercent,
            WeibullShape = weibullShape,
            Confidence = confidence,
            Specimens = specimens,
            Failures = failures,
            Required = WeibullDemonstration.TestTime(scale, weibullShape, confidence, specimens, failures),
            RequiredWithoutRepair = someSurvive
                ? WeibullDemonstration.TestTimeWithoutRepair(scale, weibullShape, confidence, specimens, failures)
                : null,
        };
    }
}
