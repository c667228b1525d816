namespace LoadSpec.Simulator;

/// <summary>The files of sample-data/flights: five short flights of one business jet, with no faults.</summary>
public static class SampleFlights
{
    public static IReadOnlyDictionary<string, Scenario> ByFileName { get; } = new Dictionary<string, Scenario>
    {
        ["simulated-01.csv"] = Scenario.ShortHop(1),
        ["simulated-02.csv"] = Scenario.ShortHop(2) with { Features = Features.UnevenFields },
        ["simulated-03.parquet"] = Scenario.ShortHop(3) with { Features = Features.StepClimb },
        ["simulated-04.parquet"] = Scenario.ShortHop(4) with { Features = Features.LevelOffs },
        ["simulated-05.parquet"] = Scenario.ShortHop(5) with { Features = Features.GoAround },
    };
}
