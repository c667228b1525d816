using LoadSpec.Logs.Clocks;

namespace LoadSpec.Logs.Tables;

/// <summary>A time of day whose hours, minutes and seconds stand in three columns.</summary>
internal sealed class PartCells(TableLog log, Body body, Channel[] parts, Dictionary<string, long> counts)
    : TimeCells(log, body, parts[^1], counts)
{
    private readonly NumberColumn[] _parts = Array.ConvertAll(parts, part => new NumberColumn(log, body, part));

    public override double Next()
    {
        double nanoseconds = 0;
        foreach (NumberColumn part in _parts)
        {
            // Only the hours are open-ended; a second of 60 is a leap second.
            double below = part == _parts[0] ? 1_000 : 61;
            if (!part.TryParse(Cells.Trim(Body.Rows[part.Channel.Index]), out double value) || !(value >= 0 && value < below))
            {
                return SkipOrRefuse(part.Channel, "time");
            }

            nanoseconds = (60 * nanoseconds) + Math.Round(value * Stamp.Second);
        }

        return (Clock ?? Start(TimeKind.TimeOfDay, ticksPerSecond: Stamp.Second)).Next(nanoseconds, Body.Rows.Position);
    }
}
