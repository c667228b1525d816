using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Suspicions;

namespace LoadSpec.Tests.Core.Suspicions;

/// <summary>Made-up channels for the detectors.</summary>
internal static class Channels
{
    public static SignalSurvey Survey(double[] values, double rateHz, SignalLimits limits = null)
    {
        var series = new Series(SeriesStore.InMemory());
        series.Append([.. values.Select((_, i) => i / rateHz)], values);
        return new SignalSurvey(series, limits ?? SignalLimits.DeflectionDeg);
    }

    public static ServiceTime Airborne(double startS, double endS) =>
        new([new Flight { Phases = [new PhaseSpan(Phase.Cruise, startS, endS)] }], endS);

    public static ServiceTime Bench => new([], double.MaxValue);

    /// <summary>A slow wander of ±1 about <paramref name="level"/>, with noise, in steps of 0.02.</summary>
    public static double[] Calm(int count, double level = 0)
    {
        var random = new Random(count);
        return
        [
            .. Enumerable.Range(0, count).Select(i => Math.Round((level + Math.Sin(i / 50.0) + (0.1 * random.NextDouble())) * 50) / 50)
        ];
    }

    public static double[] Sine(int count, double samplesPerPeriod, double amplitude) =>
        [.. Enumerable.Range(0, count).Select(i => amplitude * Math.Sin(2 * Math.PI * i / samplesPerPeriod))];
}
