using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Studies.Formats;

namespace LoadSpec.Studies.Summaries;

/// <summary>Measures a channel's level, motion and noise on an even sample of it, so that a long log costs little more.</summary>
internal static class ChannelProfile
{
    private const int Probes = 512;
    private const int FewestProbes = 32;
    private const int MostBlocksCounted = 16;

    // Of white noise, a third difference has a standard deviation of √20 σ, and a median size of 0.6745 of that.
    private const double ThirdDifferenceInSigmas = 3.016;

    // Noise seldom swings further between two true turning points.
    private const double NoiseRangeInSigmas = 6;

    // Anything larger is taken for motion, however rough it looks at a low sample rate.
    private const double LargestNoiseDeg = 0.5;

    /// <param name="series">The channel.</param>
    /// <param name="flights">Those of its log.</param>
    /// <param name="perDeg">What stands for a degree in its unit.</param>
    /// <param name="countsGround">Its cycles on the ground count too.</param>
    public static StoredChannel Of(Series series, IReadOnlyList<Flight> flights, double perDeg, bool countsGround)
    {
        List<double> flown = new(Probes + 1), roughness = new(Probes + 1);
        double leastStep = double.PositiveInfinity;
        Probe(series, flights, (last, isFlown) =>
        {
            double step = Math.Abs(last[3] - last[2]);
            leastStep = step > 0 ? Math.Min(leastStep, step) : leastStep;
            roughness.Add(Math.Abs(last[3] - (3 * (last[2] - last[1])) - last[0]));
            if (isFlown)
            {
                flown.Add(last[3]);
            }
        });

        // A coarse sensor's noise is a flicker between two neighbouring values.
        double flicker = double.IsFinite(leastStep) ? 1.5 * leastStep : 0;
        double sigma = roughness.Count == 0 ? 0 : Median(roughness) / ThirdDifferenceInSigmas;
        double noise = Math.Min(Math.Max(NoiseRangeInSigmas * sigma, flicker), LargestNoiseDeg * perDeg);
        var range = Extremes.Of(series);
        bool isKnown = flown.Count >= FewestProbes;
        return new StoredChannel
        {
            Min = range.Min,
            Max = range.Max,
            Median = isKnown ? Median(flown) : null,
            Span = isKnown ? flown.Max() - flown.Min() : null,
            Noise = noise,
            ClearCycles = ClearCycles(countsGround ? series : InFlight(series, flights), noise),
        };
    }

    public static double? MedianInFlight(Series series, IReadOnlyList<Flight> flights)
    {
        List<double> flown = new(Probes + 1);
        Probe(series, flights, (last, isFlown) =>
        {
            if (isFlown)
            {
                flown.Add(last[3]);
            }
        });
        return flown.Count >= FewestProbes ? Median(flown) : null;
    }

    public static Series InFlight(Series series, IReadOnlyList<Flight> flights)
    {
        var flown = new Series(series.Store);
        int first = 0;
        foreach (SampleBlock block in series)
        {
            first = FirstEndingFrom(flights, first, block.TimesS[0]);
            int end = 0;
            for (int i = first; i < flights.Count && flights[i].StartS <= block.TimesS[^1]; i++)
            {
                int start = Math.Max(end, block.CountBefore(flights[i].StartS));
                end = block.CountBefore(Math.BitIncrement(flights[i].EndS));
                flown.Append(block.TimesS[start..end], block.Values[start..end]);
            }
        }

        return flown;
    }

    /// <summary>Visits runs of four samples, spread evenly over the log.</summary>
    private static void Probe(Series series, IReadOnlyList<Flight> flights, Action<ReadOnlySpan<double>, bool> visit)
    {
        long stride = (series.Count / Probes) | 1, next = 0;
        int flight = 0;
        foreach (SampleBlock block in series)
        {
            for (; next < block.Length; next += stride)
            {
                if (next >= 3)
                {
                    double timeS = block.TimesS[(int)next];
                    flight = FirstEndingFrom(flights, flight, timeS);
                    visit(block.Values.Slice((int)next - 3, 4), flight < flights.Count && flights[flight].StartS <= timeS);
                }
            }

            next -= block.Length;
        }
    }

    /// <summary>The first flight, from <paramref name="first"/> on, that has not ended by this time.</summary>
    public static int FirstEndingFrom(IReadOnlyList<Flight> flights, int first, double timeS)
    {
        while (first < flights.Count && flights[first].EndS < timeS)
        {
            first++;
        }

        return first;
    }

    private static double Median(List<double> values) => Ranks.ValueAt(CollectionsMarshal.AsSpan(values), values.Count / 2);

    /// <summary>Half the reversals that pass a hysteresis of this range, in a long log scaled up from some of its blocks.</summary>
    private static double ClearCycles(Series series, double range)
    {
        long stride = (series.Count / Series.BlockLength / MostBlocksCounted) + 1, index = 0, seen = 0, reversals = 0;
        (double Bottom, int IsRising) window = (double.NegativeInfinity, 1);
        foreach (SampleBlock block in series)
        {
            if (index++ % stride == 0)
            {
                seen += block.Length;
                reversals += Reversals(block.Values, range, ref window);
            }
        }

        return seen == 0 ? 0 : Math.Round(0.5 * (reversals + 1) * series.Count / seen);
    }

    /// <summary>The signal pushes a window of this range, and reverses when it pushes the other way. Noise would defeat a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int Reversals(ReadOnlySpan<double> values, double range, ref (double Bottom, int IsRising) window)
    {
        const int Word = 60;
        Span<double> bottoms = stackalloc double[Word + 1];
        int reversals = 0;
        for (; !values.IsEmpty; values = values[Math.Min(Word, values.Length)..])
        {
            ReadOnlySpan<double> word = values[..Math.Min(Word, values.Length)];
            Span<double> after = bottoms.Slice(1, word.Length);
            double bottom = bottoms[0] = window.Bottom;
            int next = 0;
            for (; next < word.Length - 1; next += 2)
            {
                // Two pushes in a row are one, between the limits of the first as the second pushes them. That halves the waiting.
                (double first, double second) = (word[next], word[next + 1]);
                after[next] = Clamp(bottom, first - range, first);
                bottom = Clamp(bottom, Clamp(first - range, second - range, second), Clamp(first, second - range, second));
                after[next + 1] = bottom;
            }

            if (next < word.Length)
            {
                after[next] = bottom = Clamp(bottom, word[next] - range, word[next]);
            }

            bottoms[(1 + word.Length)..].Fill(bottom);
            ReadOnlySpan<Vector256<double>> from = MemoryMarshal.Cast<double, Vector256<double>>(bottoms);
            ReadOnlySpan<Vector256<double>> to = MemoryMarshal.Cast<double, Vector256<double>>(bottoms[1..]);
            ulong ups = 0, downs = 0;
            for (int i = (Word / 4) - 1; i >= 0; i--)
            {
                ups = (ups << 4) | Vector256.GreaterThan(to[i], from[i]).ExtractMostSignificantBits();
                downs = (downs << 4) | Vector256.LessThan(to[i], from[i]).ExtractMostSignificantBits();
            }

            // A carry takes each push up over the rests that follow it, to the next push, or past the word's end.
            ulong rests = ~(ups | downs) & ((1UL << Word) - 1), afterUp = ((ups << 1) | (uint)window.IsRising) + rests;
            reversals += BitOperations.PopCount((afterUp & downs) | (~afterUp & ups));
            window = (bottom, (int)(afterUp >> Word));
        }

        return reversals;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Clamp(double value, double low, double high) => double.MinNative(double.MaxNative(value, low), high);
}
