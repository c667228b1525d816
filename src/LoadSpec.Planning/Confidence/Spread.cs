namespace LoadSpec.Planning;

/// <summary>The 2.5th to 97.5th percentiles from resampling whole flights. They cannot show a kind of flight never logged.</summary>
public sealed class Spread
{
    internal Spread()
    {
    }

    public int Resamples { get; internal init; }

    public Interval TestHours { get; internal init; } = new();

    /// <summary>For each of the request's modes.</summary>
    public IReadOnlyList<Interval> EquivalentTorquesNm { get; internal init; } = [];

    /// <summary>(Σ d)² / Σ d² over the flights' damage: how many flights in effect carry it.</summary>
    public double EffectiveFlights { get; internal init; }

    /// <summary>The hours are within ±10 % and 30 flights or more carry the damage, so more of the same would hardly move them.</summary>
    public bool Settled { get; internal init; }

    /// <summary>About how many flights would settle it, as the spread narrows with the square root of their number.</summary>
    public long FlightsToSettle { get; internal init; }
}
