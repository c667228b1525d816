using System.Collections;

namespace LoadSpec.Studies.Files;

/// <summary>Lists that may be too long to hold, such as a fleet's flights.</summary>
internal static class LazyList
{
    /// <summary>So many items are simply held, so that a small fleet pays nothing for what a large one needs.</summary>
    public const int Held = 2048;

    /// <summary>Beyond <see cref="Held"/> items, each is made anew whenever it is read, on any thread.</summary>
    public static IReadOnlyList<T> Of<T>(int count, Func<int, T> make)
    {
        if (count > Held)
        {
            return new Made<T>(count, make);
        }

        var items = new T[count];
        for (int i = 0; i < count; i++)
        {
            items[i] = make(i);
        }

        return items;
    }

    public static IReadOnlyList<TResult> LazySelect<T, TResult>(this IReadOnlyList<T> items, Func<T, TResult> map) =>
        Of(items.Count, i => map(items[i]));

    public static IReadOnlyList<T> LazyWhere<T>(this IReadOnlyList<T> items, Func<T, bool> isKept)
    {
        int[] kept = [.. Enumerable.Range(0, items.Count).Where(i => isKept(items[i]))];
        return Of(kept.Length, i => items[kept[i]]);
    }

    private sealed class Made<T>(int count, Func<int, T> make) : IReadOnlyList<T>
    {
        public int Count => count;

        public T this[int index] => (uint)index < count ? make(index) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<T> GetEnumerator()
        {
            for (int i = 0; i < count; i++)
            {
                yield return make(i);
            }
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
