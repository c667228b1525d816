namespace LoadSpec.Phases;

/// <summary>A flight before its phases are known. An open end is one that the channel did not see.</summary>
internal readonly record struct AirborneSpan(double StartS, double EndS, bool OpenStart, bool OpenEnd)
{
    /// <summary>Less time on the ground is a bounce or a touch-and-go, and does not end the flight.</summary>
    public const double ShortestStopS = 30;

    /// <summary>After a longer gap the aircraft may be anywhere, so what follows is judged afresh.</summary>
    public const double LongGapS = 600;

    /// <summary>A gap in the air of up to this lies within one flight.</summary>
    public const double LongestGapInFlightS = 3_600;

    public double DurationS => EndS - StartS;

    /// <summary>The start for a direction of −1, and the end for 1.</summary>
    public (double TimeS, bool IsOpen) Edge(int direction) => direction < 0 ? (StartS, OpenStart) : (EndS, OpenEnd);

    /// <summary>Joins spans that overlap, or that only a brief contact or a gap in the air parts.</summary>
    public static List<AirborneSpan> Join(IEnumerable<AirborneSpan> spans, Occurrences? contacts = null)
    {
        List<AirborneSpan> joined = [];
        foreach (AirborneSpan span in spans.OrderBy(span => span.StartS))
        {
            AirborneSpan last = joined.Count > 0 ? joined[^1] : default;
            double apartS = span.StartS - last.EndS;
            bool unseen = last.OpenEnd && span.OpenStart;
            if (joined.Count == 0 || apartS >= (unseen ? LongestGapInFlightS : ShortestStopS))
            {
                joined.Add(span);
            }
            else if (span.EndS > last.EndS)
            {
                joined[^1] = last with { EndS = span.EndS, OpenEnd = span.OpenEnd };
                if (!unseen && apartS > 0)
                {
                    contacts?.Add(last.EndS);
                }
            }
        }

        return joined;
    }

    /// <summary>The parts of <paramref name="spans"/> that meet this one. They must be in time order, without overlap.</summary>
    public IEnumerable<AirborneSpan> Overlapping(List<AirborneSpan> spans)
    {
        int low = 0;
        for (int high = spans.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = spans[middle].EndS < StartS ? (middle + 1, high) : (low, middle);
        }

        for (; low < spans.Count && spans[low].StartS <= EndS; low++)
        {
            yield return spans[low];
        }
    }
}
