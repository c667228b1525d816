using LoadSpec.Logs;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Studies.Settings;

// Released in this namespace.
namespace LoadSpec.Studies.Summaries;

/// <summary>The flights and phases of a log file.</summary>
public static class FlightFinder
{
    /// <summary>From altitude alone.</summary>
    /// <param name="logPath">The log.</param>
    /// <param name="altitude">The channel; found by its name where null.</param>
    /// <param name="unit">Its unit, where the log gives none.</param>
    /// <exception cref="LoadSpecException">The log cannot be read, or has no altitude of known unit.</exception>
    public static Timeline Find(string logPath, string? altitude = null, string? unit = null)
    {
        if (unit is not null && !Units.TryFactor(unit, Quantity.Length, out _))
        {
            throw new StudyException($"\"{unit}\" is not a unit of length. Use one of {Spelling.Quoted(Units.Examples(Quantity.Length))}.");
        }

        using var log = FlightLog.Open(logPath);
        ChannelSpec spec = Altitude(log, altitude) with { Unit = unit };
        if (unit is null && log.Find(spec.Name) is var channel && !Units.TryFactor(channel.Unit ?? "", Quantity.Length, out _))
        {
            string cause = string.IsNullOrEmpty(channel.Unit) ? "it has no unit" : $"its unit \"{channel.Unit}\" is not one of length";
            throw new LogException(
                log.Name,
                $"channel \"{channel.Name}\"",
                $"{cause}. Give one with --unit, such as --unit ft or --unit m, or name another with --altitude.");
        }

        return Find(log, new ChannelSettings { Altitude = spec });
    }

    internal static Timeline Find(string logPath, ChannelSettings settings)
    {
        using var log = FlightLog.Open(logPath, settings.Log);
        return Find(log, settings.PhaseChannels.Any() ? settings : settings with { Altitude = Altitude(log, null) });
    }

    private static Timeline Find(FlightLog log, ChannelSettings settings)
    {
        using SeriesStore store = LoadedLog.NewStore();
        var loaded = new LoadedLog(log, settings, [], store);
        Timeline timeline = loaded.FindFlights();
        string[] skipped =
            [.. loaded.Skipped.OrderBy(kind => kind.Key, StringComparer.Ordinal)
                .Select(kind => $"{kind.Key} ({Figures.Round(kind.Value)})")];
        string[] read = skipped.Length == 0 ? [] : [$"Skipped or repaired in reading: {string.Join(", ", skipped)}."];
        return new Timeline { Flights = timeline.Flights, Warnings = [.. read, .. loaded.Warnings, .. timeline.Warnings] };
    }

    private static ChannelSpec Altitude(FlightLog log, string? name)
    {
        name ??= ChannelRoles.Altitudes(log.Channels).FirstOrDefault()?.Name
            ?? throw new LogException(log.Name, null, "no channel is named like an altitude. Name it with --altitude, or in a study.");
        return new ChannelSpec("channels.altitude", name, Quantity.Length);
    }
}
