namespace LoadSpec.Reliability.Prediction.Trees;

/// <summary>All the minimal cut sets of a tree, as a zero-suppressed diagram: they are counted and ranked without being listed.</summary>
internal sealed class CutSetFamily(Node[] nodes)
{
    /// <summary>The sum over the sets of the product of their events' weights. With weights of 1, the number of sets.</summary>
    public double Sum(Func<int, double> weight)
    {
        var sum = new double[nodes.Length];
        sum[Diagram.True] = 1;
        for (int i = Diagram.True + 1; i < nodes.Length; i++)
        {
            sum[i] = sum[nodes[i].Low] + (weight(nodes[i].Event) * sum[nodes[i].High]);
        }

        return sum[^1];
    }

    /// <summary>How many sets have 1, 2, … events, up to the last of these orders that has any.</summary>
    public double[] CountsByOrder(int orders)
    {
        var count = new double[nodes.Length];
        var totals = new double[orders + 1];
        for (int order = 0; order <= orders; order++)
        {
            double[] shorter = count;
            count = new double[nodes.Length];
            count[Diagram.True] = order == 0 ? 1 : 0;
            for (int i = Diagram.True + 1; i < nodes.Length; i++)
            {
                count[i] = count[nodes[i].Low] + shorter[nodes[i].High];
            }

            totals[order] = count[^1];
        }

        return totals[1..(Array.FindLastIndex(totals, total => total > 0) is > 0 and int last ? last + 1 : 1)];
    }

    /// <summary>The sets, likeliest first. Each is a shortest path in −ln p; the turns that it did not take wait in a queue.</summary>
    public IEnumerable<int[]> Likeliest(double[] probability)
    {
        // An impossible event costs more than any possible one, but stays finite, so that infinity means "no set".
        double[] cost = [.. probability.Select(p => p > 0 ? -Math.Log(p) : 1e7)];
        var least = new double[nodes.Length];
        least[Diagram.False] = double.PositiveInfinity;
        for (int i = Diagram.True + 1; i < nodes.Length; i++)
        {
            least[i] = Math.Min(least[nodes[i].Low], cost[nodes[i].Event] + least[nodes[i].High]);
        }

        var queue = new PriorityQueue<(int At, Chain? Taken), double>([((nodes.Length - 1, null), 0)]);
        while (queue.TryDequeue(out (int At, Chain? Taken) path, out _))
        {
            while (path.At != Diagram.True)
            {
                Node node = nodes[path.At];
                (int At, Chain? Taken) high = (node.High, new Chain(node.Event, cost[node.Event] + (path.Taken?.Cost ?? 0), path.Taken));
                (int At, Chain? Taken) low = (node.Low, path.Taken);
                (path, (int At, Chain? Taken) other) = Total(high) <= Total(low) ? (high, low) : (low, high);
                if (other.At != Diagram.False)
                {
                    queue.Enqueue(other, Total(other));
                }
            }

            Stack<int> events = [];
            for (Chain? link = path.Taken; link is not null; link = link.Before)
            {
                events.Push(link.Event);
            }

            yield return [.. events];
        }

        double Total((int At, Chain? Taken) path) => (path.Taken?.Cost ?? 0) + least[path.At];
    }

    private sealed record Chain(int Event, double Cost, Chain? Before);
}
