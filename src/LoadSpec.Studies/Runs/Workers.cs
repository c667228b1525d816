using System.Runtime.ExceptionServices;

namespace LoadSpec.Studies.Runs;

/// <summary>Shares numbered items among a fixed set of threads, of which the caller's is one.</summary>
internal static class Workers
{
    public const int Most = 1024;

    // As much as the main thread has, so that no log is read on one thread and overflows another.
    private const int StackBytes = 8 << 20;

    /// <summary>Calls <paramref name="work"/> with the worker's number and the item's, and stops at the first exception.</summary>
    public static void Run(int items, RunOptions options, Action<int, int> work)
    {
        int next = -1;
        ExceptionDispatchInfo? failure = null;
        Thread[] others = [.. Enumerable.Range(1, Math.Max(0, Math.Min(options.Threads, items) - 1))
            .Select(worker => new Thread(() => Work(worker), StackBytes) { IsBackground = true })];
        Array.ForEach(others, thread => thread.Start());
        Work(0);
        Array.ForEach(others, thread => thread.Join());
        failure?.Throw();

        void Work(int worker)
        {
            try
            {
                for (int item; Volatile.Read(ref failure) is null && (item = Interlocked.Increment(ref next)) < items;)
                {
                    options.Cancellation.ThrowIfCancellationRequested();
                    work(worker, item);
                }
            }
            catch (Exception fault)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(fault), null);
            }
        }
    }
}
