namespace LoadSpec.Reliability.Life;

public enum FitMethod
{
    /// <summary>Maximum likelihood. It alone takes intervals, stresses and a known shape, and gives limits.</summary>
    Likelihood,

    /// <summary>Rank regression of the share failed on the time.</summary>
    RankY,

    /// <summary>Rank regression of the time on the share failed.</summary>
    RankX,
}

/// <summary>How to fit life data, and which lives to report.</summary>
public sealed record FitOptions
{
    private const int MostStresses = 10;

    public FitMethod Method { get; init; }

    public IReadOnlyList<Stress> Stresses { get; init; } = [];

    /// <summary>The level of every stress at which lives are reported.</summary>
    public IReadOnlyList<StressSetting> Use { get; init; } = [];

    /// <summary>A shape that is known, from 0.1 to 100.</summary>
    public double? Shape { get; init; }

    /// <summary>With <see cref="Shape"/>, a curve to test against the data. Nothing is then fitted.</summary>
    public double? Scale { get; init; }

    public double Confidence { get; init; } = 0.95;

    /// <summary>The B lives to report.</summary>
    public IReadOnlyList<double> BPercents { get; init; } = [10, 50];

    /// <summary><see cref="Use"/> as one level of each stress, in that stress's unit; null where none is given.</summary>
    /// <exception cref="LoadSpecException">A level is missing, out of range or in the wrong unit.</exception>
    public IReadOnlyList<double>? LevelsInUse() =>
        Use.Count > 0 ? StressSetting.InUse([.. Stresses.Select(stress => stress.Checked())], Use) : null;

    /// <summary>A fit does this itself. Call it to refuse bad options before the data are gathered.</summary>
    /// <exception cref="LoadSpecException">The options are out of range, or do not go together.</exception>
    public void Check()
    {
        InputPath.Root.Known("method", Method);
        Checks.Shape(Shape);
        Checks.Positive(Scale, "--scale");
        Checks.Confidence(Confidence);
        foreach (double percent in BPercents)
        {
            Checks.Percent(percent);
        }

        Checks.That(Stresses.Count <= MostStresses, "a fit takes 10 stresses at most.");
        Checks.That(
            Scale is null || (Shape is not null && Stresses.Count == 0),
            "--scale gives a curve to test. It needs --shape, and takes no --stress.");
        Checks.That(
            Method == FitMethod.Likelihood || (Shape is null && Stresses.Count == 0),
            "rank regression takes neither --stress nor --shape. Leave out --method, to fit by maximum likelihood.");
    }
}
