using LoadSpec.Logs;
using LoadSpec.Signals;

namespace LoadSpec.Studies.Inspection;

/// <summary>The count, range and rate of one channel as logged, in a fixed few hundred bytes.</summary>
/// <param name="channel">The channel.</param>
/// <param name="kept">Takes the samples too, for the few channels that need a closer look.</param>
internal sealed class ChannelSurvey(Channel channel, Series? kept)
{
    private const int StepsKept = 64;

    private readonly List<double> _stepsS = [];
    private double _lastS = double.NaN;

    public Channel Channel => channel;

    public Series? Kept => kept;

    public long Samples { get; private set; }

    public Extremes Range { get; private set; } = Extremes.None;

    public ChannelTally Tally { get; set; } = new();

    /// <summary>The mean of the steps near the median, which evens out a clock that is rounded or jitters.</summary>
    public double? RateHz => _stepsS.Count > 0 && _stepsS.Order().ElementAt(_stepsS.Count / 2) is var medianS
        && 1 / _stepsS.Where(stepS => stepS < 1.75 * medianS).Average() is var rateHz && double.IsFinite(rateHz) ? rateHz : null;

    /// <summary>It holds numbers, and any text is of so few kinds that a study can list them.</summary>
    public bool IsNumeric => Samples > 0 && (Tally.Text == 0 || (Tally.Examples.Count <= 4 && Samples > 1));

    /// <summary>Some thousands of the kept samples, rising. For after the last has been added.</summary>
    private double[] Thinned => field ??= Thin();

    /// <summary>The largest magnitude, leaving out any that is over twenty times what 95 % of the samples stay within.</summary>
    public double UsualMagnitude()
    {
        double[] sizes = [.. Thinned.Select(Math.Abs)];
        double mostlyWithin = sizes.Order().ElementAtOrDefault((int)(0.95 * sizes.Length));
        return mostlyWithin > 0 && Range.Magnitude > 20 * mostlyWithin
            ? sizes.Where(size => size <= 20 * mostlyWithin).Max()
            : Range.Magnitude;
    }

    /// <summary>Without the lowest and highest 2 % of the samples, which may be fill values or a sensor starting up.</summary>
    public Extremes UsualRange()
    {
        int beyond = Thinned.Length / 50;
        return Thinned.Length == 0 ? Range : new Extremes(Thinned[beyond], Thinned[^(beyond + 1)]);
    }

    public void Add(ReadOnlySpan<double> timesS, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < timesS.Length && _stepsS.Count < StepsKept; _lastS = timesS[i++])
        {
            if (timesS[i] > _lastS)
            {
                _stepsS.Add(timesS[i] - _lastS);
            }
        }

        Samples += values.Length;
        Range = Range.With(Extremes.Of(values));
        kept?.Append(timesS, values);
    }

    private double[] Thin()
    {
        List<double> thinned = [];
        long index = 0, stride = (Samples >> 12) | 1;
        foreach (SampleBlock block in kept ?? new Series(SeriesStore.InMemory()))
        {
            foreach (double value in block.Values)
            {
                if (index++ % stride == 0)
                {
                    thinned.Add(value);
                }
            }
        }

        return [.. thinned.Order()];
    }
}
