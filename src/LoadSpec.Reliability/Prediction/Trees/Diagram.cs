namespace LoadSpec.Reliability.Prediction.Trees;

/// <summary>
/// Asks about one event: <paramref name="High"/> is where to go on if it has happened, and <paramref name="Low"/> if not.
/// </summary>
internal readonly record struct Node(int Event, int Low, int High);

/// <summary>
/// Builds ordered binary decision diagrams (Bryant, 1986), and from them zero-suppressed ones of the minimal cut sets (Rauzy, 1993).
/// Each recursion moves on by an event in one operand, so the limit on events bounds the stack.
/// </summary>
internal sealed class Diagram
{
    public const int False = 0, True = 1, MostSteps = 2_000_000;

    private readonly List<Node> _nodes = [new(int.MaxValue, False, False), new(int.MaxValue, True, True)];
    private readonly Dictionary<Node, int> _unique = [];
    private readonly Dictionary<(Operation, int, int), int> _known = [];
    private int _steps;

    private enum Operation
    {
        And,
        Or,
        Except,
        Minimal,
    }

    public int OfEvent(int number) => Unique(new Node(number, False, True));

    public int AtLeast(int needed, IEnumerable<int> inputs)
    {
        // Taken from the last event upwards, each input goes on top of what is built and need not be threaded through it.
        int[] sorted = [.. inputs.OrderByDescending(input => _nodes[input].Event)];
        int[] atLeast = [True, .. new int[needed]];
        for (int i = 0; i < sorted.Length; i++)
        {
            for (int k = Math.Min(needed, i + 1); k >= Math.Max(1, needed - (sorted.Length - 1 - i)); k--)
            {
                Step();
                atLeast[k] = Apply(Operation.Or, atLeast[k], Apply(Operation.And, sorted[i], atLeast[k - 1]));
            }
        }

        return atLeast[needed];
    }

    /// <summary>With no negation in the tree, a set that needs the event is minimal unless it is also a cut set without it.</summary>
    public int MinimalSets(int f)
    {
        if (f <= True)
        {
            return f;
        }

        if (_known.TryGetValue((Operation.Minimal, f, 0), out int sets))
        {
            return sets;
        }

        Step();
        Node node = _nodes[f];
        int without = MinimalSets(node.Low);
        return _known[(Operation.Minimal, f, 0)] = Sets(node.Event, without, Except(MinimalSets(node.High), without));
    }

    /// <summary>The nodes that the root leads to, renumbered. Children come before parents, so the root is last.</summary>
    public Node[] Extract(int root)
    {
        var used = new bool[root + 1];
        used[root] = true;
        for (int i = root; i > True; i--)
        {
            if (used[i])
            {
                used[_nodes[i].Low] = used[_nodes[i].High] = true;
            }
        }

        var number = new int[root + 1];
        number[True] = True;
        List<Node> kept = [_nodes[False], _nodes[True]];
        for (int i = True + 1; i <= root; i++)
        {
            if (used[i])
            {
                number[i] = kept.Count;
                kept.Add(new Node(_nodes[i].Event, number[_nodes[i].Low], number[_nodes[i].High]));
            }
        }

        return [.. kept];
    }

    private int Apply(Operation operation, int f, int g)
    {
        (f, g) = f < g ? (f, g) : (g, f);
        if (f <= True || f == g)
        {
            return f == (operation == Operation.And ? True : False) ? g : f;
        }

        if (_known.TryGetValue((operation, f, g), out int result))
        {
            return result;
        }

        Step();
        Node a = _nodes[f], b = _nodes[g];
        int first = Math.Min(a.Event, b.Event);
        int low = Apply(operation, a.Event == first ? a.Low : f, b.Event == first ? b.Low : g);
        int high = Apply(operation, a.Event == first ? a.High : f, b.Event == first ? b.High : g);
        return _known[(operation, f, g)] = low == high ? low : Unique(new Node(first, low, high));
    }

    private int Except(int f, int g)
    {
        while (_nodes[g].Event < _nodes[f].Event && f != False)
        {
            g = _nodes[g].Low;
        }

        if (f == False || g == False || f == g)
        {
            return f == g ? False : f;
        }

        if (_known.TryGetValue((Operation.Except, f, g), out int result))
        {
            return result;
        }

        Step();
        Node a = _nodes[f], b = _nodes[g];
        return _known[(Operation.Except, f, g)] = a.Event < b.Event
            ? Sets(a.Event, Except(a.Low, g), a.High)
            : Sets(a.Event, Except(a.Low, b.Low), Except(a.High, b.High));
    }

    private int Sets(int number, int without, int with) => with == False ? without : Unique(new Node(number, without, with));

    private int Unique(Node node)
    {
        if (!_unique.TryGetValue(node, out int index))
        {
            _unique[node] = index = _nodes.Count;
            _nodes.Add(node);
        }

        return index;
    }

    private void Step()
    {
        if (++_steps > MostSteps)
        {
            throw Gate.Tree.Error($"the tree is too entangled to solve exactly in {Figures.Count(MostSteps, "step")}. "
                + "Solve its independent branches in files of their own, and enter each as one event.");
        }
    }
}
