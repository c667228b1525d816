using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace LoadSpec.Studies.Summaries;

/// <summary>
/// Steps that do not depend on each other. A step's fault is thrown where its value is asked for, so the same fault comes first on any
/// number of threads.
/// </summary>
internal sealed class SideBySide(int threads)
{
    private readonly List<Action> _waiting = [];

    /// <summary>Add the longest first.</summary>
    public Lazy<T> Add<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] T>(Func<T> step)
    {
        var result = new Lazy<T>(step);
        _waiting.Add(() =>
        {
            try
            {
                _ = result.Value;
            }
            catch (Exception)
            {
                // The result keeps it.
            }
        });
        return result;
    }

    /// <summary>Takes the steps that were added since the last call. On one thread, each waits until it is asked for.</summary>
    public void Run()
    {
        if (threads > 1)
        {
            OrderablePartitioner<Action> inOrder = Partitioner.Create(_waiting, EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(inOrder, new ParallelOptions { MaxDegreeOfParallelism = threads }, step => step());
        }

        _waiting.Clear();
    }
}
