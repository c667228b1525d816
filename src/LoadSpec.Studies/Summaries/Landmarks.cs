using System.Runtime.InteropServices;
using LoadSpec.Phases;
using LoadSpec.Signals;

namespace LoadSpec.Studies.Summaries;

/// <summary>
/// A few places by which a channel's samples can be known again in another file, whatever its format and wherever it starts: hashes of
/// the motion after its peaks and troughs. Those with the least hashes are kept, so two logs keep the same ones of what they share.
/// </summary>
internal static class Landmarks
{
    public const int Kept = 32;

    private const int Stretch = 256;
    private const int ValuesHashed = 16;
    private const int Stride = 4;

    // Far coarser than single precision or seven digits of text.
    private const double StepsPerDeg = 64;

    /// <summary>Pairs of a hash and its time. Motion that repeats, as a test wave does, or that is slight has none.</summary>
    /// <param name="series">The channel.</param>
    /// <param name="flights">Where there are any, the ground is passed over, as it may be the same before each.</param>
    /// <param name="perDeg">What stands for a degree in its unit.</param>
    public static double[] Of(Series series, IReadOnlyList<Flight> flights, double perDeg)
    {
        SortedList<long, double> least = new(Kept + 1);
        int flight = 0;
        foreach (SampleBlock block in series)
        {
            for (int start = 0; start < block.Length; start += Stretch)
            {
                flight = ChannelProfile.FirstEndingFrom(flights, flight, block.TimesS[start]);
                if (flights.Count > 0 && (flight == flights.Count || flights[flight].StartS > block.TimesS[start]))
                {
                    continue;
                }

                ReadOnlySpan<double> stretch = block.Values[start..Math.Min(start + Stretch, block.Length)];
                var range = Extremes.Of(stretch);
                foreach (double turn in (ReadOnlySpan<double>)[range.Min, range.Max])
                {
                    int at = start + IndexOf(stretch, turn);
                    if (Hash(block.Values[at..], StepsPerDeg / perDeg) is { } hash && (least.Count < Kept || hash <= least.Keys[^1]))
                    {
                        least[hash] = least.ContainsKey(hash) ? double.NaN : block.TimesS[at];
                        if (least.Count > Kept)
                        {
                            least.RemoveAt(Kept);
                        }
                    }
                }
            }
        }

        return [.. least.Where(mark => !double.IsNaN(mark.Value)).SelectMany(mark => (double[])[mark.Key, mark.Value])];
    }

    /// <summary>By the bits, which is a vector search. A zero of the other sign is not found, and the start stands for it.</summary>
    private static int IndexOf(ReadOnlySpan<double> values, double value) =>
        Math.Max(0, MemoryMarshal.Cast<double, long>(values).IndexOf(BitConverter.DoubleToInt64Bits(value)));

    /// <summary>FNV-1a over whole steps, cut to the 48 bits that a double holds with ease.</summary>
    private static long? Hash(ReadOnlySpan<double> values, double stepsPerUnit)
    {
        if (values.Length < ValuesHashed * Stride)
        {
            return null;
        }

        ulong hash = 14695981039346656037, seen = 0;
        for (int i = 0; i < ValuesHashed; i++)
        {
            // The offset keeps round decimals off the edges of the steps.
            long step = (long)Math.Floor((values[i * Stride] * stepsPerUnit) + 0.3719);
            hash = unchecked((hash ^ (ulong)step) * 1099511628211);
            seen |= 1UL << (int)(step & 63);
        }

        bool isLively = ulong.PopCount(seen) >= ValuesHashed / 2;
        return isLively ? (long)(hash >> 16) : null;
    }
}
