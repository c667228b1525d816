using LoadSpec.Phases;
using LoadSpec.Rainflow;
using LoadSpec.Signals;

namespace LoadSpec.Spectra;

/// <summary>One of the cycles that carry the damage.</summary>
/// <param name="LevelNm">Its unbinned level.</param>
/// <param name="FromNm">The torque at its first turning point.</param>
/// <param name="ToNm">The torque at its second.</param>
/// <param name="Count">1 or 0.5.</param>
/// <param name="StartS">The time of the first turning point.</param>
/// <param name="EndS">The time of the second.</param>
/// <param name="Phase">Where it was booked.</param>
/// <param name="Log">The name of its log.</param>
public sealed record LargeCycle(
    double LevelNm, double FromNm, double ToNm, double Count, double StartS, double EndS, Phase Phase, string Log = "");

/// <summary>Keeps the cycles of the highest level, the earlier on a tie.</summary>
internal sealed class LargestCycles(TurningTimes timesS)
{
    public const int Kept = 10;

    private readonly List<Entry> _entries = new(Kept + 1);

    private double LowestNm => _entries.Count < Kept ? 0 : _entries[^1].LevelNm;

    public void Add(CycleBlock cycles, ReadOnlySpan<double> levelsNm, Phase phase)
    {
        if (Extremes.Of(levelsNm).Max < LowestNm)
        {
            return;
        }

        for (int i = 0; i < levelsNm.Length; i++)
        {
            if (levelsNm[i] >= LowestNm)
            {
                (long start, long end) = (cycles.Start[i], cycles.End[i]);
                Add(new Entry(levelsNm[i], cycles.From[i], cycles.To[i], cycles.Count, start, timesS[start], timesS[end], phase));
            }
        }
    }

    public LargeCycle[] ToArray(string log) =>
        [.. _entries.Select(e => new LargeCycle(e.LevelNm, e.FromNm, e.ToNm, e.Count, e.StartS, e.EndS, e.Phase, log))];

    public void Clear() => _entries.Clear();

    private void Add(Entry entry)
    {
        int at = _entries.Count;
        while (at > 0 && (_entries[at - 1].LevelNm < entry.LevelNm
            || (_entries[at - 1].LevelNm == entry.LevelNm && _entries[at - 1].Start > entry.Start)))
        {
            at--;
        }

        _entries.Insert(at, entry);
        if (_entries.Count > Kept)
        {
            _entries.RemoveAt(Kept);
        }
    }

    private readonly record struct Entry(
        double LevelNm, double FromNm, double ToNm, double Count, long Start, double StartS, double EndS, Phase Phase);
}
