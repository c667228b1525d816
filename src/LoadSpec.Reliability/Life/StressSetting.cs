namespace LoadSpec.Reliability.Life;

/// <summary>The level of one stress in use, or its levels in a test.</summary>
public sealed record StressSetting
{
    /// <summary>That of a <see cref="Stress"/>, in any letter case.</summary>
    public required string Name { get; init; }

    public required IReadOnlyList<double> Levels { get; init; }

    /// <summary>The stress's own if null. Temperatures alone are converted; any other unit must be the stress's.</summary>
    public string? Unit { get; init; }

    /// <summary>One setting for each stress, in the stresses' order.</summary>
    internal static StressSetting[] Match(IReadOnlyList<Stress> stresses, IReadOnlyList<StressSetting> settings, string flag)
    {
        if (settings.FirstOrDefault(setting => !stresses.Any(setting.IsFor)) is { } stray)
        {
            throw new LoadSpecException($"{flag} names \"{stray.Name}\", which is not a --stress"
                + (stresses.Count == 0 ? "." : $". The stresses are {Spelling.Quoted(stresses.Select(stress => stress.Name))}."));
        }

        return [.. stresses.Select(stress => settings.Where(setting => setting.IsFor(stress)).ToArray() is [{ Levels.Count: > 0 } only]
            ? only
            : throw new LoadSpecException($"give \"{stress.Name}\" once in {flag}, as in {flag} \"{stress.Name}=LEVEL\"."))];
    }

    /// <summary>The one level of each stress, in its unit.</summary>
    internal static double[] InUse(IReadOnlyList<Stress> stresses, IReadOnlyList<StressSetting> settings) =>
    [
        .. Match(stresses, settings, "--use").Select((setting, i) => setting.LevelsOf(stresses[i], "--use") is [double only]
            ? only
            : throw new LoadSpecException($"--use takes one level of \"{setting.Name}\". The decimal mark is a point.")),
    ];

    internal double[] LevelsOf(Stress stress, string flag)
    {
        double[] levels = [.. Levels];
        Checks.That(
            Unit is not null || stress is not { Law: StressLaw.Arrhenius, Unit: Temperature.Kelvin }
            || levels.Min() >= Temperature.LeastKelvin,
            $"{flag} {Name}: the data are in kelvin, but this level looks like °C. End it in C or K.");
        if (Unit is not null && stress.Law == StressLaw.Arrhenius)
        {
            string unit = Temperature.UnitOf(Unit) ?? throw new LoadSpecException($"{flag} {Name}: \"{Unit}\" is not C, K or F.");
            levels = [.. levels.Select(level => Temperature.Convert(level, unit, stress.Unit!))];
        }
        else
        {
            Checks.That(
                Unit is null || Unit == stress.Unit || (Temperature.UnitOf(Unit) is { } unit && unit == Temperature.UnitOf(stress.Unit)),
                $"{flag} {Name}: the level is in {Unit}, but the stress {(stress.Unit is null ? "has no unit" : $"is in {stress.Unit}")}. "
                + "Give every level of a stress in one unit.");
        }

        foreach ((double level, double given) in levels.Zip(Levels))
        {
            Checks.That(stress.Fault(level) is null, $"{flag} {Name}: {Figures.Exact(given)} {stress.Fault(level)}.");
        }

        return levels;
    }

    private bool IsFor(Stress stress) => string.Equals(Name, stress.Name, StringComparison.OrdinalIgnoreCase);
}
