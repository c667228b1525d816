using System.Runtime.CompilerServices;
using LoadSpec.Planning;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Results;

/// <summary>What a surface's plan was made from, in the planner's own terms.</summary>
public sealed class PlanBasis
{
    // By instance, as a copy that a program has changed may no longer have the same.
    private static readonly ConditionalWeakTable<RunResult, Lazy<PlanBasis[]>> ByResult = [];

    internal PlanBasis(ServiceLoads service, TestRequest request, AfTable afTable, IReadOnlyList<FlightTrace> traces) =>
        (Service, Request, AfTable, Traces) = (service, request, afTable, traces);

    public ServiceLoads Service { get; }

    public TestRequest Request { get; }

    public AfTable AfTable { get; }

    /// <summary>Of the flights that did the most damage when the logs were counted.</summary>
    public IReadOnlyList<FlightTrace> Traces { get; }

    /// <summary>A new plan brings its own. A result that was read or copied gets them from the study and loads in it.</summary>
    internal static PlanBasis[] AllOf(RunResult result) => ByResult.GetOrAdd(result, key => new(() => Restore(key))).Value;

    internal static RunResult Attach(RunResult result, PlanBasis[] surfaces)
    {
        ByResult.AddOrUpdate(result, new(surfaces));
        return result;
    }

    private static PlanBasis[] Restore(RunResult result)
    {
        var study = StudyFile.From(result.Study);
        TestRequest[] requests = TestReader.Read(study, [.. result.Surfaces.Select(plan => plan.Name)], result.Surfaces[0].Test.DamageRule);
        return [.. result.Surfaces.Select((plan, i) =>
        {
            ServiceLoads service = result.Loads is { } loads ? ServiceMapping.Of(loads, i, study.Fleet) : ServiceMapping.Of(plan);
            var afTable = new AfTable(service, requests[i], plan.Test.TorqueNm);
            return new PlanBasis(service, requests[i], afTable, FlightTrace.AllOf(result.Loads, i));
        })];
    }
}
