using LoadSpec.Studies.Results;
using LoadSpec.Studies.Store;

namespace LoadSpec.Studies.Runs;

/// <summary>Takes the results of a fleet's logs in any order, and lists them by name.</summary>
internal sealed class LogResults : IDisposable
{
    private readonly Spill<LogResult> _unsorted = FleetSpills.OfLogs();
    private readonly List<string> _paths = [];

    public void Add(LogResult log)
    {
        _unsorted.Add(log);
        _paths.Add(log.Path);
    }

    /// <summary>A copy, which outlives this, and which each later pass can read straight through.</summary>
    public IReadOnlyList<LogResult> ByName()
    {
        Spill<LogResult> sorted = FleetSpills.OfLogs();
        foreach (int i in Enumerable.Range(0, _paths.Count).OrderBy(i => _paths[i], StringComparer.Ordinal))
        {
            sorted.Add(_unsorted[i]);
        }

        return sorted.ToList();
    }

    public void Dispose() => _unsorted.Dispose();
}
