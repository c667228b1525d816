namespace LoadSpec.Rainflow.Internals;

/// <summary>All that differs between instruction sets: work on a word of 64 numbers, with one bit of a mask for each.</summary>
internal unsafe interface IWordKernel
{
    /// <summary>Compares each sample with the one before, so it reads from index -1. False if one of the 64 is not finite.</summary>
    static abstract bool FindSteps(double* samples, out ulong rises, out ulong falls);

    /// <summary>The turning points that the next of their kind reaches or passes. Reads 66 points.</summary>
    static abstract ulong FindReached(double* points, bool firstIsPeak);

    /// <summary>Copies the chosen samples and their indices, closed up. May write up to 64 of each.</summary>
    static abstract void Pack(ulong chosen, double* samples, long firstIndex, double* toValues, long* toIndices);

    /// <summary>Copies the chosen points, closed up. May write up to 64. The target may overlap the source from below.</summary>
    static abstract void Pack(ulong chosen, double* values, long* indices, double* toValues, long* toIndices);
}
