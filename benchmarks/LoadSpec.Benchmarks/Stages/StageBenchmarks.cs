using BenchmarkDotNet.Attributes;
using LoadSpec.Benchmarks.Runs;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Simulator;
using LoadSpec.Spectra;
using LoadSpec.Torque;

namespace LoadSpec.Benchmarks.Stages;

/// <summary>
/// The stages after the reader, on the first samples of a long simulated flight. From torque to bins only the result is
/// allocated, which hardly differs for ten times the samples. The phases keep a few numbers for each second.
/// </summary>
[MemoryDiagnoser]
[Config(typeof(ShortInProcess))]
public class StageBenchmarks
{
    private readonly double[] _torquesNm = new double[Series.BlockLength];
    private readonly double[] _anglesDeg = new double[Series.BlockLength];
    private readonly SpectrumCounter _counter = new(200);
    private readonly ProportionalTorque _proportional = new(200, 25);
    private Series _elevatorDeg = null!, _alphaDeg = null!, _airspeedMps = null!, _altitudeM = null!, _pressurePa = null!;

    [Params(100_000, 1_000_000)]
    public int Samples { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var log = new SimulatedLog(SimulatedFleet.Flight(1).Scenario with { CruiseS = 130_000 });
        var store = SeriesStore.InMemory();
        Series Of(double[] values, double factor)
        {
            var series = new Series(store);
            series.Append(log.TimesS.AsSpan(0, Samples), [.. values.Take(Samples).Select(value => value * factor)]);
            return series;
        }

        (_elevatorDeg, _alphaDeg) = (Of(log.ElevatorDeg, 1), Of(log.AngleOfAttackDeg, 1));
        (_airspeedMps, _altitudeM) = (Of(log.AirspeedKt, 1852.0 / 3600), Of(log.AltitudeFt, 0.3048));
        _pressurePa = Torque.AirData.DynamicPressurePa(AirspeedKind.Calibrated, _airspeedMps, _altitudeM);
    }

    [Benchmark]
    public int Phases()
    {
        var detector = new PhaseDetector();
        foreach (SampleBlock block in _altitudeM)
        {
            detector.AddAltitude(block.TimesS, block.Values);
        }

        return detector.Finish(_altitudeM.LastS).Flights.Count;
    }

    [Benchmark]
    public void ProportionalTorque()
    {
        foreach (SampleBlock block in _elevatorDeg)
        {
            _proportional.Apply(block.Values, _torquesNm.AsSpan(0, block.Length), _anglesDeg.AsSpan(0, block.Length));
        }
    }

    [Benchmark]
    public void AerodynamicTorqueFromPressure()
    {
        var model = new AerodynamicTorque(new HingeMoment(0.5, 0.2, 0, -0.003, -0.008));
        SeriesCursor pressure = new(_pressurePa), alpha = new(_alphaDeg);
        foreach (SampleBlock block in _elevatorDeg)
        {
            Span<double> torquesNm = _torquesNm.AsSpan(0, block.Length), anglesDeg = _anglesDeg.AsSpan(0, block.Length);
            pressure.Interpolate(block.TimesS, torquesNm);
            alpha.Interpolate(block.TimesS, anglesDeg);
            model.Apply(block.Values, torquesNm, anglesDeg, torquesNm, anglesDeg);
        }
    }

    /// <summary>Torque, counting, both levels, the matrix, seven exact sums and travel.</summary>
    [Benchmark]
    public double TorqueToBins()
    {
        _counter.StartBench(stepS: 0.125);
        foreach (SampleBlock block in _elevatorDeg)
        {
            Span<double> torquesNm = _torquesNm.AsSpan(0, block.Length), anglesDeg = _anglesDeg.AsSpan(0, block.Length);
            _proportional.Apply(block.Values, torquesNm, anglesDeg);
            _counter.Add(block.TimesS, torquesNm, anglesDeg);
        }

        return _counter.Finish().PeakTorqueNm;
    }
}
