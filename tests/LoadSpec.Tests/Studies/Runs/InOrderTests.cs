using LoadSpec.Studies.Runs;

namespace LoadSpec.Tests.Studies.Runs;

public sealed class InOrderTests
{
    private static readonly List<int> Items = [.. Enumerable.Range(0, 1001)];

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void Items_are_taken_in_order_on_any_number_of_threads(int jobs)
    {
        List<(int, int)> taken = [];

        InOrder.Fold(Items, new RunOptions { Jobs = jobs }, item => -item, (item, loaded) => taken.Add((item, loaded)));

        Assert.Equal(Items.Select(item => (item, -item)), taken);
    }

    [Fact]
    public void A_fault_ends_the_threads_that_wait_for_their_turn()
    {
        static int Load(int item) => item == 500 ? throw new IOException() : item;

        Assert.Throws<IOException>(() => InOrder.Fold(Items, new RunOptions { Jobs = 7 }, Load, (_, _) => { }));
        Assert.Throws<IOException>(() => InOrder.Fold(Items, new RunOptions { Jobs = 7 }, item => item, (item, _) => Load(item)));
    }
}
