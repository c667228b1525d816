namespace LoadSpec.Studies.Runs;

/// <summary>How to run a study. Only <see cref="Logs"/> bears on the result.</summary>
public sealed record RunOptions
{
    /// <summary>Files, folders or globs that replace the study's own logs.</summary>
    public IReadOnlyList<string> Logs { get; init; } = [];

    /// <summary>Where the outputs are to go. Each log's summary is kept there, so a later run reads only what is missing.</summary>
    public string? OutputFolder { get; init; }

    /// <summary>How many logs are read at once; by default, one for each core.</summary>
    public int? Jobs
    {
        get;
        init => field = value < 1 ? throw new ArgumentOutOfRangeException(nameof(value), "There must be one job or more.") : value;
    }

    /// <summary>Hashes every log again, even where its path, size and modification time are unchanged.</summary>
    public bool Rehash { get; init; }

    /// <summary>Called by one thread at a time, which may be any.</summary>
    public IProgress<RunProgress>? Progress { get; init; }

    /// <summary>Takes sentences on how the work went, such as how many logs were read. They are no part of the result.</summary>
    public Action<string>? Note { get; init; }

    public CancellationToken Cancellation { get; init; }

    internal int Threads => Math.Min(Jobs ?? Environment.ProcessorCount, Workers.Most);
}

/// <summary>How much of the logs that need reading is read. Where δ_max is observed, it starts again for the second pass.</summary>
public readonly record struct RunProgress(long DoneBytes, long TotalBytes);
