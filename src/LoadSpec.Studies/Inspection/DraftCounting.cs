using LoadSpec.Logs;
using LoadSpec.Signals;
using LoadSpec.Spectra;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Inspection;

/// <summary>What a log's cleaned surfaces suggest for <c>[counting]</c>.</summary>
internal sealed class DraftCounting
{
    /// <exception cref="LogException">The log cannot be used.</exception>
    public DraftCounting(string logPath, CountingSettings settings)
    {
        using SeriesStore store = LoadedLog.NewStore();
        using var log = FlightLog.Open(logPath, settings.Channels.Log);
        var cleaned = new LoadedLog(log, settings.Channels, settings.Surfaces.Select(surface => surface.Driver), store);
        foreach (SurfaceSettings surface in settings.Surfaces)
        {
            int? needed = BinCount.For(cleaned.Samples(surface.Driver)!, surface.NeutralDeg);
            Bins = Math.Max(Bins ?? 0, needed ?? CountingSettings.MaxBins);
            BinsSuffice &= needed is not null;

            // A draft has no linkage, so the shaft turns as the surface does.
            if (cleaned.Samples(surface.Deflection) is { } anglesDeg && NoiseOf(anglesDeg) is { } noise
                && noise.DeadbandDeg < (Deadband?.Noise.DeadbandDeg ?? double.PositiveInfinity))
            {
                var range = Extremes.Of(anglesDeg);
                Deadband = (surface.Deflection!, noise, noise.IsLikelyMotion(range.Max - range.Min));
            }
        }
    }

    /// <summary>The most that any surface needs. Null where there is no surface.</summary>
    public int? Bins { get; }

    public bool BinsSuffice { get; } = true;

    /// <summary>The least of any surface, as one deadband serves them all. Null where no angle moves.</summary>
    public (ChannelSpec Angle, AngleNoise Noise, bool IsLikelyMotion)? Deadband { get; }

    private static AngleNoise? NoiseOf(Series anglesDeg)
    {
        List<double> firstDeg = [];
        for (Series.Enumerator blocks = anglesDeg.GetEnumerator(); firstDeg.Count < AngleNoise.MostSamples && blocks.MoveNext();)
        {
            firstDeg.AddRange(blocks.Current.Values);
        }

        return AngleNoise.Of([.. firstDeg]);
    }
}
