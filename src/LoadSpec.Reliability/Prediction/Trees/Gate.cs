namespace LoadSpec.Reliability.Prediction.Trees;

/// <summary>Fails when at least <paramref name="Needed"/> of its inputs have: 1 for OR, all for AND.</summary>
public sealed record Gate(string Name, int Needed, IReadOnlyList<string> Inputs)
{
    internal static InputPath Tree { get; } = InputPath.Root.In("fault_tree");

    internal InputPath Path => Tree.In("gates").In(Name);

    public static Gate Or(string name, params IReadOnlyList<string> inputs) => new(name, 1, inputs);

    public static Gate And(string name, params IReadOnlyList<string> inputs) => new(name, inputs.Count, inputs);
}
