using System.Runtime.InteropServices;
using LoadSpec.Rainflow;
using LoadSpec.Signals;

namespace LoadSpec.Spectra;

/// <summary>
/// The turning points that each segment of a log left open. A cycle that closes within a segment closes in every longer history
/// too, so counting these few points again completes the count under any rule.
/// </summary>
internal sealed class ResidueJoin(CycleLevels levels)
{
    private readonly RainflowCounter _counter = new(Rainflow.Internals.InstructionSet.Scalar);
    private readonly PagedList<Point> _points = new(SeriesStore.InMemory());
    private readonly List<int> _run = [];
    private readonly List<double> _torquesNm = [];

    public void Add(double torqueNm, long sample, Segment segment) => _points.Add(new Point(torqueNm, sample, segment));

    /// <summary>Adds the cycles that span segments, and the residue, to <paramref name="cycles"/> and to any damage.</summary>
    /// <remarks>With totals, for the chosen rule, each cycle is booked to its segment. Without, its damage stays unbooked.</remarks>
    public void Count(CountingRule rule, Histogram cycles, DamageTotals? damage, CycleTotals? totals)
    {
        var sink = new Sink(_points, _run, levels, rule.Level, cycles, damage, totals);
        for (int i = 0; i < _points.Count; i++)
        {
            Point point = _points[i];
            if (point.Segment.Zone > rule.Reach)
            {
                continue;
            }

            if (rule.Scope == CountingScope.Phase && _run.Count > 0 && _points[_run[^1]].Segment.Stage != point.Segment.Stage)
            {
                CountRun(rule.Residue, ref sink);
            }

            _run.Add(i);
            _torquesNm.Add(point.TorqueNm);
        }

        CountRun(rule.Residue, ref sink);
    }

    public void Clear()
    {
        _points.Clear();
        _run.Clear();
        _torquesNm.Clear();
    }

    private void CountRun(Residue residue, ref Sink sink)
    {
        _counter.Add(CollectionsMarshal.AsSpan(_torquesNm), ref sink);
        _counter.Finish(residue, ref sink);
        _run.Clear();
        _torquesNm.Clear();
    }

    private readonly record struct Point(double TorqueNm, long Sample, Segment Segment);

    private readonly struct Sink(
        PagedList<Point> points, List<int> run, CycleLevels levels, CycleLevel level, Histogram total, DamageTotals? damage,
        CycleTotals? totals) : ICycleSink
    {
        public void Add(CycleBlock cycles)
        {
            cycles = levels.Gate(cycles);
            ReadOnlySpan<double> levelsNm = levels.Levels(cycles, level);
            ReadOnlySpan<int> bins = levels.Bins(levelsNm);
            total.Add(bins, cycles.Count);
            if (totals is null)
            {
                damage?.Add(cycles);
                return;
            }

            for (int i = 0; i < cycles.Length; i++)
            {
                Point from = points[run[(int)cycles.Start[i]]], to = points[run[(int)cycles.End[i]]];
                (Point earlier, Point later) = from.Sample < to.Sample ? (from, to) : (to, from);

                // A cycle belongs where its turning point of larger magnitude lies, the earlier on a tie.
                Segment owner = Math.Abs(later.TorqueNm) > Math.Abs(earlier.TorqueNm) ? later.Segment : earlier.Segment;
                var one = new CycleBlock([earlier.TorqueNm], [later.TorqueNm], [earlier.Sample], [later.Sample], cycles.Count);
                totals.AddUnbinned(one, levelsNm.Slice(i, 1), owner.Phase);
                totals.AddBinned(owner, bins[i], cycles.Count);
                damage?.Add(one);
                damage?.Book(owner);
            }
        }
    }
}
