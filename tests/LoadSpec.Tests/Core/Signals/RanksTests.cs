using LoadSpec.Signals;

namespace LoadSpec.Tests.Core.Signals;

public sealed class RanksTests
{
    [Theory]
    [InlineData(1, 5)]
    [InlineData(2, 5)]
    [InlineData(255, 3)]
    [InlineData(512, 100_000)]
    public void The_value_at_each_rank_is_that_of_a_sort(int count, int levels)
    {
        var random = new Random(count);
        double[] values = [.. Enumerable.Range(0, count).Select(_ => (random.Next(levels) - 1) * 0.25)];

        Assert.Equal(values.Order(), Enumerable.Range(0, count).Select(rank => Ranks.ValueAt([.. values], rank)));
    }

    [Fact]
    public void Either_zero_is_given_as_plus_zero() => Assert.False(double.IsNegative(Ranks.ValueAt([-1, -0.0, -0.0, 0, 1], 1)));

    [Fact]
    public void A_rank_beyond_the_values_is_refused() => Assert.Throws<ArgumentOutOfRangeException>(() => Ranks.ValueAt([1, 2], 2));
}
