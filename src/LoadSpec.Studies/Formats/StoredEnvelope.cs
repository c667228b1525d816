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
    public sealed class Builder(IReadOnlyList<double> boundsS)
    {
        // Only the window that is being drawn is held in full, as a log may have thousands.
        private readonly List<StoredEnvelope> _drawn = [];
        private readonly Extremes[] _steps = [.. Enumerable.Repeat(Extremes.None, Steps)];
        private int _step;

        public void Add(ReadOnlySpan<double> timesS, ReadOnlySpan<double> values)
        {
            while (!timesS.IsEmpty)
            {
                int window = _drawn.Count;
                double endS = boundsS[window] + ((boundsS[window + 1] - boundsS[window]) * (_step + 1) / Steps);
                bool isLast = window == boundsS.Count - 2 && _step == Steps - 1;
                int count = isLast ? timesS.Length : new SampleBlock(timesS, values).CountBefore(endS);
                _steps[_step] = _steps[_step].With(Extremes.Of(values[..count]));
                timesS = timesS[count..];
                values = values[count..];
                if (!timesS.IsEmpty && ++_step == Steps)
                {
                    CloseWindow();
                }
            }
        }

        /// <summary>For when all samples have been added.</summary>
        public StoredEnvelope Build(int window)
        {
            while (_drawn.Count <= window)
            {
                CloseWindow();
            }

            return _drawn[window];
        }

        private void CloseWindow()
        {
            _drawn.Add(Draw(_steps));
            Array.Fill(_steps, Extremes.None);
            _step = 0;
        }

        private static StoredEnvelope Draw(ReadOnlySpan<Extremes> drawn)
        {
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
