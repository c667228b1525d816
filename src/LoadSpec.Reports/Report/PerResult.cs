using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>What several outputs show and takes passes over all the logs, worked out once for each instance of a result.</summary>
internal sealed class PerResult<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] T>(
    Func<RunResult, T> make)
{
    private readonly ConditionalWeakTable<RunResult, Lazy<T>> _made = [];

    public T Of(RunResult result) => _made.GetOrAdd(result, key => new(() => make(key))).Value;
}
