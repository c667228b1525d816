using LoadSpec.Logs;

namespace LoadSpec.Studies.Verification;

/// <summary>The channel of a rig's log that holds the torque, with its unit.</summary>
internal sealed record TorqueColumn(Channel Channel, string Unit, double ToNm)
{
    /// <summary>The log's own unit, where the user gave another.</summary>
    public string? Overruled { get; private init; }

    public static TorqueColumn Of(FlightLog log, RigLogOptions options)
    {
        Channel channel = options.Column is { } name ? ChannelLookup.ByNameOrPosition(log, name) : Only(log);
        string? own = UnitOf(channel), unit = options.Unit ?? own;
        if (unit is null || !Units.TryFactor(unit, Quantity.Torque, out double toNm))
        {
            throw new StudyException(
                $"{log.Name}, column \"{channel.Name}\": {(unit is null ? "it has no unit" : $"\"{unit}\" is not a unit of torque")}. "
                + $"Check the column, and give --unit as one of {Spelling.Quoted(Units.Examples(Quantity.Torque))}.");
        }

        bool differs = own is not null && own != unit && !(Units.TryFactor(own, Quantity.Torque, out double ownToNm) && ownToNm == toNm);
        return new TorqueColumn(channel, unit, toNm) { Overruled = differs ? own : null };
    }

    private static string? UnitOf(Channel channel) =>
        channel.Unit ?? (channel.Name.EndsWith("_nm", StringComparison.OrdinalIgnoreCase) ? "N m" : null);

    /// <summary>Two columns of torque are often the set-point and the measurement, and only the user knows which is which.</summary>
    private static Channel Only(FlightLog log)
    {
        Channel[] data = ChannelLookup.BesideTime(log);
        Channel[] torques = [.. data.Where(channel => channel.Name.Contains("torque", StringComparison.OrdinalIgnoreCase)
            || (UnitOf(channel) is { } unit && Units.TryFactor(unit, Quantity.Torque, out _)))];
        Channel[] likely = torques.Length > 0 ? torques : data.Length > 0 ? data : [.. log.Channels];
        return likely is [var only] && data.Length > 0 ? only : throw new StudyException(
            $"{log.Name}: it is not clear which column is the measured torque. Choose one with --column, such as "
            + $"{Spelling.Quoted(likely.Take(8).Select(channel => channel.Name))}.");
    }
}
