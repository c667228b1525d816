using System.Numerics;

namespace LoadSpec.Studies.Runs;

/// <summary>
/// Tells which logs may hold a landmark, in four bytes for each: a slot of an open hash table has a log's number, and as much of the
/// landmark as fits beside it.
/// </summary>
internal sealed class LandmarkIndex
{
    private const double FullestShare = 0.8;
    private const uint Free = 0;

    private readonly uint[] _slots;
    private readonly uint _numberMask;

    /// <param name="logs">How many there are at most.</param>
    /// <param name="marksEach">The most that one has.</param>
    public LandmarkIndex(int logs, int marksEach)
    {
        _slots = new uint[(long)((double)logs * marksEach / FullestShare) + 1];
        _numberMask = BitOperations.RoundUpToPowerOf2((uint)logs + 1) - 1;
    }

    /// <summary>Adds to <paramref name="logs"/> all that were added with this mark, and now and then another.</summary>
    public void Find(double mark, List<int> logs)
    {
        (int slot, uint tag) = PlaceOf(mark);
        for (; _slots[slot] != Free; slot = After(slot))
        {
            if ((_slots[slot] & ~_numberMask) == tag)
            {
                logs.Add((int)(_slots[slot] & _numberMask) - 1);
            }
        }
    }

    public void Add(double mark, int log)
    {
        (int slot, uint tag) = PlaceOf(mark);
        while (_slots[slot] != Free)
        {
            slot = After(slot);
        }

        _slots[slot] = tag | (uint)(log + 1);
    }

    /// <summary>Landmarks are the least of a log's hashes, so they are mixed again to spread them evenly.</summary>
    private (int Slot, uint Tag) PlaceOf(double mark)
    {
        ulong mixed = unchecked((ulong)(long)mark * 0x9E3779B97F4A7C15);
        return ((int)Math.BigMul(mixed, (ulong)_slots.Length, out _), (uint)mixed & ~_numberMask);
    }

    private int After(int slot) => slot + 1 < _slots.Length ? slot + 1 : 0;
}
