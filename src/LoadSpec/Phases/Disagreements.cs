namespace LoadSpec.Phases;

/// <summary>Where a speed and the altitude tell different stories, in whole seconds, by how each was settled.</summary>
internal sealed class Disagreements
{
    /// <summary>The two channels time a lift-off or touchdown apart by less than this.</summary>
    private const double ShortestS = 45;

    public Disagreements(List<AirborneSpan> settled, List<AirborneSpan> bySpeed, List<AirborneSpan> byAltitude, Trace speed, Trace altitude)
    {
        SlowFlight = Uncovered(settled, bySpeed, speed);
        LevelFlight = Uncovered(settled, byAltitude, altitude);
        AtRest = Uncovered(byAltitude, settled, speed);
    }

    /// <summary>Flight that only the altitude shows.</summary>
    public Occurrences SlowFlight { get; }

    /// <summary>Flight that only the speed shows.</summary>
    public Occurrences LevelFlight { get; }

    /// <summary>Ground that the altitude alone would make flight.</summary>
    public Occurrences AtRest { get; }

    /// <summary>The time in <paramref name="spans"/> and not in <paramref name="others"/>, as far as the witness was recorded.</summary>
    private static Occurrences Uncovered(List<AirborneSpan> spans, List<AirborneSpan> others, Trace witness)
    {
        var uncovered = new Occurrences();
        foreach (AirborneSpan span in spans)
        {
            double fromS = span.StartS;
            foreach (AirborneSpan other in span.Overlapping(others))
            {
                Add(fromS, other.StartS);
                fromS = other.EndS;
            }

            Add(fromS, span.EndS);
        }

        return uncovered;

        void Add(double fromS, double toS)
        {
            double recordedS = toS - fromS < ShortestS ? 0 : (witness.IndexAt(toS) - witness.IndexAt(fromS)) * witness.IntervalS;
            if (recordedS >= ShortestS)
            {
                uncovered.Add(fromS, toS, (long)Math.Min(recordedS, toS - fromS));
            }
        }
    }
}
