namespace LoadSpec.Reliability.Prediction.Trees;

/// <summary>Fails when at least <paramref name="Needed"/> of its inputs have: 1 for OR, all for AND.</summary>
internal sealed record Gate(string Name, int Needed, IReadOnlyList<string> Inputs);

/// <summary>A tree that cannot be solved, and the gate to blame if there is one.</summary>
internal sealed class FaultTreeException(string? gate, string problem) : LoadSpecException(problem)
{
    public string? Gate => gate;
}
