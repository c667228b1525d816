namespace LoadSpec.Studies.Files;

/// <summary>Keeps the memory of a large fleet's steps from adding up.</summary>
internal static class LargeFleet
{
    // Below this, a collection costs more time than its few megabytes are worth.
    private const int FewestLogs = 20_000;

    /// <summary>What a step leaves is large or old, so the runtime would keep it through all later ones.</summary>
    public static void FreeLastStep(int logs)
    {
        if (logs >= FewestLogs)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
