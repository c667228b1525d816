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

    /// <summary>
    /// Against a spring, travel is spread evenly over torque. Levels run down from each block's own torque, so none lies above it.
    /// </summary>
    public List<DutyLevel> Test(TestPlan test)
    {
        List<DutyLevel> levels = [];
        foreach (TestBlock block in test.Blocks)
        {
            TestWave wave = test.WaveOf(block);
            double periods = block.Periods * test.Repeats, width = Math.Max(_widthNm / block.TorqueNm, 1.0 / MaxLevels);
            for (int i = 0; i < Math.Max(1, Steps(1, width)); i++)
            {
                double high = 1 - (i * width), low = Math.Max(0, high - width);

                // Out and back, on each side of neutral.
                double flankDeg = 2 * block.StrokeDeg!.Value * (high - low);
                levels.Add(new DutyLevel
                {
                    TorqueNm = high * block.TorqueNm,
                    SpeedRpm = Rpm(2 * flankDeg, (wave.TimeUpTo(high) - wave.TimeUpTo(low)) / test.FrequencyHz),
                    PositiveTravelDeg = periods * flankDeg,
                    NegativeTravelDeg = periods * flankDeg,
                    Applications = i == 0 ? 2 * periods : 0,
                });
            }
        }

        return levels;
    }

    private static double Steps(double length, double step) => Math.Ceiling((length / step) - 1e-9);

    private static double Rpm(double degrees, double seconds) => seconds > 0 ? degrees / seconds * 60 / 360 : 0;

    private sealed record Bin(double TorqueNm, double Cycles, double PositiveDeg, double NegativeDeg, double Seconds);
}
