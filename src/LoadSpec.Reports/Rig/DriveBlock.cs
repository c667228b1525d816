using System.Numerics;
using LoadSpec.Studies;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Rig;

/// <summary>One file of a block.</summary>
/// <param name="Name">"start", "loop" or "end".</param>
/// <param name="Repeats">How often it is played in each pass.</param>
/// <param name="Periods">The whole periods that it holds.</param>
/// <param name="Samples">In whole frames.</param>
/// <param name="At">At a sample, the set-point as shares of the block's mean and of its amplitude.</param>
internal sealed record DrivePart(string Name, double Repeats, int Periods, int Samples, Func<int, (double Mean, double Amplitude)> At);

/// <summary>A block at a rig's rate. It starts and ends at zero, and keeps its peaks and its number of periods.</summary>
internal sealed class DriveBlock
{
    private const int FewestInPeriod = 16, MostInPeriod = 1 << 20, MostInRamp = 1 << 24;

    private readonly TestPlan _plan;
    private readonly TestBlock _block;
    private readonly int _period, _ramp;

    public DriveBlock(SurfaceResult surface, TestBlock block, double rateHz)
    {
        (_plan, _block) = (surface.Test, block);
        double exactPeriod = rateHz / block.FrequencyHz, exactRamp = RampS() * rateHz;
        if (!(exactPeriod >= FewestInPeriod))
        {
            double leastHz = Math.Ceiling(FewestInPeriod * _plan.Blocks.Max(other => other.FrequencyHz));
            throw new StudyException(
                $"{surface.Name}: at {Figures.Exact(rateHz)} Hz a period of {Figures.Round(block.FrequencyHz)} Hz has fewer than "
                + $"{FewestInPeriod} samples. Choose a rate of {Figures.Exact(leastHz)} Hz or more.");
        }

        if (!(exactPeriod <= MostInPeriod && exactRamp <= MostInRamp))
        {
            throw new StudyException(
                $"{surface.Name}: at {Figures.Exact(rateHz)} Hz a period or a ramp has over a million samples. Choose a lower rate.");
        }

        // With a multiple of 4, both peaks are samples. Rounding up never asks for more speed than the plan does.
        _period = RoundUp(exactPeriod, 4);
        _ramp = RoundUp(exactRamp, RpcFile.FrameSamples);
        FrequencyHz = rateHz / _period;
    }

    /// <summary>As it is played.</summary>
    public double FrequencyHz { get; }

    public bool HasRamps => _ramp > 0;

    public IEnumerable<DrivePart> Parts()
    {
        // The loop has the fewest periods that fill whole frames, so nothing comes between its repeats.
        int loopPeriods = RpcFile.FrameSamples / (int)BigInteger.GreatestCommonDivisor(_period, RpcFile.FrameSamples);
        int endPeriods = (int)(_block.Periods % loopPeriods), waves = endPeriods * _period;
        DrivePart[] parts =
        [
            new("start", 1, 0, _ramp, i => (Ramp(i), 0)),
            new("loop", Math.Floor(_block.Periods / loopPeriods), loopPeriods, loopPeriods * _period, Wave),
            new("end", 1, endPeriods, RoundUp(waves + _ramp, RpcFile.FrameSamples), i => i < waves ? Wave(i) : (1 - Ramp(i - waves), 0)),
        ];
        return parts.Where(part => part.Samples > 0 && part.Repeats > 0);
    }

    /// <summary>Rounding error must not turn a whole multiple into one more.</summary>
    private static int RoundUp(double samples, int multiple) => multiple * (int)Math.Ceiling(samples / multiple * (1 - 1e-12));

    private (double Mean, double Amplitude) Wave(int sample) => (1, _plan.LevelAt(_block, (double)(sample % _period) / _period));

    /// <summary>Half a cosine from 0 to 1.</summary>
    private double Ramp(int sample) => sample >= _ramp ? 1 : (1 - double.CosPi((double)sample / _ramp)) / 2;

    private double RampS() =>
        Math.Max(RampS(_block.MeanTorqueNm, block => block.TorqueNm), RampS(_block.MeanAngleDeg, block => block.StrokeDeg ?? 0));

    /// <summary>Half a cosine peaks at π/2 times its mean rate. That stays within the mean rate of the fastest block.</summary>
    private double RampS(double mean, Func<TestBlock, double> amplitude) =>
        mean == 0 ? 0 : Math.PI / 2 * Math.Abs(mean) / _plan.Blocks.Max(block => 4 * amplitude(block) * block.FrequencyHz);
}
