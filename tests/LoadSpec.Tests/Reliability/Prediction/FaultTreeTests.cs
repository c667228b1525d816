using System.Numerics;
using LoadSpec.Reliability;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Reliability.Prediction.Trees;

namespace LoadSpec.Tests.Reliability.Prediction;

/// <summary>The two named trees are benchmarks of SCRAM (O. Rakhimov); their figures were checked by enumerating every state.</summary>
public sealed class FaultTreeTests
{
    [Fact]
    public void Two_trains_with_a_shared_event_match_the_benchmark()
    {
        Dictionary<string, double> p = new() { ["B"] = 0.1, ["C"] = 0.3, ["D"] = 0.5, ["F"] = 0.7, ["G"] = 0.2, ["H"] = 0.4, ["I"] = 0.8 };

        FaultTreeAnalysis tree = Solve([And("top", "a b"), Or("a", "F G B C"), Or("b", "C D hi"), And("hi", "H I")], name => p[name]);

        Assert.Equal(0.662208, tree.Probability, 1e-12);
        Assert.Equal(["BD", "BHI", "C", "DF", "DG", "FHI", "GHI"], tree.CutSets.Select(set => string.Concat(set.Events.Order())).Order());
        Assert.Equal(1.12, tree.CutSetSum.Value, 1e-12);
        Assert.Equal(0.726479, UpperBound(tree), 5e-7);
        Assert.Equal(
            [0.11088, 0.48256, 0.373184, 0.33264, 0.12474, 0.21952, 0.10976],
            tree.Events.OrderBy(e => e.Event).Select(e => Math.Round(e.Birnbaum, 10)));
    }

    [Fact]
    public void The_chinese_tree_matches_the_benchmark()
    {
        Gate[] gates =
        [
            And("top", "ap bq rest"), Or("ap", "A P"), Or("bq", "B Q"), Or("rest", "e8 cross"), And("cross", "aq bp"),
            Or("aq", "A Q"), Or("bp", "B P"), Or("A", "e1 e2 e3"), Or("B", "e4 e5 e6 e7"),
            And("P", "p1 p2"), Or("p1", "e9 e10 e11 p3"), Or("p2", "e12 e13"),
            And("p3", "p4 p5"), Or("p4", "e17 e18"), Or("p5", "e19 e20 e21"),
            And("Q", "q1 q2 q3"), Or("q1", "e14 e15 e16 q4"), Or("q2", "e22 e23"), Or("q3", "e24 e25"), And("q4", "q5 q6"),
            Or("q5", "e17 e18 e21"), Or("q6", "e19 e20"),
        ];

        FaultTreeAnalysis tree = Solve(gates, _ => 0.02);

        Assert.Equal(0.00456932178, tree.Probability, 5e-12);
        Assert.Equal(0.004804, tree.CutSetSum.Value, 5e-7);
        Assert.Equal(0.00479389, UpperBound(tree), 5e-9);
        Assert.Equal((392, 392), (tree.CutSetCount, tree.CutSets.Count));
        Assert.Equal([0, 12, 0, 24, 188, 168], tree.CutSetsByOrder);
        Assert.Equal(0.0745557, tree.Events.Single(e => e.Event == "e1").Birnbaum, 5e-8);
        Assert.Equal(0.0553923, tree.Events.Single(e => e.Event == "e4").Birnbaum, 5e-8);
        Assert.Equal(0.000181647, tree.Events.Single(e => e.Event == "e8").Birnbaum, 5e-10);
    }

    [Fact]
    public void Random_trees_agree_with_the_enumeration_of_every_state()
    {
        const int Events = 8;
        var random = new Random(61025);
        for (int trial = 0; trial < 150; trial++)
        {
            double[] p = [.. Enumerable.Range(0, Events).Select(_ => random.Next(12) is < 2 and int sure ? sure : random.NextDouble())];
            List<(int Needed, int[] Inputs)> gates = [];
            for (int count = random.Next(1, 10); gates.Count < count;)
            {
                int known = Events + gates.Count;
                int[] inputs = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Next(known)).Append(known - 1).Distinct()];
                gates.Add((random.Next(1, inputs.Length + 1), inputs));
            }

            bool[] fails = [.. Enumerable.Range(0, 1 << Events).Select(state => gates.Index().Aggregate(state, (failed, gate) =>
                gate.Item.Inputs.Count(i => Has(failed, i)) >= gate.Item.Needed ? failed | (1 << (Events + gate.Index)) : failed))
                .Select(failed => Has(failed, Events + gates.Count - 1))];
            int[] states = [.. Enumerable.Range(0, fails.Length).Where(state => fails[state])];
            int[] minimal = [.. states.Where(state => Enumerable.Range(0, Events).All(i => !Has(state, i) || !fails[state ^ (1 << i)]))];

            FaultTreeAnalysis tree = Solve(
                [.. gates.Select((gate, i) => new Gate(Name(Events + i), gate.Needed, [.. gate.Inputs.Select(Name)])).Reverse()],
                name => p[Number(name)]);

