namespace LoadSpec.Tests.Support;

internal static class Allocations
{
    /// <summary>
    /// The first round may fill buffers, and a collection on another thread can move this thread's count. Work that allocates does so
    /// in every round, so one round without any is proof.
    /// </summary>
    public static void AssertNone(Action work)
    {
        long least = long.MaxValue;
        for (int round = 0; round < 8 && least > 0; round++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            work();
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Assert.Equal(0, least);
    }
}
