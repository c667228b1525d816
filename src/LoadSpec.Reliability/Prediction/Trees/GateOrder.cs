namespace LoadSpec.Reliability.Prediction.Trees;

/// <summary>The gates and events below some gates, found without recursion. An input that is not a gate is an event.</summary>
internal sealed class GateOrder
{
    public const int MostGates = 5000, MostEvents = 2000, MostLevels = 1000;

    private readonly Dictionary<string, int> _levels = [];

    /// <exception cref="InputException">The gates form a cycle, or pass a limit.</exception>
    public GateOrder(IReadOnlyDictionary<string, Gate> gates, IEnumerable<Gate> tops)
    {
        Stack<(Gate Gate, int Next)> path = [];
        HashSet<string> open = [];
        foreach (Gate top in tops.Where(top => !_levels.ContainsKey(top.Name)))
        {
            path.Push((top, 0));
            while (path.TryPop(out (Gate Gate, int Next) at))
            {
                if (open.Add(at.Gate.Name))
                {
                    NumberEvents(at.Gate.Inputs.Where(input => !gates.ContainsKey(input)));
                }

                if (at.Next == at.Gate.Inputs.Count)
                {
                    open.Remove(at.Gate.Name);
                    Finish(at.Gate);
                    continue;
                }

                path.Push((at.Gate, at.Next + 1));
                if (gates.TryGetValue(at.Gate.Inputs[at.Next], out Gate? below) && !_levels.ContainsKey(below.Name))
                {
                    path.Push(open.Contains(below.Name) ? throw Cycle(below, path.Reverse().Select(step => step.Gate.Name)) : (below, 0));
                }
            }
        }
    }

    /// <summary>Each gate comes after its inputs.</summary>
    public List<Gate> Gates { get; } = [];

    /// <summary>Numbered depth first, which keeps the events of a branch together and the decision diagram small.</summary>
    public OrderedDictionary<string, int> Events { get; } = [];

    private static InputException Cycle(Gate gate, IEnumerable<string> path)
    {
        string[] loop = [.. path.SkipWhile(name => name != gate.Name).Append(gate.Name).Select(name => $"\"{name}\"")];
        string shown = string.Join(" → ", loop.Length > 12 ? [.. loop[..6], "…", .. loop[^5..]] : loop);
        return gate.Path.Error($"the tree has a cycle: {shown}. A gate cannot be its own cause; remove one of these inputs.");
    }

    private void NumberEvents(IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            if (Events.TryAdd(name, Events.Count) && Events.Count > MostEvents)
            {
                throw Gate.Tree.Error(
                    $"a tree may have {Figures.Count(MostEvents, "event")} at most. Join those that only ever appear together.");
            }
        }
    }

    private void Finish(Gate gate)
    {
        Gates.Add(gate);
        if ((_levels[gate.Name] = 1 + gate.Inputs.Max(_levels.GetValueOrDefault)) > MostLevels)
        {
            throw gate.Path.Error(
                $"gates may nest {Figures.Count(MostLevels, "level")} deep at most. Join each chain of like gates into one.");
        }
    }
}
