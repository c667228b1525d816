using System.Runtime.CompilerServices;

namespace LoadSpec.Spectra;

/// <summary>Amounts by bin, which grows to take any bin. In an array of them, bin k is at k − 1.</summary>
internal sealed class Histogram
{
    private double[] _amounts = new double[64];

    public static double[] Sum(IEnumerable<IReadOnlyList<double>> parts)
    {
        var sum = new Histogram();
        foreach (IReadOnlyList<double> part in parts)
        {
            sum.Add(SpanOf(part));
        }

        return sum.ToArray();
    }

    public static ReadOnlySpan<double> SpanOf(IReadOnlyList<double>? amounts) => amounts as double[] ?? [.. amounts ?? []];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int bin, double amount) => (bin <= _amounts.Length ? _amounts : UpTo(bin))[bin - 1] += amount;

    /// <summary>The amount is that of a whole or half cycle, so the order of the sum does not matter.</summary>
    public void Add(ReadOnlySpan<int> bins, double amount)
    {
        // Most blocks are of small cycles alone, each of which would wait for the sum of the last.
        if (bins is [int first, ..] && !bins.ContainsAnyExcept(first))
        {
            Add(first, bins.Length * amount);
            return;
        }

        double[] amounts = _amounts;
        foreach (int bin in bins)
        {
            if ((uint)(bin - 1) >= (uint)amounts.Length)
            {
                amounts = UpTo(bin);
            }

            amounts[bin - 1] += amount;
        }
    }

    public void Add(ReadOnlySpan<double> amounts, double weight = 1)
    {
        double[] sums = UpTo(amounts.Length);
        for (int i = 0; i < amounts.Length; i++)
        {
            sums[i] += weight * amounts[i];
        }
    }

    /// <summary>Up to the last bin that holds anything.</summary>
    public ReadOnlySpan<double> AsSpan() => _amounts.AsSpan(0, _amounts.AsSpan().LastIndexOfAnyExcept(0) + 1);

    public double[] ToArray() => AsSpan().ToArray();

    public void Clear() => Array.Clear(_amounts);

    private double[] UpTo(int bin)
    {
        if (bin > _amounts.Length)
        {
            Array.Resize(ref _amounts, Math.Max(bin, 2 * _amounts.Length));
        }

        return _amounts;
    }
}
