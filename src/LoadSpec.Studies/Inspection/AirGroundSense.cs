using LoadSpec.Signals;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Inspection;

/// <summary>
/// Tells which value of an air/ground channel means airborne. Its name does not: some recorders write WOW = 1 in the air.
/// </summary>
internal static class AirGroundSense
{
    private const int FewestSamples = 10;

    /// <summary>Null where the channel has other than two values, or nothing tells them apart.</summary>
    /// <param name="flag">The channel.</param>
    /// <param name="witness">An airspeed or an altitude, in any unit.</param>
    public static (double Air, double Ground, string Reason)? Of(ChannelSurvey flag, ChannelSurvey? witness)
    {
        if (flag.Channel.States is { Count: 2 } states
            && states.Where(state => Says(state.Key, "air", "airborne", "flight")).ToArray() is [var air]
            && states.First(state => state.Key != air.Key) is var ground && Says(ground.Key, "ground", "gnd", "grnd"))
        {
            return (air.Value, ground.Value, $"The log itself calls {Figures.Exact(air.Value)} \"{air.Key}\".");
        }

        if (flag.Kept is not { Count: > 0 } flags || witness?.Kept is not { Count: > 0 } measured)
        {
            return null;
        }

        (double low, double high) = flag.Range;
        double lowSum = 0, highSum = 0, lows = 0, highs = 0;
        var cursor = new SeriesCursor(measured);
        foreach (SampleBlock block in flags)
        {
            for (int i = 0; i < block.Length; i++)
            {
                double value = cursor.Around(block.TimesS[i]).Before;
                (lowSum, lows) = block.Values[i] == low ? (lowSum + value, lows + 1) : (lowSum, lows);
                (highSum, highs) = block.Values[i] == high ? (highSum + value, highs + 1) : (highSum, highs);
            }
        }

        (double atLow, double atHigh) = (lowSum / lows, highSum / highs);
        if (lows + highs != flags.Count || Math.Min(lows, highs) < FewestSamples
            || !(Math.Abs(atHigh - atLow) > 0.2 * (witness.Range.Max - witness.Range.Min)))
        {
            return null;
        }

        string reason = $"\"{witness.Channel.Name}\" averages {Figures.Round(atLow, 3)} while it is {Figures.Exact(low)}, "
            + $"and {Figures.Round(atHigh, 3)} while it is {Figures.Exact(high)}.";
        return atHigh > atLow ? (high, low, reason) : (low, high, reason);
    }

    private static bool Says(string state, params ReadOnlySpan<string> any) =>
        ChannelRoles.Words(state) is var words && words.AsSpan().ContainsAny(any) && !words.Contains("not");
}
