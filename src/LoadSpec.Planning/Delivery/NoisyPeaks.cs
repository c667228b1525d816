namespace LoadSpec.Planning;

/// <summary>
/// The highest of many noisy samples lies above the true peak, and 2 % in torque is 14 % in damage. So each peak and valley gets the
/// level of a parabola fitted to the samples near it, which suits a sine's crest and a square wave's dwell alike.
/// </summary>
internal static class NoisyPeaks
{
    /// <summary>In deviations. White noise never swings this far, so a larger swing is the wave's.</summary>
    public const double Gate = 12;

    // In deviations below the highest sample: it takes in all of a dwell.
    private const double Depth = 7;

    public static void Level(Span<double> samples, double noise)
    {
        int way = FirstWay(samples, Gate * noise), start = 0, extreme = 0;
        for (int i = 1; i < samples.Length; i++)
        {
            double gain = way * (samples[i] - samples[extreme]);
            if (gain > 0)
            {
                extreme = i;
            }
            else if (gain < -Gate * noise)
            {
                start += Level(samples[start..i], way, (way * samples[extreme]) - (Depth * noise));
                (way, extreme) = (-way, i);
            }
        }

        Level(samples[start..], way, (way * samples[extreme]) - (Depth * noise));
    }

    /// <summary>1 where the first extreme is a peak, and −1 where it is a valley.</summary>
    private static int FirstWay(ReadOnlySpan<double> samples, double gate)
    {
        double lowest = samples[0], highest = samples[0];
        foreach (double sample in samples)
        {
            (lowest, highest) = (Math.Min(lowest, sample), Math.Max(highest, sample));
            if (highest - lowest > gate)
            {
                return sample == highest ? -1 : 1;
            }
        }

        return 1;
    }

    /// <summary>Levels the one crest, which is what lies above <paramref name="foot"/>, and returns where it ends.</summary>
    private static int Level(Span<double> samples, int way, double foot)
    {
        int first = 0, end = samples.Length;
        while (way * samples[first] < foot)
        {
            first++;
        }

        while (way * samples[end - 1] < foot)
        {
            end--;
        }

        // The ends belong to the ramps, and would bend the parabola of a dwell.
        Span<double> crest = samples[first..end];
        int trimmed = (crest.Length + 3) / 10;
        if (crest.Length >= 5)
        {
            double level = way * Fit(crest[trimmed..^trimmed]);
            foreach (ref double sample in crest)
            {
                sample = way * Math.Min(way * sample, level);
            }
        }

        return end;
    }

    /// <summary>Puts the least-squares parabola in the samples' place, and returns its value in their middle.</summary>
    private static double Fit(Span<double> samples)
    {
        // 1, x and x² − its mean are orthogonal over evenly spaced x about 0.
        double n = samples.Length, middle = (n - 1) / 2, meanSquare = ((n * n) - 1) / 12;
        double mean = 0, slope = 0, bend = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            double x = i - middle;
            mean += samples[i];
            slope += samples[i] * x;
            bend += samples[i] * ((x * x) - meanSquare);
        }

        (mean, slope, bend) = (mean / n, slope / (n * meanSquare), bend / (n * meanSquare * ((n * n) - 4) / 15));
        for (int i = 0; i < samples.Length; i++)
        {
            double x = i - middle;
            samples[i] = mean + (slope * x) + (bend * ((x * x) - meanSquare));
        }

        return mean - (bend * meanSquare);
    }
}
