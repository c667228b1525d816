namespace LoadSpec.Studies.Runs;

/// <summary>How to run a study.</summary>
public sealed class RunOptions
{
    /// <summary>Files, folders or globs that replace the study's own logs.</summary>
    public IReadOnlyList<string> Logs { get; init; } = [];

    /// <summary>Where the outputs are to go. Nothing in it is taken for a log.</summary>
    public string? OutputFolder { get; init; }

    public IProgress<RunProgress>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>How much of a run's reading is done.</summary>
public readonly record struct RunProgress(long DoneBytes, long TotalBytes);
