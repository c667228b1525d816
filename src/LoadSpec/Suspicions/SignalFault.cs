using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>What one check of a <see cref="SignalScreen"/> found among the samples.</summary>
public sealed class SignalFault
{
    internal SignalFault(Sightings seen) => (Count, FirstTimesS, ServiceS) = (seen.Count, seen.FirstS, seen.Seconds);

    /// <summary>Samples for dropouts and bad frames; else runs, gaps or peaks.</summary>
    public long Count { get; }

    /// <summary>The first eight at most, rising.</summary>
    public IReadOnlyList<double> FirstTimesS { get; }

    /// <summary>The time in service of stuck runs or gaps, or that of flat tops that begin in service; else 0.</summary>
    public double ServiceS { get; }

    /// <summary>The values that the channel goes to, as logged and rising; empty where they are many or cannot be told.</summary>
    public IReadOnlyList<double> LoggedValues { get; internal init; } = [];

    /// <summary>What would remove it; null where nothing would, or the calibration has no inverse.</summary>
    public CleanUp? CleanUp { get; internal init; }
}

/// <summary>Rules that remove faulty samples, to be applied in this order.</summary>
public sealed class CleanUp
{
    internal CleanUp(double[] fill) => Fill = fill;

    /// <summary>Logged values at which every sample goes.</summary>
    public IReadOnlyList<double> Fill { get; }

    /// <summary>The range of logged values to keep.</summary>
    public Extremes? Valid { get; internal init; }

    /// <summary>A limit for <see cref="RateLimit"/>, before <see cref="Signal.UnitFactor"/> is applied.</summary>
    public double? MaxRatePerS { get; internal init; }

    /// <summary>It is a best guess, which may take true samples too or leave faulty ones.</summary>
    public bool IsApproximate { get; internal init; }
}

/// <summary>Values that no aircraft would log in the unit that they were read in.</summary>
public sealed class UnitDoubt
{
    internal UnitDoubt(string evidence, string? likelyUnit = null) => (Evidence, LikelyUnit) = (evidence, likelyUnit);

    /// <summary>Words to follow the channel's name, such as "reaches 450 m/s. It may be in knots."</summary>
    public string Evidence { get; }

    /// <summary>Such as "kt"; null where no unit alone mends it.</summary>
    public string? LikelyUnit { get; }

    /// <summary>It seems to be in counts or pulse widths.</summary>
    public bool NeedsCalibration { get; internal init; }
}
