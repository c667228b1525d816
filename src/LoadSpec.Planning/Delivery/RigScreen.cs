using LoadSpec.Signals;

namespace LoadSpec.Planning;

/// <summary>Takes out of a rig's torque and angle what it should get no credit for: spikes, noise and overloads.</summary>
internal sealed class RigScreen
{
    /// <summary>Of the highest planned torque. A rig's control and its torque cell are allowed 5 %.</summary>
    public const double Ceiling = 1.05;

    // Long, since a peak that the end of a window cuts in two comes out low.
    private const int WindowLength = 65_536;

    // Shares of the wave's amplitude. Less noise changes no figure. More is a log of peaks and valleys, and no noise at all.
    private const double LeastNoise = 1e-4, MostNoise = 0.1;

    // A swing of the angle below this share of the smallest planned one is a flickering bit, or chatter.
    private const double LeastSwing = 0.02;

    // One above this many times all the planned motion is in another unit, has wrapped round, or is another shaft's.
    private const double WildSwing = 1.5;

    private readonly double[] _torquesNm = new double[WindowLength];
    private readonly double[] _anglesDeg = new double[WindowLength];
    private readonly double _peakNm, _spanDeg, _leastSwingDeg;
    private readonly SpikeScreen _torqueSpikes, _angleSpikes;
    private readonly Ratchet _ratchet = new();
    private int _length;
    private bool _hasAngle;

    public RigScreen(TestPlan test)
    {
        double[] strokesDeg = [.. test.Blocks.Select(block => block.StrokeDeg ?? 0).Where(strokeDeg => strokeDeg > 0).DefaultIfEmpty()];
        (_peakNm, _spanDeg, _leastSwingDeg) = (test.PeakNm, SpanDeg(test), LeastSwing * 2 * strokesDeg.Min());
        (_torqueSpikes, _angleSpikes) = (new SpikeScreen(_peakNm), new SpikeScreen(strokesDeg.Max()));
    }

    public delegate void Handler(ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg);

    public long Spikes => _torqueSpikes.Spikes;

    public double NoiseNm { get; private set; }

    public double WildSwingDeg { get; private set; }

    /// <summary>From the lowest planned angle to the highest.</summary>
    public static double SpanDeg(TestPlan test) => (test.Blocks.Max(block => block.MeanAngleDeg + block.StrokeDeg) ?? 0)
        - (test.Blocks.Min(block => block.MeanAngleDeg - block.StrokeDeg) ?? 0);

    public void Add(ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg, Handler screened)
    {
        _hasAngle = !anglesDeg.IsEmpty;
        for (int done = 0; done < torquesNm.Length;)
        {
            int length = Math.Min(torquesNm.Length - done, WindowLength - _length);
            torquesNm.Slice(done, length).CopyTo(_torquesNm.AsSpan(_length));
            if (_hasAngle)
            {
                anglesDeg.Slice(done, length).CopyTo(_anglesDeg.AsSpan(_length));
            }

            (done, _length) = (done + length, _length + length);
            if (_length == WindowLength)
            {
                Flush(screened);
            }
        }
    }

    public void Flush(Handler screened)
    {
        Span<double> torquesNm = _torqueSpikes.Apply(_torquesNm.AsSpan(0, _length));
        Span<double> anglesDeg = _angleSpikes.Apply(_anglesDeg.AsSpan(0, _hasAngle ? _length : 0));
        _length = 0;
        NoiseNm = Math.Max(NoiseNm, Level(torquesNm, _peakNm));
        foreach (ref double torqueNm in torquesNm)
        {
            torqueNm = Math.Clamp(torqueNm, -Ceiling * _peakNm, Ceiling * _peakNm);
        }

        if (!anglesDeg.IsEmpty)
        {
            Steady(anglesDeg);
        }

        screened(torquesNm, anglesDeg);
    }

    /// <summary>Takes the noise off the peaks, and returns its deviation.</summary>
    private static double Level(Span<double> samples, double amplitude)
    {
        double noise = WhiteNoise.Deviation(samples);
        if (noise <= LeastNoise * amplitude || noise > MostNoise * amplitude)
        {
            return 0;
        }

        NoisyPeaks.Level(samples, noise);
        return noise;
    }

    private void Steady(Span<double> anglesDeg)
    {
        double noiseDeg = Level(anglesDeg, _spanDeg / 2);
        var range = Extremes.Of(anglesDeg);
        if (range.Max - range.Min > WildSwing * _spanDeg)
        {
            WildSwingDeg = Math.Max(WildSwingDeg, range.Max - range.Min);
            anglesDeg.Fill(_ratchet.Last ?? anglesDeg[0]);
        }

        _ratchet.Apply(anglesDeg, Math.Max(_leastSwingDeg, NoisyPeaks.Gate * noiseDeg));
    }
}