            double top = Top(-1, 0);
            Assert.Equal(top, tree.Probability, 1e-12);
            Assert.Equal(minimal, tree.CutSets.Select(set => set.Events.Sum(name => 1 << Number(name))).Order());
            Assert.Equal(minimal.Length, tree.CutSetCount);
            Assert.All(tree.CutSetsByOrder.Index(),
                o => Assert.Equal(minimal.Count(set => BitOperations.PopCount((uint)set) == o.Index + 1), o.Item));
            Assert.All(
                tree.CutSets.Zip(tree.CutSets.Skip(1)), pair => Assert.True(pair.First.Probability >= pair.Second.Probability - 1e-9));
            foreach (EventImportance importance in tree.Events)
            {
                double with = Top(Number(importance.Event), 1), without = Top(Number(importance.Event), 0);
                Assert.Equal(with - without, importance.Birnbaum, 1e-12);
                Assert.Equal(top > 0 ? 1 - (without / top) : -1, importance.Criticality ?? -1, 1e-9);
                Assert.Equal(top > 0 ? with : 0, top * importance.AchievementWorth ?? 0, 1e-9);
            }

            double Top(int set, double to) => states.Sum(state => Enumerable.Range(0, Events)
                .Aggregate(1.0, (chance, i) => chance * (Has(state, i) ? (i == set ? to : p[i]) : 1 - (i == set ? to : p[i]))));
        }

        static bool Has(int state, int bit) => (state & (1 << bit)) != 0;

        static string Name(int number) => ((char)('a' + number)).ToString();

        static int Number(string name) => name[0] - 'a';
    }

    [Fact]
    public void A_vote_with_too_many_cut_sets_to_list_is_still_binomial()
    {
        FaultTreeAnalysis tree = Solve([new Gate("top", 20, Names("e", 40))], _ => 0.5);

        // C(40, 20), and half of the rest by symmetry.
        const double Middle = 137_846_528_820;
        Assert.Equal((Middle, FaultTree.MostListedCutSets), (tree.CutSetCount, tree.CutSets.Count));
        Assert.Equal(0.5 + (Middle / Math.Pow(2, 41)), tree.Probability, 1e-13);
    }

    [Fact]
    public void A_tiny_probability_keeps_its_digits() =>
        Assert.Equal(3e-36, Solve([new Gate("top", 2, Names("e", 3))], _ => 1e-18).Probability, 1e-48);

    [Fact]
    public void The_widest_tree_fits_a_small_stack()
    {
        // The last event is tied to all the others, so that each recursion runs through the whole order.
        Gate[] gates = [And("top", "wide last"), new("wide", 1, Names("e", GateOrder.MostEvents - 1)), Or("last", "z")];
        FaultTreeAnalysis tree = null;
        var thread = new Thread(() => tree = Solve(gates, _ => 0.001), 1 << 20);

        thread.Start();
        thread.Join();

        Assert.Equal(0.001 * (1 - Math.Pow(0.999, 1999)), tree.Probability, 1e-14);
    }

    [Fact]
    public void Depth_and_events_are_refused_just_past_their_limits()
    {
        Assert.Equal(1 - Math.Pow(0.999, 1001), Solve(Chain(GateOrder.MostLevels), _ => 0.001).Probability, 1e-12);
        Assert.Contains("1,000 levels deep", Refusal(Chain(GateOrder.MostLevels + 1)));
        Assert.Contains("2,000 events", Refusal([new Gate("top", 1, Names("e", GateOrder.MostEvents + 1))]));

        static Gate[] Chain(int levels) => [.. Enumerable.Range(0, levels).Select(i => Or($"g{i}", $"g{i + 1} e{i}"))];
    }

    [Fact]
    public void A_diagram_that_explodes_is_refused()
    {
        // With every x ahead of every y, Σ xᵢ·yᵢ needs 2⁴⁰ nodes.
        Gate[] gates =
        [
            And("top", "all pairs"), new("all", 1, Names("x", 40)), new("pairs", 1, Names("pair", 40)),
            .. Enumerable.Range(0, 40).Select(i => And($"pair{i}", $"x{i} y{i}")),
        ];

        Assert.Contains("2,000,000 steps", Refusal(gates));
    }

    [Fact]
    public void A_cycle_is_refused_by_the_names_of_its_gates() =>
        Assert.Contains("cycle: \"a\" → \"b\" → \"a\".", Refusal([Or("top", "a e"), And("a", "e b"), Or("b", "a f")]));

    private static string[] Names(string stem, int count) => [.. Enumerable.Range(0, count).Select(i => $"{stem}{i}")];

    private static Gate Or(string name, string inputs) => new(name, 1, inputs.Split(' '));

    private static Gate And(string name, string inputs) => new(name, inputs.Split(' ').Length, inputs.Split(' '));

    private static double UpperBound(FaultTreeAnalysis tree) =>
        1 - tree.CutSets.Aggregate(1.0, (none, set) => none * (1 - set.Probability));

    private static string Refusal(Gate[] gates) => Assert.Throws<InputException>(() => Solve(gates, _ => 0.1)).Message;

    private static FaultTreeAnalysis Solve(Gate[] gates, Func<string, double> p) =>
        new FaultTree(new GateOrder(gates.ToDictionary(gate => gate.Name), [gates[0]]),
            name => FailureLaw.OfChance(p(name), 1 - p(name))).At(0, []);
}
