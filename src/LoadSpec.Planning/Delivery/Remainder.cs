using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>
/// The shortest end of the schedule that makes up what the parts lack. For a rig that has played the schedule truly, that is the rest
/// of it.
/// </summary>
internal sealed class Remainder
{
    private readonly TestPlan _test;
    private readonly Tally[] _tallies;
    private readonly double[] _lacking;

    /// <param name="test">The schedule.</param>
    /// <param name="tallies">The sides that are judged.</param>
    /// <param name="done">The damage that a side is credited with.</param>
    /// <param name="judgesAll">False where other parts, of which nothing is known, may need a block that these do not.</param>
    public Remainder(TestPlan test, IEnumerable<Tally> tallies, Func<Tally, double> done, bool judgesAll)
    {
        // A gear has its damage once the teeth have theirs.
        (_test, _tallies) = (test, [.. tallies.Where(tally => tally.Part.Kind != PartKind.Gear)]);

        // Rounding error must not ask for one more period.
        _lacking = [.. _tallies.Select(tally => (tally.Planned * (1 - 1e-9)) - done(tally))];
        Periods = new double[test.Blocks.Count];
        double passes = test.Repeats * _tallies.Select((tally, i) => _lacking[i] / tally.Planned).DefaultIfEmpty().Max();
        if (passes <= 0)
        {
            return;
        }

        for (int block = 0; block < Periods.Length; block++)
        {
            Run(block, Math.Floor(passes) * test.Blocks[block].Periods);
        }

        RunEndOfPass();
        if (judgesAll && test.Programme == Programme.Optimal)
        {
            DropWhatNoPartNeeds();
        }
    }

    /// <summary>By block.</summary>
    public double[] Periods { get; }

    public double Hours => Enumerable.Range(0, Periods.Length).Sum(HoursOf);

    public double HoursOf(int block) => AcceleratedTest.Hours(Periods[block], _test.Blocks[block].FrequencyHz);

    private void RunEndOfPass()
    {
        bool nextIsUntouched = true;
        for (int block = Periods.Length - 1; block >= 0; block--)
        {
            double planned = _test.Blocks[block].Periods;
            double needed = _tallies.Select((tally, i) => _lacking[i] > 0 ? _lacking[i] / tally.OfPeriod[block] : 0).Max();

            // A block that leaves no mark on any judged part is known to have run only once the next one has begun.
            bool mayBeUnrun = nextIsUntouched && _tallies.All(tally => tally.OfPeriod[block] == 0);
            double periods = mayBeUnrun ? planned : Math.Min(Math.Ceiling(needed), planned);
            Run(block, periods);
            nextIsUntouched = periods >= 0.99 * planned;
        }
    }

    /// <summary>A part that only an early block damages must not bring all the later ones back. The peak block, the last, stays.</summary>
    private void DropWhatNoPartNeeds()
    {
        for (int block = Periods.Length - 2; block >= 0; block--)
        {
            double spare = _tallies.Select((tally, i) => tally.OfPeriod[block] > 0 ? -_lacking[i] / tally.OfPeriod[block] : double.MaxValue)
                .Min();
            Run(block, -Math.Clamp(Math.Floor(spare), 0, Periods[block]));
        }
    }

    private void Run(int block, double periods)
    {
        Periods[block] += periods;
        for (int i = 0; i < _lacking.Length; i++)
        {
            _lacking[i] -= periods * _tallies[i].OfPeriod[block];
        }
    }
}
