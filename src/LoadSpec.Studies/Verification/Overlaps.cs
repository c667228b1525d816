using LoadSpec.Planning;
using LoadSpec.Signals;

namespace LoadSpec.Studies.Verification;

/// <summary>
/// Counts a rig's logs so that a sample that several hold counts once. Where two overlap, one begins within the other, so a short
/// mark from the beginning of each is sought in all. Only noise proves that equal samples are the same ones: a wave repeats, and its
/// noise does not.
/// </summary>
internal sealed class Overlaps
{
    // A rig may stand still, and its logger with it, for a while before the mark.
    private const long SearchedSamples = 1 << 18;

    // Shares of the test torque.
    private const double Negligible = 1e-6, LeastNoise = 1e-5;

    private readonly RigLogReader[] _logs;
    private readonly double _testNm;
    private readonly List<string> _warnings = [];

    // Where each mark's print was found in each log; null if more than once.
    private readonly Dictionary<ulong, Dictionary<int, long?>> _places = [];

    public Overlaps(RigLogReader[] logs, RigTarget target)
    {
        (_logs, _testNm) = (logs, target.Test.TorqueNm);
        Mark?[] marks = logs.Length > 1 ? [.. logs.Select(MarkOf)] : [null];
        foreach (Mark mark in marks.OfType<Mark>())
        {
            _places[mark.Print] = [];
        }

        CountedRigLog[] whole = [.. logs.Select((log, i) => log.Count(target, [], _places.Count > 0 ? Seeker(i) : null))];
        Counts = [.. logs.Select((log, later) =>
        {
            SampleRange[] repeated =
            [
                .. Enumerable.Range(0, later).Select(earlier => Repeated(earlier, later, marks, whole))
                    .OfType<SampleRange>().OrderBy(range => range.Start),
            ];
            return repeated is [] ? whole[later] : log.Count(target, repeated);
        })];
    }

    /// <summary>In the logs' order, each without what an earlier one holds.</summary>
    public IReadOnlyList<CountedRigLog> Counts { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The first stretch with noise or, failing that, the second that is not flat: the first may hold the wave's start.</summary>
    private Mark? MarkOf(RigLogReader log)
    {
        Mark? mark = null;
        int stretches = 0;
        var print = new TorquePrint(Negligible * _testNm);
        double[] stretch = new double[TorquePrint.Length];
        log.ReadTorque(SearchedSamples, torquesNm =>
        {
            for (int i = 0; i < torquesNm.Length && mark is not { IsNoisy: true }; i++)
            {
                stretch[print.Samples % stretch.Length] = torquesNm[i];
                print.Add(torquesNm[i]);
                if (print.Samples % stretch.Length == 0 && stretch.AsSpan().ContainsAnyExcept(stretch[0]))
                {
                    bool isNoisy = IsNoisy(stretch);
                    mark = ++stretches == 2 || isNoisy ? new Mark(print.Recent, isNoisy) : mark;
                }
            }
        });
        return mark;
    }

    /// <summary>Rounding to a step scatters a clean wave by 0.29 of that step.</summary>
    private bool IsNoisy(double[] torquesNm)
    {
        double noiseNm = WhiteNoise.Deviation(torquesNm);
        if (noiseNm <= LeastNoise * _testNm)
        {
            return false;
        }

        double[] changesNm = [.. torquesNm.Zip(torquesNm.Skip(1), (from, to) => Math.Abs(to - from)).Append(0).Order()];
        double stepNm = changesNm.Zip(changesNm.Skip(1), (less, more) => more - less)
            .Where(differenceNm => differenceNm > Negligible * _testNm).DefaultIfEmpty().Min();
        return noiseNm > stepNm / 2;
    }

    private RigLogReader.TorqueHandler Seeker(int log)
    {
        var print = new TorquePrint(Negligible * _testNm);
        return torquesNm =>
        {
            foreach (double torqueNm in torquesNm)
            {
                print.Add(torqueNm);
                if (_places.TryGetValue(print.Recent, out Dictionary<int, long?>? places) && !places.TryAdd(log, print.Samples))
                {
                    places[log] = null;
                }
            }
        };
    }

    /// <summary>The samples of the later log that are surely the earlier one's too.</summary>
    private SampleRange? Repeated(int earlier, int later, Mark?[] marks, CountedRigLog[] whole)
    {
        long? ShiftBy(Mark? mark) =>
            mark is null ? null : _places[mark.Print].GetValueOrDefault(later) - _places[mark.Print].GetValueOrDefault(earlier);

        Mark? shared = ((Mark?[])[marks[earlier], marks[later]]).Where(mark => ShiftBy(mark) is not null).MaxBy(mark => mark!.IsNoisy);
        if (shared is null || ShiftBy(shared) is not { } shift)
        {
            return null;
        }

        var inLater = new SampleRange(Math.Max(0, shift), Math.Min(whole[later].Log.Samples, whole[earlier].Log.Samples + shift));
        var inEarlier = new SampleRange(inLater.Start - shift, inLater.End - shift);
        (string here, string there) = (_logs[later].Path, _logs[earlier].Path);
        bool isSame = PrintOf(_logs[later], inLater) == PrintOf(_logs[earlier], inEarlier);
        string samples = $"its samples {Figures.Exact(inLater.Start + 1)} to {Figures.Exact(inLater.End)} are also in {there}";
        if (isSame && shared.IsNoisy)
        {
            _warnings.Add($"{here}: {samples}, and were counted once.");
            return inLater;
        }

        if (isSame)
        {
            _warnings.Add($"{here}: {samples}, but have no noise to prove it. Both were counted. If one is a copy, leave it out.");
        }
        else if (shared.IsNoisy)
        {
            _warnings.Add($"{here}: it overlaps {there}, noise and all, but not sample for sample. Both were counted in full, so the "
                + "figures are too high. Cut the overlap out of one.");
        }

        return null;
    }

    /// <summary>Without the last sample, which a copy of a growing file may have cut short.</summary>
    private ulong PrintOf(RigLogReader log, SampleRange range)
    {
        var print = new TorquePrint(Negligible * _testNm);
        long sample = 0;
        log.ReadTorque(range.End, torquesNm =>
        {
            foreach (double torqueNm in torquesNm)
            {
                if (sample >= range.Start && sample < range.End - 1)
                {
                    print.Add(torqueNm);
                }

                sample++;
            }
        });
        return print.Whole;
    }

    private sealed record Mark(ulong Print, bool IsNoisy);
}
