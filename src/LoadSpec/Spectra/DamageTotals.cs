using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Rainflow;
using LoadSpec.Rainflow.Internals;

namespace LoadSpec.Spectra;

/// <summary>Books the unbinned sum of each damage mode by phase, flight and zone. An array of sums is in the modes' order.</summary>
internal sealed class DamageTotals
{
    private readonly DamageMode[] _modes;
    private readonly Powers _powers = new(InstructionSets.Best);
    private readonly Sides[] _open;
    private readonly Sides[][] _zones;
    private readonly Sides[][] _phases;
    private Sides[][] _flights = [];

    public DamageTotals(IEnumerable<DamageMode> modes, double maxTorqueNm)
    {
        _modes = [.. modes.DistinctBy(mode => mode.Law).Select(mode => mode with { ReferenceNm = maxTorqueNm })];
        _open = Zero();
        _zones = [.. Enum.GetValues<Zone>().Select(_ => Zero())];
        _phases = [.. Enum.GetValues<Phase>().Select(_ => Zero())];
    }

    public void Start(int flights)
    {
        _flights = [.. Enumerable.Range(0, flights).Select(_ => Zero())];
        Array.ForEach([_open, .. _zones, .. _phases], Array.Clear);
    }

    /// <summary>Adds to the sums that are not yet booked.</summary>
    public void Add(CycleBlock cycles)
    {
        for (int i = 0; i < _modes.Length; i++)
        {
            if (_modes[i] is CycleMode mode)
            {
                _open[i] += cycles.Count * mode.Sum(cycles, _powers);
            }
        }
    }

    public void Add(Moves moves)
    {
        for (int i = 0; i < _modes.Length; i++)
        {
            if (_modes[i] is MotionMode mode)
            {
                _open[i] += mode.Sum(moves, _powers);
            }
        }
    }

    /// <summary>Books what closed within a segment.</summary>
    public void EndSegment(Segment segment, bool isCounted)
    {
        AddTo(_zones[(int)segment.Zone], _open);
        if (isCounted)
        {
            Book(segment);
        }

        Array.Clear(_open);
    }

    /// <summary>Books what was added since the last booking to the chosen way of counting.</summary>
    public void Book(Segment owner)
    {
        AddTo(_phases[(int)owner.Phase], _open);
        AddTo(_flights[owner.Flight], _open);
        Array.Clear(_open);
    }

    /// <summary>For another way of counting: what was added since the last booking, and what closed in the zones that it reaches.</summary>
    public Sides[] TakeVariant(Zone reach, bool hasAngles)
    {
        Array.ForEach(_zones[..((int)reach + 1)], zone => AddTo(_open, zone));
        Sides[] sums = Known(_open, hasAngles);
        Array.Clear(_open);
        return sums;
    }

    public string[] Laws(bool hasAngles) => Known([.. _modes.Select(mode => mode.Law)], hasAngles);

    public Sides[][] ByPhase(bool hasAngles) => [.. _phases.Select(sums => Known(sums, hasAngles))];

    public Sides[] OfFlight(int flight, bool hasAngles) => Known(_flights[flight], hasAngles);

    private static void AddTo(Sides[] totals, Sides[] sums)
    {
        for (int i = 0; i < totals.Length; i++)
        {
            totals[i] += sums[i];
        }
    }

    private Sides[] Zero() => new Sides[_modes.Length];

    /// <summary>Without angles nothing is known of motion.</summary>
    private T[] Known<T>(T[] byMode, bool hasAngles) => [.. byMode.Where((_, i) => hasAngles || _modes[i] is CycleMode)];
}
