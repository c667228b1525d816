using LoadSpec.Damage;
using LoadSpec.Logs;
using LoadSpec.Rainflow;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Verification;

/// <summary>Counts one log of a rig in one pass both as logged and screened. Its residue counts as half cycles.</summary>
internal sealed class RigCounter
{
    private readonly RainflowCounter _logged = new();
    private readonly RainflowCounter _screened = new();
    private readonly SpikeScreen _screen = new();
    private readonly double[] _buffer = new double[4096];
    private RigDamage _asLogged;
    private RigDamage _cautious;
    private long _samples;
    private double _peak;
    private long _peakSample;

    private RigCounter(SurfaceResult plan)
    {
        double least = plan.Test.Blocks.Select(block => block.TorqueNm / plan.Test.TorqueNm).DefaultIfEmpty(1).Min() / 2;
        var exponents = new Exponents(plan.Pitting.Exponent, plan.Bending.Exponent);
        (_asLogged, _cautious) = (new RigDamage(exponents, least), new RigDamage(exponents, least));
    }

    public static RigCount Count(string path, string? sha256, SurfaceResult plan, RigLogOptions options) =>
        new RigCounter(plan).Read(path, sha256, plan.Test.TorqueNm, options);

    private RigCount Read(string path, string? sha256, double testNm, RigLogOptions options)
    {
        using var log = FlightLog.Open(path, options.Format with { Time = null, Date = null, RateHz = 1 });
        var column = TorqueColumn.Of(log, options);
        ReadSummary read = log.Read([new ChannelRequest(column.Channel)], (_, _, values) => Add(path, values, column.ToNm / testNm));
        if (_samples == 0)
        {
            throw new LogException(
                path, $"column \"{column.Channel.Name}\"", "it holds no samples. Check the column, or leave this log out.");
        }

        _logged.Finish(Residue.Half, ref _asLogged);
        _screened.Finish(Residue.Half, ref _cautious);
        var summary = new RigLog
        {
            Path = path,
            Sha256 = sha256,
            Column = column.Channel.Name,
            Unit = column.Unit,
            Samples = _samples,
            Cycles = _asLogged.Periods,
            PeakTorqueNm = _peak * testNm,
            Spikes = _screen.Spikes,
            Skipped = read.Channels[0].Missing is > 0 and long missing
                ? new Dictionary<string, long>(read.Skipped) { ["cells that are not a number (NaN)"] = missing }
                : read.Skipped,
        };
        return new RigCount(summary, _asLogged, _cautious, _peakSample, column.Overruled);
    }

    private void Add(string path, ReadOnlySpan<double> values, double scale)
    {
        while (!values.IsEmpty)
        {
            Span<double> shares = _buffer.AsSpan(0, Math.Min(values.Length, _buffer.Length));
            for (int i = 0; i < shares.Length; i++)
            {
                if (Math.Abs(shares[i] = values[i] * scale) > _peak)
                {
                    (_peak, _peakSample) = (Math.Abs(shares[i]), _samples + i + 1);
                }
            }

            if (_peak > TorqueBins.MaxOverload)
            {
                throw new LogException(
                    path,
                    $"sample {Figures.Exact(_peakSample)}",
                    $"the torque is {Figures.Round(_peak)} times the test torque. Check the unit, or empty the cells that hold a fill "
                    + "value.");
            }

            _logged.Add(shares, ref _asLogged);
            _screened.Add(_screen.Apply(shares), ref _cautious);
            _samples += shares.Length;
            values = values[shares.Length..];
        }
    }
}

/// <summary>
/// One counted log. The peak's sample is numbered from 1, and the overruled unit is the log's own where the user gave another.
/// </summary>
internal sealed record RigCount(RigLog Log, RigDamage AsLogged, RigDamage Screened, long PeakSample, string? OverruledUnit);
