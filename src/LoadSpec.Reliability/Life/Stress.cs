namespace LoadSpec.Reliability.Life;

/// <summary>How a stress S enters ln η = b0 + Σ b·x.</summary>
public enum StressLaw
{
    /// <summary>x = ln S, so that life goes as S^b.</summary>
    Power,

    /// <summary>x = 1/(kT), so that b is the activation energy in eV.</summary>
    Arrhenius,

    /// <summary>x = S.</summary>
    Linear,
}

/// <summary>Something that shortens life, such as a torque or a temperature.</summary>
public sealed record Stress
{
    /// <summary>Boltzmann's constant in eV/K (SI, 2019).</summary>
    public const double BoltzmannEvPerK = 8.617333262e-5;

    /// <summary>In a fit, the column.</summary>
    public required string Name { get; init; }

    public required StressLaw Law { get; init; }

    /// <summary>The unit of its levels. A temperature's is °C, K or °F.</summary>
    public string? Unit { get; init; }

    /// <summary>Why the law cannot take this level; null if it can.</summary>
    public string? Fault(double level) => Law switch
    {
        _ when !(Math.Abs(level) <= 1e100) => "is too large to be meant",
        StressLaw.Power when level <= 0 => "is not above 0, as a power law needs",
        StressLaw.Arrhenius when level <= 0 && Temperature.ToKelvin(level, Checked().Unit!) <= 0 => "is not above absolute zero",
        _ => null,
    };

    /// <summary>With a temperature's unit spelt as in <see cref="Temperature"/>.</summary>
    internal Stress Checked()
    {
        InputPath.Root.In(Name).Known("law", Law);
        if (Law != StressLaw.Arrhenius)
        {
            return this;
        }

        string? unit = Temperature.UnitOf(Unit);
        Checks.That(unit is not null, $"\"{Name}\" is a temperature, so it needs the unit C, K or F.");
        return this with { Unit = unit };
    }

    internal void CheckLevel(double level)
    {
        if (Fault(level) is { } fault)
        {
            throw InputPath.Root.Error(Name, $"{Figures.Exact(level)} {fault}.");
        }
    }

    /// <summary>The x of a level.</summary>
    internal double Term(double level) => Law switch
    {
        StressLaw.Power => Math.Log(level),
        StressLaw.Arrhenius => 1 / (BoltzmannEvPerK * Temperature.ToKelvin(level, Unit!)),
        _ => level,
    };

    internal static double[] Terms(IReadOnlyList<Stress> stresses, IReadOnlyList<double> levels)
    {
        double[] terms = stresses.Count == 0 ? [] : new double[stresses.Count];
        for (int j = 0; j < terms.Length; j++)
        {
            terms[j] = stresses[j].Term(levels[j]);
        }

        return terms;
    }
}
