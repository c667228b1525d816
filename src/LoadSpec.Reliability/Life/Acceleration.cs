using System.Text.Json.Serialization;

namespace LoadSpec.Reliability.Life;

/// <summary>The stress levels to compare, and a time to shorten.</summary>
public sealed record AccelerationRequest
{
    /// <summary>One level of every stress.</summary>
    public required IReadOnlyList<StressSetting> Use { get; init; }

    /// <summary>One or more levels of every stress. Each combination is a row of the result.</summary>
    public required IReadOnlyList<StressSetting> Test { get; init; }

    /// <summary>A test time, a count of actuations or a life, at the level of use.</summary>
    public double? Time { get; init; }

    /// <summary>Divides <see cref="Time"/> too: 2 where it counts actuations, and the rig's cycle holds two.</summary>
    public int ActuationsPerCycle { get; init; } = 1;
}

/// <summary>One combination of test levels.</summary>
public sealed class AccelerationRow
{
    public required IReadOnlyList<double> Levels { get; init; }

    /// <summary>Each stress's own factor.</summary>
    public required IReadOnlyList<double> Factors { get; init; }

    /// <summary>Their product: the life in use over the life in the test.</summary>
    public double AccelerationFactor { get; init; }

    /// <summary>The two-sided limits of the factor, where it comes from a fit.</summary>
    public double? Lower { get; init; }

    public double? Upper { get; init; }

    /// <summary>Time / (factor · actuations per cycle).</summary>
    public double? TestTime { get; init; }
}

/// <summary>How much sooner a part fails at raised stresses.</summary>
public sealed class Acceleration
{
    private const int MostRows = 10_000;

    private Acceleration()
    {
    }

    /// <summary>That of the only row; null where there are several.</summary>
    public double? AccelerationFactor => Table is [var only] ? only.AccelerationFactor : null;

    /// <summary>That of the only row; null where there are several.</summary>
    public double? TestTime => Table is [var only] ? only.TestTime : null;

    public IReadOnlyList<Stress> Stresses { get; private init; } = [];

    /// <summary>For each stress: n of life ∝ S^−n, E_a in eV of life ∝ exp(E_a/kT), or c of life ∝ exp(−c·S).</summary>
    public IReadOnlyList<double> Parameters { get; private init; } = [];

    public IReadOnlyList<double> Use { get; private init; } = [];

    public double? Time { get; private init; }

    public int ActuationsPerCycle { get; private init; }

    /// <summary>Of the limits; null where the parameters were given.</summary>
    public double? Confidence => Fit?.Confidence;

    public IReadOnlyList<AccelerationRow> Table { get; private init; } = [];

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Null where the parameters were given.</summary>
    [JsonIgnore]
    public WeibullFit? Fit { get; private init; }

    /// <summary>From given <see cref="Parameters"/>. A stress with no unit takes that of its levels; a temperature must have one.</summary>
    /// <exception cref="LoadSpecException">A level is missing, out of range or in the wrong unit.</exception>
    public static Acceleration Of(IReadOnlyList<(Stress Stress, double Parameter)> laws, AccelerationRequest request)
    {
        Stress[] stresses = [.. laws.Select(law => law.Stress)];
        Checks.That(
            stresses.DistinctBy(stress => stress.Name.ToUpperInvariant()).Count() == laws.Count, "two stresses have one name. Rename one.");
        StressSetting[] use = StressSetting.Match(stresses, request.Use, "--use");
        StressSetting[] test = StressSetting.Match(stresses, request.Test, "--test");
        for (int j = 0; j < stresses.Length; j++)
        {
            Stress stress = stresses[j];
            string? unit = stress.Unit ?? use[j].Unit ?? test[j].Unit;
            if (stress.Law == StressLaw.Arrhenius)
            {
                bool isStated = stress.Unit is not null || (use[j].Unit is not null && test[j].Unit is not null);
                unit = (isStated ? Temperature.UnitOf(unit) : null) ?? throw new LoadSpecException(
                    $"\"{stress.Name}\" is a temperature, so its levels need the unit C, K or F, as in --use {stress.Name}=38C.");
            }

            stresses[j] = stress with { Unit = unit };
        }

        return Tabulate(
            stresses, new WeibullModel([0, .. laws.Select(law => Signed(law.Stress, law.Parameter))], 1, 0, null), request, null);
    }

