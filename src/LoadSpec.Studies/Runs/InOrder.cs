namespace LoadSpec.Studies.Runs;

/// <summary>Loads items on all threads, and takes them in one at a time, in their order.</summary>
internal static class InOrder
{
    // Enough that a thread seldom waits for its turn, and few enough that what it loads dies young.
    private const int LongestRun = 16;
    private const int FewestRunsPerThread = 4;

    public static void Fold<TItem, TLoaded>(List<TItem> items, RunOptions options, Func<TItem, TLoaded> load, Action<TItem, TLoaded> take)
    {
        int length = Math.Clamp(items.Count / (FewestRunsPerThread * options.Threads), 1, LongestRun);
        int begun = 0, turn = 0;
        bool hasFailed = false;
        object turns = new();
        Workers.Run((items.Count + length - 1) / length, options, (_, _) =>
        {
            // Numbered here, as the workers may drop an item on cancellation, and its turn would never pass.
            int run = Interlocked.Increment(ref begun) - 1;
            List<TItem> own = items[(run * length)..Math.Min(items.Count, (run + 1) * length)];
            try
            {
                List<TLoaded> loaded = own.ConvertAll(item => load(item));
                lock (turns)
                {
                    while (turn != run && !hasFailed)
                    {
                        Monitor.Wait(turns);
                    }

                    for (int i = 0; i < own.Count && !hasFailed; i++)
                    {
                        take(own[i], loaded[i]);
                    }

                    turn++;
                    Monitor.PulseAll(turns);
                }
            }
            catch
            {
                lock (turns)
                {
                    hasFailed = true;
                    Monitor.PulseAll(turns);
                }

                throw;
            }
        });
    }
}
