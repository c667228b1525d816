namespace LoadSpec.Reliability.Life;

/// <summary>
/// What is known of a demonstration test. Of the life, <see cref="Confidence"/>, <see cref="Specimens"/> and <see cref="TestTime"/>, the
/// first that is left out is worked out, looking in the order test time, life, confidence, specimens. Times may be in any one unit.
/// </summary>
public sealed record DemonstrationRequest
{
    /// <summary>The Weibull shape β, from 0.1 to 100.</summary>
    public required double Shape { get; init; }

    /// <summary>The mean life to show.</summary>
    public double? Mttf { get; init; }

    /// <summary>The life to show, by which <see cref="BPercent"/> have failed.</summary>
    public double? BLife { get; init; }

    /// <summary>10 for a B10 life. Without <see cref="BLife"/> it chooses the B life that is reported, B10 by default.</summary>
    public double? BPercent { get; init; }

    public double? Confidence { get; init; }

    /// <summary>1 if something else is to be worked out.</summary>
    public int? Specimens { get; init; }

    /// <summary>The failures allowed.</summary>
    public int Failures { get; init; }

    /// <summary>The time that each specimen runs.</summary>
    public double? TestTime { get; init; }

    internal const int MostSpecimens = 1_000_000;

    internal void Check()
    {
        Checks.Shape(Shape);
        Checks.Positive(Mttf, "--mttf");
        Checks.Positive(BLife, "--b-life");
        Checks.Positive(TestTime, "--test-time");
        Checks.Percent(BPercent);
        Checks.Confidence(Confidence);
        Checks.That(Specimens is null or (>= 1 and <= MostSpecimens), "--specimens must be from 1 to 1,000,000.");
        Checks.That(Failures is >= 0 and <= MostSpecimens, "--failures must be from 0 to 1,000,000.");
        Checks.That(Mttf is null || BLife is null, "the life is given twice. Keep one of --mttf and --b-life.");
        Checks.That(BLife is null || BPercent is not null, "--b-life needs --b-percent, the percentage failed by then: 10 for a B10 life.");

        bool hasLife = (Mttf ?? BLife) is not null;
        Checks.That(hasLife || TestTime is not null, "give the life to show (--mttf or --b-life), or the --test-time that was run.");
        Checks.That(Confidence is not null || (hasLife && TestTime is not null), "give the --confidence, such as 0.95.");
        Checks.That(
            !hasLife || TestTime is null || Confidence is null || Specimens is null,
            "nothing is left to work out. Leave out one of --test-time, --confidence, --specimens and the life.");
    }
}