    /// <summary>From a fit with stresses, with limits at its confidence.</summary>
    /// <exception cref="LoadSpecException">A level is missing, out of range or in the wrong unit.</exception>
    public static Acceleration Of(WeibullFit fit, AccelerationRequest request) => Tabulate(fit.Stresses, fit.Model, request, fit);

    /// <summary>The factor of one of <see cref="Stresses"/> alone, at any level in its unit.</summary>
    /// <exception cref="InputException">The stress's law cannot take the level.</exception>
    public double FactorAt(int stress, double level)
    {
        Stress law = Stresses[stress];
        law.CheckLevel(level);
        return Math.Exp(Signed(law, Parameters[stress]) * (law.Term(Use[stress]) - law.Term(level)));
    }

    /// <summary>Turns a parameter into a coefficient of ln η, and back.</summary>
    internal static double Signed(Stress stress, double value) => stress.Law == StressLaw.Arrhenius ? value : -value;

    private static Acceleration Tabulate(IReadOnlyList<Stress> stresses, WeibullModel? model, AccelerationRequest request, WeibullFit? fit)
    {
        Checks.That(stresses.Count > 0 && model is not null, "an acceleration needs a --stress.");
        Checks.Positive(request.Time, "--time");
        Checks.That(request.ActuationsPerCycle >= 1, "--actuations-per-cycle must be 1 or more.");
        Checks.That(
            request.ActuationsPerCycle == 1 || request.Time is not null, "--actuations-per-cycle needs the --time that it divides.");
        double[] use = StressSetting.InUse(stresses, request.Use), useTerms = Stress.Terms(stresses, use);
        double[][] combinations = [[]];
        foreach ((StressSetting setting, Stress stress) in StressSetting.Match(stresses, request.Test, "--test").Zip(stresses))
        {
            Checks.That(
                (long)combinations.Length * setting.Levels.Count <= MostRows, "--test gives over 10,000 combinations. Give fewer levels.");
            double[] levels = setting.LevelsOf(stress, "--test");
            combinations = [.. combinations.SelectMany(_ => levels, (before, level) => (double[])[.. before, level])];
        }

        AccelerationRow[] rows = [.. combinations.Select(levels =>
        {
            double[] terms = Stress.Terms(stresses, levels);
            Estimate factor = model.EstimateFactor(useTerms, terms, fit?.Confidence ?? 0);
            return new AccelerationRow
            {
                Levels = levels,
                Factors = [.. terms.Select((x, j) => Checks.Result(Math.Exp(model.Coefficients[j + 1] * (useTerms[j] - x)), "a factor"))],
                AccelerationFactor = factor.Value,
                Lower = factor.Lower,
                Upper = factor.Upper,
                TestTime = request.Time is { } time
                    ? Checks.Result(time / factor.Value / request.ActuationsPerCycle, "the test time")
                    : null,
            };
        })];
        return new Acceleration
        {
            Stresses = stresses,
            Parameters = [.. stresses.Select((stress, j) => Signed(stress, model.Coefficients[j + 1]))],
            Use = use,
            Time = request.Time,
            ActuationsPerCycle = request.ActuationsPerCycle,
            Fit = fit,
            Table = rows,
            Warnings = [.. fit?.Warnings ?? [], .. stresses.SelectMany((stress, j) => Doubts(stress, j, model, rows, fit))],
        };
    }

    private static IEnumerable<string> Doubts(Stress stress, int index, WeibullModel model, AccelerationRow[] rows, WeibullFit? fit)
    {
        if (Signed(stress, model.Coefficients[index + 1]) < 0)
        {
            yield return $"the parameter of \"{stress.Name}\" is below 0, so raising this stress lengthens the life.";
        }
        else if (rows.Any(row => row.Factors[index] < 1 - 1e-9))
        {
            yield return $"a test level of \"{stress.Name}\" is milder than the level in use.";
        }

        if (fit?.Conditions.Max(condition => condition.Levels[index]) is { } highest
            && rows.Any(row => row.Levels[index] > highest + (1e-9 * Math.Abs(highest))))
        {
            yield return $"the data reach only {Figures.Round(highest, 6)} in \"{stress.Name}\". "
                + "Above that the parts may fail in another way.";
        }
    }
}
