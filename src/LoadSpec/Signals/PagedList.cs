using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LoadSpec.Signals;

/// <summary>
/// A list that grows without copying, and whose full pages go to the store's spill once its memory is used up. It can be read
/// anywhere, and is fast to read near the last few places. Valid until the store is cleared.
/// </summary>
internal sealed class PagedList<T>(SeriesStore store)
    where T : unmanaged
{
    /// <summary>At one item a second most flights fit into a page.</summary>
    private const int PageLength = 8192;

    private const int PagesLoaded = 4;

    private readonly List<(T[]? Memory, long Offset, T First)> _full = [];
    private readonly List<(int Page, T[] Items)> _loaded = [];
    private T[] _last = [];
    private T[] _open = [];
    private int _inLast;
    private int _openFirst;

    public SeriesStore Store => store;

    public int Count { get; private set; }

    /// <summary>For speed, the index is not checked against <see cref="Count"/>.</summary>
    public T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            T[] open = _open;
            int at = index - _openFirst;
            return (uint)at < (uint)open.Length ? open[at] : Open(index / PageLength)[index % PageLength];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (_inLast == _last.Length)
        {
            MakeRoom();
        }

        _last[_inLast++] = item;
        Count++;
    }

    /// <summary>Keeps one page for what is added next.</summary>
    public void Clear()
    {
        _full.Clear();
        _loaded.Clear();
        (Count, _inLast, _open) = (0, 0, []);
    }

    /// <summary>The items of that range, as far as they lie in one page. Valid until the next read.</summary>
    public ReadOnlySpan<T> Stretch(int first, int end) =>
        Open(first / PageLength).AsSpan(first % PageLength, Math.Min(end - first, PageLength - (first % PageLength)));

    /// <summary>How many items meet a condition that holds up to some place in the list and never after it.</summary>
    public int CountWhile(Func<T, bool> holds)
    {
        int page = Boundary(_full.Count, i => holds(i + 1 < _full.Count ? _full[i + 1].First : _last[0]));
        int first = page * PageLength;
        return first + Boundary(Math.Min(PageLength, Count - first), i => holds(this[first + i]));
    }

    private static int Boundary(int count, Func<int, bool> holds)
    {
        int low = 0;
        for (int high = count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = holds(middle) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private void MakeRoom()
    {
        _open = [];
        if (_last.Length < PageLength)
        {
            T[] larger = GC.AllocateUninitializedArray<T>(Math.Max(128, 4 * _last.Length));
            _last.CopyTo(larger, 0);
            _last = larger;
            return;
        }

        _inLast = 0;
        if (store.TryHold(PageLength * Unsafe.SizeOf<T>()))
        {
            _full.Add((_last, 0, _last[0]));
            _last = GC.AllocateUninitializedArray<T>(PageLength);
        }
        else
        {
            _full.Add((null, store.Spill(MemoryMarshal.AsBytes(_last.AsSpan())), _last[0]));
        }
    }

    private T[] Open(int page)
    {
        _open = page == _full.Count ? _last : _full[page].Memory ?? Load(page);
        _openFirst = page * PageLength;
        return _open;
    }

    /// <summary>The page that has gone unread for longest gives up its memory.</summary>
    private T[] Load(int page)
    {
        int slot = _loaded.Count - 1;
        while (slot >= 0 && _loaded[slot].Page != page)
        {
            slot--;
        }

        if (slot < 0 && _loaded.Count < PagesLoaded)
        {
            _loaded.Insert(0, (-1, new T[PageLength]));
        }

        T[] items = _loaded[Math.Max(slot, 0)].Items;
        if (slot < 0)
        {
            store.Load(_full[page].Offset, MemoryMarshal.AsBytes(items.AsSpan()));
        }

        _loaded.RemoveAt(Math.Max(slot, 0));
        _loaded.Add((page, items));
        return items;
    }
}
