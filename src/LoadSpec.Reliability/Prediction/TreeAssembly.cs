using LoadSpec.Reliability.Prediction.Trees;

namespace LoadSpec.Reliability.Prediction;

/// <summary>Joins gates to each other and to their events, by name.</summary>
internal static class TreeAssembly
{
    private const int NamesShown = 10;

    public static FaultTree Build(IReadOnlyList<Gate> given, string? top, BasicEvents events, ICollection<string> warnings)
    {
        Dictionary<string, string> names = GateNames(given, events);
        Dictionary<string, Gate> gates = given.ToDictionary(gate => gate.Name, gate => Resolved(gate, names, events));

        // All the gates first: a cycle is refused wherever it lies, even one that leaves no gate on top.
        _ = new GateOrder(gates, gates.Values);
        var order = new GateOrder(gates, [gates[Top(top, gates, names)]]);
        var tree = new FaultTree(order, events.Take);
        string[] unused = [.. gates.Keys.Except(order.Gates.Select(gate => gate.Name)), .. events.Unused];
        if (unused.Length > 0)
        {
            warnings.Add($"Not below the top gate, and so left out: {Some(unused)}.");
        }

        return tree;
    }

    private static string Some(string[] names) => Spelling.Quoted(names.Take(NamesShown))
        + (names.Length > NamesShown ? $" and {Figures.Round(names.Length - NamesShown)} more" : "");

    private static Dictionary<string, string> GateNames(IReadOnlyList<Gate> gates, BasicEvents events)
    {
        if (gates.Count == 0)
        {
            throw Gate.Tree.Missing("gates", "one gate or more");
        }

        Dictionary<string, string> names = [];
        foreach (Gate gate in gates)
        {
            if (events.Find(gate.Name) is not null || !names.TryAdd(BasicEvents.Key(gate.Name), gate.Name))
            {
                throw gate.Path.Error("an event, a part or another gate has this name too. Give the gate one of its own.");
            }

            if (names.Count > GateOrder.MostGates)
            {
                throw Gate.Tree.Error(
                    "gates", $"a tree may have {Figures.Count(GateOrder.MostGates, "gate")} at most. Name a repeated branch once.");
            }
        }

        return names;
    }

    /// <summary>With each input spelt as its gate or event is.</summary>
    private static Gate Resolved(Gate gate, Dictionary<string, string> gates, BasicEvents events)
    {
        InputPath at = gate.Path.In("inputs");
        if (gate.Inputs.Count == 0)
        {
            throw at.Error("the gate has no inputs. List their names.");
        }

        string[] inputs = [.. gate.Inputs.Select(Resolve)];
        if (inputs.CountBy(input => input).FirstOrDefault(input => input.Value > 1).Key is { } twice)
        {
            throw at.Error($"\"{twice}\" is listed twice. Two like units are two events, each with a name of its own.");
        }

        gate.Path.Within("at_least", gate.Needed, 1, inputs.Length);
        return gate with { Inputs = inputs };

        string Resolve(string input) => gates.GetValueOrDefault(BasicEvents.Key(input)) ?? events.Find(input) ?? throw at.Error(
            $"\"{input}\" is not a gate, an event, a part or another item with a life. "
            + $"The nearest names are {Spelling.Quoted(Spelling.Nearest(input, gates.Values.Concat(events.Names), 3))}.");
    }

    private static string Top(string? top, Dictionary<string, Gate> gates, Dictionary<string, string> names)
    {
        if (top is not null)
        {
            return names.GetValueOrDefault(BasicEvents.Key(top)) ?? throw Gate.Tree.Error(
                "top", $"there is no gate \"{top}\". Did you mean \"{Spelling.Nearest(top, gates.Keys, 1)[0]}\"?");
        }

        string[] tops = [.. gates.Keys.Except(gates.Values.SelectMany(gate => gate.Inputs))];
        return tops is [var only] ? only : throw Gate.Tree.Missing("top", $"the top gate, as each of {Some(tops)} is an input to no other");
    }
}
