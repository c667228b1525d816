using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LoadSpec.Logs.Clocks;

namespace LoadSpec.Logs.Binary;

/// <summary>Passes decoded samples to the caller, less those that were not sampled, and keeps the counts of one pass.</summary>
internal sealed class SampleSink(string file, IReadOnlyList<ChannelRequest> requests, SampleHandler handler) : IDisposable
{
    public const int BlockLength = 4096;

    private const long AbsentBits = 0x7FF8_0000_AB5E_0000;

    private readonly ChannelTally[] _tallies = [.. requests.Select(_ => new ChannelTally())];
    private readonly PooledBuffer<double> _kept = new();

    /// <summary>Marks a row with no sample. Unlike a NaN that the file holds, it is not tallied.</summary>
    public static double Absent => BitConverter.Int64BitsToDouble(AbsentBits);

    public IReadOnlyList<ChannelRequest> Requests => requests;

    public Dictionary<string, long> Skipped { get; } = [];

    public static string Place(long row, Channel channel) => FormattableString.Invariant($"row {row + 1}, column \"{channel.Name}\"");

    /// <param name="request">The position among those asked for.</param>
    /// <param name="timesS">NaN for a row that has no time, and so may have no value; or <see cref="Clock.PassedOver"/>.</param>
    /// <param name="values">One for each time.</param>
    /// <param name="firstRow">The row of the first value, from 0; null where the format has no rows.</param>
    public void Send(int request, ReadOnlySpan<double> timesS, ReadOnlySpan<double> values, long? firstRow)
    {
        for (int start = 0; start < values.Length; start += BlockLength)
        {
            int length = Math.Min(BlockLength, values.Length - start);
            ReadOnlySpan<double> t = timesS.Slice(start, length), x = values.Slice(start, length);
            if (AreFinite(t, x))
            {
                handler(request, t, x);
            }
            else
            {
                SendSampled(request, t, x, firstRow + start);
            }
        }
    }

    /// <summary>Tallies cells that a lenient request passes over.</summary>
    public void PassOver(int request, string example, long count = 1)
    {
        ChannelTally tally = _tallies[request];
        tally.Text += count;
        if (tally.Examples.Count < 5)
        {
            tally.AddExample(example);
        }
    }

    public ReadSummary Finish(double endS) => new() { EndS = endS, Skipped = Skipped, Channels = _tallies };

    public void Dispose() => _kept.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AreFinite(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        // x − x is 0 for a finite x and NaN for any other.
        ReadOnlySpan<Vector<double>> va = MemoryMarshal.Cast<double, Vector<double>>(a), vb = MemoryMarshal.Cast<double, Vector<double>>(b);
        Vector<double> bits = Vector<double>.Zero;
        for (int i = 0; i < va.Length; i++)
        {
            bits |= (va[i] - va[i]) | (vb[i] - vb[i]);
        }

        bool finite = bits == Vector<double>.Zero;
        for (int i = va.Length * Vector<double>.Count; i < a.Length; i++)
        {
            finite &= double.IsFinite(a[i]) && double.IsFinite(b[i]);
        }

        return finite;
    }

    private void SendSampled(int request, ReadOnlySpan<double> timesS, ReadOnlySpan<double> values, long? firstRow)
    {
        Span<double> keptTimes = _kept.Take(2 * BlockLength).Span, keptValues = keptTimes[BlockLength..];
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (timesS[i] == Clock.PassedOver)
            {
                continue;
            }

            double value = values[i];
            if (double.IsFinite(value) && !double.IsNaN(timesS[i]))
            {
                keptTimes[count] = timesS[i];
                keptValues[count++] = value;
            }
            else if (double.IsNaN(value))
            {
                _tallies[request].Missing += BitConverter.DoubleToInt64Bits(value) == AbsentBits ? 0 : 1;
            }
            else if (requests[request].Lenient && double.IsInfinity(value))
            {
                PassOver(request, Figures.Exact(value));
            }
            else
            {
                Channel channel = requests[request].Channel;
                string place = firstRow is { } row
                    ? Place(row + i, channel)
                    : $"channel \"{channel.Name}\" at {Figures.Round(timesS[i], 7)} s";
                string problem = double.IsFinite(value)
                    ? "the row has a value but no time. Remove the row, or time the rows with channels.rate_hz in place of channels.time."
                    : "the value is infinite. Mend it, or store NaN where there is no sample.";
                throw new LogException(file, place, problem);
            }
        }

        if (count > 0)
        {
            handler(request, keptTimes[..count], keptValues[..count]);
        }
    }
}
