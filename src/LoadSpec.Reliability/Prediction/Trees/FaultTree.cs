namespace LoadSpec.Reliability.Prediction.Trees;

/// <summary>A fault tree of independent events, solved exactly however often an event repeats.</summary>
internal sealed class FaultTree
{
    public const int MostListedCutSets = 1000;

    private const int CountedOrders = 10;

    private readonly string _top;
    private readonly string[] _events;
    private readonly FailureLaw[] _laws;
    private readonly Node[] _nodes;
    private readonly CutSetFamily _cutSets;

    /// <param name="order">The gates below one top gate.</param>
    /// <param name="lawOf">Called once for each event.</param>
    /// <exception cref="InputException">The diagram grows past its limit.</exception>
    public FaultTree(GateOrder order, Func<string, FailureLaw> lawOf)
    {
        _top = order.Gates[^1].Name;
        _events = [.. order.Events.Keys];
        _laws = [.. _events.Select(lawOf)];
        var diagram = new Diagram();
        Dictionary<string, int> built = order.Events.ToDictionary(entry => entry.Key, entry => diagram.OfEvent(entry.Value));
        foreach (Gate gate in order.Gates)
        {
            built[gate.Name] = diagram.AtLeast(gate.Needed, gate.Inputs.Select(input => built[input]));
        }

        _nodes = diagram.Extract(built[_top]);
        _cutSets = new CutSetFamily(diagram.Extract(diagram.MinimalSets(built[_top])));
    }

    public double Hazard(double hours)
    {
        Chance top = OfNodes(OfEvents(hours))[^1];
        return FailureLaw.HazardOf(top.Failure, top.Survival);
    }

    public FaultTreeAnalysis At(double hours, IReadOnlyList<string> takenFromSeries)
    {
        Chance[] events = OfEvents(hours), nodes = OfNodes(events);
        double[] p = [.. events.Select(chance => chance.Failure)], birnbaum = Birnbaum(events, nodes);
        double top = Math.Min(1, nodes[^1].Failure);
        return new FaultTreeAnalysis
        {
            Top = _top,
            Probability = top,
            CutSetSum = Finite.OrNull(_cutSets.Sum(number => p[number])),
            CutSetCount = Finite.OrNull(_cutSets.Sum(_ => 1)),
            CutSetsByOrder = _cutSets.CountsByOrder(CountedOrders),
            CutSets =
            [
                .. _cutSets.Likeliest(p).Take(MostListedCutSets).Select(set => new CutSet
                {
                    Events = [.. set.Select(number => _events[number])],
                    Probability = set.Aggregate(1.0, (product, number) => product * p[number]),
                }),
            ],
            Events =
            [
                .. _events.Select((name, i) => new EventImportance
                {
                    Event = name,
                    Probability = p[i],
                    Birnbaum = birnbaum[i],
                    Criticality = Finite.OrNull(birnbaum[i] * p[i] / top),
                    AchievementWorth = Finite.OrNull(1 + (birnbaum[i] * events[i].Survival / top)),
                }).OrderByDescending(importance => importance.Criticality),
            ],
            TakenFromSeries = takenFromSeries,
        };
    }

    private Chance[] OfEvents(double hours) =>
        [.. _laws.Select(law => law.Hazard(hours)).Select(hazard => new Chance(FailureLaw.FailureOf(hazard), Math.Exp(-hazard)))];

    /// <summary>Shannon's decomposition: P(f) = p·P(f | event) + (1 − p)·P(f | no event).</summary>
    private Chance[] OfNodes(Chance[] events)
    {
        var chances = new Chance[_nodes.Length];
        (chances[Diagram.False], chances[Diagram.True]) = (new(0, 1), new(1, 0));
        for (int i = Diagram.True + 1; i < _nodes.Length; i++)
        {
            Chance e = events[_nodes[i].Event], high = chances[_nodes[i].High], low = chances[_nodes[i].Low];
            chances[i] = new(
                (e.Failure * high.Failure) + (e.Survival * low.Failure), (e.Failure * high.Survival) + (e.Survival * low.Survival));
        }

        return chances;
    }

    /// <summary>∂P/∂p of every event in one pass: the chance of reaching each of its nodes, times what it changes there.</summary>
    private double[] Birnbaum(Chance[] events, Chance[] nodes)
    {
        double[] reach = new double[_nodes.Length], birnbaum = new double[events.Length];
        reach[^1] = 1;
        for (int i = _nodes.Length - 1; i > Diagram.True; i--)
        {
            (int number, int low, int high) = _nodes[i];
            reach[high] += reach[i] * events[number].Failure;
            reach[low] += reach[i] * events[number].Survival;
            double change = nodes[low].Failure < 0.5
                ? nodes[high].Failure - nodes[low].Failure
                : nodes[low].Survival - nodes[high].Survival;
            birnbaum[number] += reach[i] * Math.Max(0, change);
        }

        return birnbaum;
    }

    /// <summary>Both are carried, as 1 − x would lose whichever is small.</summary>
    private readonly record struct Chance(double Failure, double Survival);
}
