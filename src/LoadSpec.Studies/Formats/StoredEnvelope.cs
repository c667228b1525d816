using System.Text.Json.Serialization;
using LoadSpec.Signals;

namespace LoadSpec.Studies.Formats;

/// <summary>A signal drawn small, for a chart: its least and greatest value in each of equal steps of time, to one part in 254.</summary>
internal sealed class StoredEnvelope
{
    public const int Steps = 240;

    private const byte NoSample = 255;

    [JsonPropertyName("min")]
    public double Min { get; init; }

    [JsonPropertyName("max")]
    public double Max { get; init; }

    /// <summary>Low and high for each step.</summary>
    [JsonPropertyName("levels")]
    public byte[] Levels { get; init; } = [];

    /// <summary>Empty where the step has no sample.</summary>
    public Extremes At(int step) =>
        Levels[2 * step] == NoSample ? Extremes.None : new Extremes(Value(Levels[2 * step]), Value(Levels[(2 * step) + 1]));

    private double Value(byte level) => Min + ((Max - Min) * level / (NoSample - 1));

    /// <summary>Draws a signal over consecutive windows of time, whose bounds are given in rising order.</summary>
    public sealed class Builder
    {
        private readonly IReadOnlyList<double> _boundsS;
        private readonly Extremes[] _steps;
        private int _step;

        public Builder(IReadOnlyList<double> boundsS)
        {
            _boundsS = boundsS;
            _steps = new Extremes[Steps * (boundsS.Count - 1)];
            Array.Fill(_steps, Extremes.None);
        }

        public void Add(ReadOnlySpan<double> timesS, ReadOnlySpan<double> values)
        {
            while (!timesS.IsEmpty)
            {
                (int window, int within) = Math.DivRem(_step, Steps);
                double endS = _boundsS[window] + ((_boundsS[window + 1] - _boundsS[window]) * (within + 1) / Steps);
                int count = _step == _steps.Length - 1 ? timesS.Length : new SampleBlock(timesS, values).CountBefore(endS);
                _steps[_step] = _steps[_step].With(Extremes.Of(values[..count]));
                timesS = timesS[count..];
                values = values[count..];
                _step += timesS.IsEmpty ? 0 : 1;
            }
        }

        public StoredEnvelope Build(int window)
        {
            ReadOnlySpan<Extremes> drawn = _steps.AsSpan(window * Steps, Steps);
            Extremes all = Extremes.None;
            foreach (Extremes one in drawn)
            {
                all = all.With(one);
            }

            byte[] levels = new byte[2 * Steps];
            double scale = all.Max > all.Min ? (NoSample - 1) / (all.Max - all.Min) : 0;
            for (int i = 0; i < Steps; i++)
            {
                levels[2 * i] = drawn[i].IsEmpty ? NoSample : (byte)Math.Round((drawn[i].Min - all.Min) * scale);
                levels[(2 * i) + 1] = drawn[i].IsEmpty ? NoSample : (byte)Math.Round((drawn[i].Max - all.Min) * scale);
            }

            return all.IsEmpty
                ? new StoredEnvelope { Levels = levels }
                : new StoredEnvelope { Min = all.Min, Max = all.Max, Levels = levels };
        }
    }
}
