using LoadSpec.Signals;

namespace LoadSpec.Tests.Core.Signals;

public class PagedListTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 8_192)]
    [InlineData(0, 100_000)]
    [InlineData(200_000, 100_000)]
    [InlineData(long.MaxValue, 100_000)]
    public void Items_come_back_from_anywhere_however_many_pages_spill(long memoryBytes, int count)
    {
        using var store = new SeriesStore(memoryBytes, () => new MemoryStream());
        var list = new PagedList<long>(store);
        for (int i = 0; i < count; i++)
        {
            list.Add(3L * i);
            Assert.Equal((3L * (i / 2), 3L * i), (list[i / 2], list[i]));
        }

        Assert.All(Enumerable.Range(0, count / 100).Select(i => i * 7_919 % count), i => Assert.Equal(3L * i, list[i]));
        Assert.All([0, 1, 8_191, 8_192, 8_193, 98_304, 200_000], n => Assert.Equal(Math.Min(n, count), list.CountWhile(x => x < 3L * n)));
    }
}
