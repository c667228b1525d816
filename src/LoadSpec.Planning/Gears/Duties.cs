using LoadSpec.Reliability.Gears;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>
/// Service and the test as levels of torque, made alike so that their Miner sums compare: levels of one width, each at its upper edge
/// and at its travel over its time, and no fixed stroke.
/// </summary>
internal sealed class Duties
{
    // Finer bins are joined: each level costs a rating of the whole train.
    private const int MaxLevels = 64;
    private const int TypedLevels = 32;

    private readonly double _widthNm;

    public Duties(ServiceLoads service, double requiredHours)
    {
        double binNm = service.Design?.Bins.UpperEdgeNm(1) ?? service.Spectrum.LargestNm / TypedLevels;
        double scale = requiredHours / service.Hours;
        CountedLoads? counted = service.Design;
        var bins = service.Spectrum.TorquesNm.Select((torqueNm, i) => new Bin(
            torqueNm,
            service.Spectrum.Cycles[i],
            counted?.PositiveTravelDeg?.ElementAtOrDefault(i) ?? 0,
            counted?.NegativeTravelDeg?.ElementAtOrDefault(i) ?? 0,
            counted?.SecondsAtLevel.ElementAtOrDefault(i) ?? 0)).Where(bin => bin.Cycles + bin.PositiveDeg + bin.NegativeDeg > 0).ToList();
        _widthNm = binNm * Math.Max(1, Steps(bins[^1].TorqueNm, binNm * MaxLevels));
        HasTravel = counted?.PositiveTravelDeg is not null;
        Service = [.. bins.GroupBy(bin => Steps(bin.TorqueNm, _widthNm)).Select(level => new DutyLevel
        {
            TorqueNm = level.Last().TorqueNm,
            SpeedRpm = Rpm(level.Sum(bin => bin.PositiveDeg + bin.NegativeDeg), level.Sum(bin => bin.Seconds)),
            PositiveTravelDeg = scale * level.Sum(bin => bin.PositiveDeg),
            NegativeTravelDeg = scale * level.Sum(bin => bin.NegativeDeg),
            Applications = scale * 2 * level.Sum(bin => bin.Cycles),
        })];
    }

    public bool HasTravel { get; }

    /// <summary>Over the required hours, in the study's mix of missions.</summary>
    public IReadOnlyList<DutyLevel> Service { get; }

    /// <summary>Travel is spread evenly over each block's torque. Levels run down from its peak, so none lies above it.</summary>
    public List<DutyLevel> Test(TestPlan test)
    {
        List<DutyLevel> levels = [];
        foreach (TestBlock block in test.Blocks.Where(block => block.PeakNm > 0))
        {
            double periods = block.Periods * test.Repeats, width = Math.Max(_widthNm / block.PeakNm, 1.0 / MaxLevels);
            double swingDeg = 4 * block.StrokeDeg!.Value, movedDeg = Math.Max(0, swingDeg - (2 * test.TravelDeadbandDeg));
            for (int i = 0; i < Math.Max(1, Steps(1, width)); i++)
            {
                double highNm = (1 - (i * width)) * block.PeakNm, lowNm = Math.Max(0, highNm - (width * block.PeakNm));
                (double positive, double positiveTime) = SharesBetween(lowNm, highNm, block, test.WaveOf(block));
                (double negative, double negativeTime) = SharesBetween(-highNm, -lowNm, block, test.WaveOf(block));
                levels.Add(new DutyLevel
                {
                    TorqueNm = highNm,
                    SpeedRpm = Rpm((positive + negative) * swingDeg, (positiveTime + negativeTime) / block.FrequencyHz),
                    PositiveTravelDeg = periods * movedDeg * positive,
                    NegativeTravelDeg = periods * movedDeg * negative,
                    Applications = i == 0 && block.TorqueNm > 0 ? 2 * periods : 0,
                });
            }
        }

        return levels;
    }

    /// <summary>The shares of a period's travel and time for which the torque lies between two values.</summary>
    private static (double Travel, double Time) SharesBetween(double fromNm, double toNm, TestBlock block, TestWave wave)
    {
        if (block.TorqueNm == 0)
        {
            return block.MeanTorqueNm >= fromNm && block.MeanTorqueNm <= toNm ? (1, 1) : (0, 0);
        }

        double from = Math.Clamp((fromNm - block.MeanTorqueNm) / block.TorqueNm, -1, 1);
        double to = Math.Clamp((toNm - block.MeanTorqueNm) / block.TorqueNm, -1, 1);
        return ((to - from) / 2, wave.TimeBelow(to) - wave.TimeBelow(from));
    }

    private static double Steps(double length, double step) => Math.Ceiling((length / step) - 1e-9);

    private static double Rpm(double degrees, double seconds) => seconds > 0 ? degrees / seconds * 60 / 360 : 0;

    private sealed record Bin(double TorqueNm, double Cycles, double PositiveDeg, double NegativeDeg, double Seconds);
}
