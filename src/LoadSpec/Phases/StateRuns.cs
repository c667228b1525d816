namespace LoadSpec.Phases;

/// <summary>Reduces a channel of states, in which 0 is the ground, to the runs of one state. No run crosses a gap.</summary>
internal sealed class StateRuns
{
    /// <summary>A state that lasts less is switch chatter. Leaving it out bounds the memory at any sample rate.</summary>
    private const double ChatterS = 0.25;

    /// <summary>Less time in the air is a bounce, a bump or a bad sample.</summary>
    private const double ShortestHopS = 3;

    private readonly List<Run> runs = [];
    private double state = double.NaN;
    private double startS;
    private double lastS;
    private double intervalS = double.PositiveInfinity;
    private bool afterGap = true;
    private long samples;

    public bool IsEmpty => double.IsNaN(state);

    public void Add(ReadOnlySpan<double> timesS, ReadOnlySpan<double> states)
    {
        samples += states.Length;
        for (int i = 0; i < states.Length; i++)
        {
            double sinceS = timesS[i] - lastS;
            if (states[i] != state || sinceS > 30)
            {
                Change(timesS[i], states[i], sinceS > Trace.GapS(Math.Min(intervalS, 120)));
            }

            intervalS = sinceS > 0 ? sinceS : intervalS;
            lastS = timesS[i];
        }
    }

    /// <summary>
    /// Brief times in the air go into <paramref name="hops"/>, and brief times on the ground into <paramref name="contacts"/>.
    /// </summary>
    public List<AirborneSpan> Flights(double endS, Occurrences hops, Occurrences contacts)
    {
        List<AirborneSpan> spans = [];
        bool wasAirborne = false;
        foreach (Run run in AllRuns(endS))
        {
            if (run.State != 0 && wasAirborne && !run.Span.OpenStart)
            {
                spans[^1] = spans[^1] with { EndS = run.Span.EndS, OpenEnd = run.Span.OpenEnd };
            }
            else if (run.State != 0)
            {
                spans.Add(run.Span);
            }

            wasAirborne = run.State != 0;
        }

        double shortestS = Math.Max(ShortestHopS, double.IsFinite(intervalS) ? 1.5 * Math.Min(intervalS, 10) : 0);
        bool IsHop(AirborneSpan span) => span.DurationS < shortestS && !(span.OpenStart && span.OpenEnd);
        List<AirborneSpan> flights = AirborneSpan.Join(spans.Where(span => !IsHop(span)), contacts);
        foreach (AirborneSpan hop in spans.Where(IsHop))
        {
            // A bounce next to a flight is nothing to report.
            if (!(hop with { StartS = hop.StartS - 10, EndS = hop.EndS + 10 }).Overlapping(flights).Any())
            {
                hops.Add(hop.StartS);
            }
        }

        return flights;
    }

    /// <summary>Each airborne state, read as a phase, from the time at which it begins.</summary>
    public List<(Phase Phase, double StartS)> PhaseChanges(double endS) =>
        [.. AllRuns(endS).Where(run => run.State != 0).Select(run => ((Phase)(int)run.State, run.Span.StartS))];

    private List<Run> AllRuns(double endS)
    {
        List<Run> all = [.. runs, new Run(state, new AirborneSpan(startS, lastS, afterGap, true))];

        // A channel that is written only when it changes has no gaps: each state holds until the next.
        bool onChange = samples <= all.Count + 1 && all.Zip(all.Skip(1)).Count(pair => pair.First.State == pair.Second.State) <= 1;
        return !onChange ? all : [.. all.Select((run, i) => run with
        {
            Span = new AirborneSpan(run.Span.StartS, i + 1 < all.Count ? all[i + 1].Span.StartS : endS, i == 0, i + 1 == all.Count),
        })];
    }

    private void Change(double timeS, double next, bool gap)
    {
        if (IsEmpty)
        {
            (state, startS) = (next, timeS);
        }
        else if (!gap && !afterGap && timeS - startS < ChatterS)
        {
            state = next;
            if (runs[^1].State == next)
            {
                (startS, afterGap) = (runs[^1].Span.StartS, runs[^1].Span.OpenStart);
                runs.RemoveAt(runs.Count - 1);
            }
        }
        else if (gap || next != state)
        {
            runs.Add(new Run(state, new AirborneSpan(startS, gap ? lastS : timeS, afterGap, gap)));
            (state, startS, afterGap) = (next, timeS, gap);
        }
    }

    private readonly record struct Run(double State, AirborneSpan Span);
}
