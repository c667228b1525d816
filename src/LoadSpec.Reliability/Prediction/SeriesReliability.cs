namespace LoadSpec.Reliability.Prediction;

/// <summary>The system fails when any one of its independent terms does. Nothing is repaired.</summary>
public sealed class SeriesReliability
{
    /// <summary>At the end of the mission.</summary>
    public required double Reliability { get; init; }

    /// <summary>1 − <see cref="Reliability"/>, with all its digits where it is small.</summary>
    public required double FailureProbability { get; init; }

    /// <summary>R(0): the product of the terms that do not depend on time.</summary>
    public required double InitialReliability { get; init; }

    /// <summary>The area under R(t); null where R(t) never falls to 0.</summary>
    public required double? MeanLifeH { get; init; }

    /// <summary>When R(t) falls to 0.9; null where it starts below that or never gets there.</summary>
    public required double? B10H { get; init; }

    /// <summary>The likeliest to fail first.</summary>
    public required IReadOnlyList<SeriesTerm> Terms { get; init; }

    public required IReadOnlyList<ReliabilityAt> Times { get; init; }

    /// <summary>The cumulative hazard of the system at a time in hours.</summary>
    internal Func<double, double> Hazard { get; init; } = _ => 0;

    /// <exception cref="InputException">The time is below 0.</exception>
    public ReliabilityAt At(double hours) => ReliabilityAt.Of(hours, Hazard);
}

public sealed class SeriesTerm
{
    public required string Name { get; init; }

    /// <summary>The table of the system file that it comes from: "parts", "weibull", "fault_tree" and so on.</summary>
    public required string Source { get; init; }

    public required double Reliability { get; init; }

    public required double FailureProbability { get; init; }

    /// <summary>Its part of −ln R; null where that is 0 or infinite.</summary>
    public required double? Share { get; init; }

    public required double? MeanLifeH { get; init; }

    internal Func<double, double> Hazard { get; init; } = _ => 0;

    /// <exception cref="InputException">The time is below 0.</exception>
    public ReliabilityAt At(double hours) => ReliabilityAt.Of(hours, Hazard);
}

public sealed class ReliabilityAt
{
    public required double TimeH { get; init; }

    public required double Reliability { get; init; }

    public required double FailureProbability { get; init; }

    internal static ReliabilityAt Of(double hours, Func<double, double> hazardAt)
    {
        InputPath.Root.Require("hours", hours, hours >= 0, "0 or more");
        double hazard = hazardAt(hours);
        return new ReliabilityAt { TimeH = hours, Reliability = Math.Exp(-hazard), FailureProbability = FailureLaw.FailureOf(hazard) };
    }
}
