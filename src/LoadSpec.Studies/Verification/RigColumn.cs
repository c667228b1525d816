using System.Text.RegularExpressions;
using LoadSpec.Logs;

namespace LoadSpec.Studies.Verification;

/// <summary>The channel of a rig's log that holds the torque or the angle, with its unit and what that is in N·m or degrees.</summary>
internal sealed partial record RigColumn(Channel Channel, string Unit, double Factor)
{
    /// <summary>Why it may be the wrong column, or in the wrong unit.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    public static RigColumn Torque(FlightLog log, RigLogOptions options)
    {
        Channel channel = options.Column is { } name ? ChannelLookup.ByNameOrPosition(log, name) : OnlyTorque(log);
        RigColumn column = Of(log, channel, Quantity.Torque, options.Unit, "--unit");
        bool isGuess = options.Column is null && !IsMeasured(channel);
        if (isGuess && log.Channels.FirstOrDefault(other => other.Unit is null && IsMeasured(other)) is { } measured)
        {
            string doubt = $"{log.Name}: \"{channel.Name}\" was counted, but \"{measured.Name}\" may be the measured torque. A set-point "
                + "proves nothing, so choose with --column.";
            return column with { Warnings = [.. column.Warnings, doubt] };
        }

        return column;
    }

    /// <summary>Null where the options name none.</summary>
    public static RigColumn? Angle(FlightLog log, RigLogOptions options) => options.Angle is { } name
        ? Of(log, ChannelLookup.ByNameOrPosition(log, name), Quantity.Angle, options.AngleUnit, "--angle-unit")
        : null;

    private static RigColumn Of(FlightLog log, Channel channel, Quantity quantity, string? given, string flag)
    {
        string? own = UnitOf(channel), unit = given ?? own;
        if (unit is null || !Units.TryFactor(unit, quantity, out double factor))
        {
            string cause = unit is null ? "it has no unit" : $"\"{unit}\" is not a unit of {Spelling.Word(quantity)}";
            throw new StudyException($"{log.Name}, column \"{channel.Name}\": {cause}. Check the column, and give {flag} as one of "
                + $"{Spelling.Quoted(Units.Examples(quantity))}.");
        }

        List<string> warnings = [];
        if (own is not null && own != unit && !(Units.TryFactor(own, quantity, out double ownFactor) && ownFactor == factor))
        {
            warnings.Add($"{log.Name}: it gives the unit of \"{channel.Name}\" as \"{own}\", and \"{unit}\" was used instead.");
        }

        if (IsSetPoint(channel))
        {
            warnings.Add($"{log.Name}: \"{channel.Name}\" is named like a set-point. If it is one, these figures say what the rig was "
                + "asked to do, and not what it did.");
        }

        return new RigColumn(channel, unit, factor) { Warnings = warnings };
    }

    private static string? UnitOf(Channel channel) => channel.Unit ?? channel.Name.ToUpperInvariant().Split('_') switch
    {
        [_, .., "NM"] => "N m",
        [_, .., "DEG"] => "deg",
        [_, .., "RAD"] => "rad",
        _ => null,
    };

    /// <summary>Two columns of torque are often the set-point and the measurement, and only the user knows which is which.</summary>
    private static Channel OnlyTorque(FlightLog log)
    {
        Channel[] data = ChannelLookup.BesideTime(log), torques = [.. data.Where(IsTorque)];
        Channel[] likely = torques.Length > 0 ? torques : data;
        if (likely is [var only] && !IsSetPoint(only))
        {
            return only;
        }

        string cause = likely is [var setPoint]
            ? $"\"{setPoint.Name}\" is named like a set-point, which does not show what the rig did"
            : "it is not clear which column is the measured torque";
        IEnumerable<Channel> offers = (data.Length > 0 ? data : log.Channels)
            .OrderBy(IsSetPoint).ThenByDescending(IsMeasured).ThenByDescending(IsTorque);
        throw new StudyException(
            $"{log.Name}: {cause}. Choose one with --column, such as {Spelling.Quoted(offers.Take(8).Select(channel => channel.Name))}.");
    }

    private static bool IsTorque(Channel channel) => channel.Name.Contains("torque", StringComparison.OrdinalIgnoreCase)
        || (UnitOf(channel) is { } unit && Units.TryFactor(unit, Quantity.Torque, out _));

    private static bool IsSetPoint(Channel channel) => SetPoint().IsMatch(WordsOf(channel));

    private static bool IsMeasured(Channel channel) => Measured().IsMatch(WordsOf(channel));

    private static string WordsOf(Channel channel) => string.Join(' ', Word().Matches(channel.Name).Select(word => word.Value));

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?i)setpoint|demand|command|target|desired|request|soll|\b(set|setpt|sp|cmd|dmd|ref|reference)\b")]
    private static partial Regex SetPoint();

    [GeneratedRegex("(?i)load ?cell|torque (cell|meas|act|feedback)|^(cell|measured|actual|feedback)( load| torque)?$")]
    private static partial Regex Measured();
}
