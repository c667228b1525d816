using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Spectra;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Summaries;

/// <summary>Feeds one surface's torque to its counter, log after log.</summary>
internal sealed class SurfaceCounter(SurfaceSettings surface, CountingSettings settings, IReadOnlyList<DamageMode>? modes)
{
    // As many as the default bins may have. With finer ones, a wild sample would make every table by bin huge.
    private const int MostBins = 32 * TorqueBins.MaxOverload;

    private readonly SpectrumCounter _counter = new(surface.MaxTorqueNm, settings.Counting, modes, settings.Exponents);
    private readonly double[] _torquesNm = new double[Series.BlockLength];
    private readonly double[] _anglesDeg = new double[Series.BlockLength];

    /// <summary>Also draws the torque into any <paramref name="trace"/>.</summary>
    /// <exception cref="LoadSpecException">A load is too large to be true.</exception>
    public CountedLoads Count(
        SurfaceTorque torque, double? maxDeflectionDeg, Timeline timeline, double stepS, double endS, StoredEnvelope.Builder? trace = null)
    {
        if (settings.Bench && timeline.Flights.Count == 0)
        {
            _counter.StartBench(stepS);
        }
        else
        {
            _counter.Start(timeline, stepS);
        }

        TorqueFill fill = torque.Of(surface, maxDeflectionDeg);
        foreach (SampleBlock block in torque.DriverOf(surface))
        {
            Span<double> torquesNm = _torquesNm.AsSpan(0, block.Length), anglesDeg = _anglesDeg.AsSpan(0, block.Length);
            fill(block, torquesNm, anglesDeg);
            CheckReach(torquesNm);
            trace?.Add(block.TimesS, torquesNm);
            _counter.Add(block.TimesS, torquesNm, surface.Deflection is null ? [] : anglesDeg);
        }

        return _counter.Finish(endS: endS);
    }

    private void CheckReach(ReadOnlySpan<double> torquesNm)
    {
        double overload = (double)MostBins / settings.Counting.Bins;
        if (overload < TorqueBins.MaxOverload && Extremes.Of(torquesNm).Magnitude is var peakNm && peakNm > overload * surface.MaxTorqueNm)
        {
            throw new LoadSpecException(
                $"A load of {Figures.Round(peakNm)} N·m is {Figures.Round(peakNm / surface.MaxTorqueNm, 3)} times max_torque_nm, and would "
                + $"need over {Figures.Round(MostBins)} bins. Check the channel's unit, max_torque_nm and bins, or leave out bad samples "
                + "with valid or fill.");
        }
    }
}
