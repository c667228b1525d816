using LoadSpec.Phases;
using LoadSpec.Reports.Charts;
using LoadSpec.Reports.Html;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;
using OxyPlot;

namespace LoadSpec.Reports.Report;

/// <summary>Altitude, phases and torque of the most damaging flights.</summary>
internal static class FlightsSection
{
    private const int FlightsDrawn = 3;

    public static void Add(Page page, ReportedSurface surface)
    {
        if (surface.Plan.Trust is not { } trust)
        {
            return;
        }

        var drawn = trust.Flights.Index()
            .Join(surface.Basis.Traces, rank => (rank.Item.Log, rank.Item.Flight), trace =>
                (trace.Loads.Log, trace.Loads.Number), (rank, trace) => (rank, trace))
            .Take(FlightsDrawn).ToList();
        page.Section(surface.Heading("the most damaging flights"));
        foreach (((int rank, DamagingFlight damaging), FlightTrace trace) in drawn)
        {
            FlightLoads flight = trace.Loads;
            string which = flight.Number == 0 ? "which holds no flight" : $"flight {flight.Number}";
            string share = $"{Figures.Percent(damaging.DamageShare)} of the {Words.Damage(surface.Plan, surface.Plan.Governing)}";
            string method = rank == drawn[0].rank.Index
                ? $" The torque is drawn from its least to its greatest value in each of {trace.TorqueNm.Steps.Count} steps."
                : "";
            string ground = surface.Service.Logged!.Counting.Ground == GroundCycles.Exclude ? " Loads on the ground are not counted." : "";
            page.Figure(Markup.Of($"{Markup.Code(flight.Log)}, {which}: {share}.{ground}{method}"), [.. Charts(surface, trace)]);
        }

        if (drawn.Count(pair => pair.rank.Index < FlightsDrawn) < Math.Min(FlightsDrawn, trust.Flights.Count))
        {
            page.Note(
                "The run kept traces of the flights that were worst for its own test. Run this study on the logs to draw the others.");
        }
    }

    private static IEnumerable<Chart> Charts(ReportedSurface surface, FlightTrace trace)
    {
        var time = new ChartAxis("Time in the log, s") { Min = trace.StartS, Max = trace.EndS, Grid = false };
        PhaseSpan[] named = Named(trace);
        (double, string)[]? names = [.. named.Select(span => ((span.StartS + span.EndS) / 2, Words.Of(span.Phase)))];
        if (trace.AltitudeM is { } altitude)
        {
            double roomM = 0.12 * Math.Max(altitude.Max - altitude.Min, 1);
            var height = new ChartAxis("Altitude, m") { Min = altitude.Min - roomM, Max = altitude.Max + roomM };
            var profile = new Chart(time with { Title = "", Ticks = [] }, height) { Height = 100, Above = names };
            Draw(Shade(profile, trace, named), trace, altitude, Ink.Black);
            names = null;
            yield return profile;
        }

        Envelope torque = trace.TorqueNm;
        double reachNm = 1.15 * Math.Max(-torque.Min, torque.Max);
        var chart = new Chart(time, new("Torque, N·m") { Min = -reachNm, Max = reachNm }) { Height = 150, Above = names };
        Draw(Shade(chart, trace, named), trace, torque, Ink.Series(0) with { Width = 0.7 });
        (double, double)[] largest =
        [
            .. from cycle in surface.Plan.Trust!.Cycles
               where cycle.Log == trace.Loads.Log
               from end in new[] { (TimeS: cycle.StartS, cycle.FromNm), (TimeS: cycle.EndS, cycle.ToNm) }
               where end.TimeS >= trace.StartS && end.TimeS <= trace.EndS
               select end,
        ];
        yield return largest.Length == 0 ? chart
            : chart.Points(
                "turning points of the largest cycles", largest, Ink.Series(1) with { Marker = MarkerType.Circle }, hollow: true);
    }

    private static Chart Shade(Chart chart, FlightTrace trace, PhaseSpan[] named)
    {
        foreach (PhaseSpan span in trace.Loads.Flight?.Phases ?? [])
        {
            uint tint = span.Phase switch { Phase.Takeoff => 0xd7e7f5, Phase.Cruise => 0xf0f4f8, Phase.Descent => 0xfaebd0, _ => 0xd3e3d0 };
            string? key = named.Contains(span) ? null : Words.Of(span.Phase);
            chart.Boxes(key, [(span.StartS, span.EndS, double.NaN, double.NaN)], new(Ink.Rgb(tint)), behindGrid: true)
                .VerticalRule(null, span.StartS, Ink.Guide with { Width = 0.4 })
                .VerticalRule(null, span.EndS, Ink.Guide with { Width = 0.4 });
        }

        return chart;
    }

    /// <summary>The phases that are wide enough for their names.</summary>
    private static PhaseSpan[] Named(FlightTrace trace)
    {
        (double startS, double endS) = (trace.StartS, trace.EndS);
        PhaseSpan[] spans = trace.Loads.Flight is not { } flight
            ? [new(Phase.Ground, startS, endS)]
            : [new(Phase.Ground, startS, flight.StartS), .. flight.Phases, new(Phase.Ground, flight.EndS, endS)];
        return [.. spans.Where(span => span.EndS - span.StartS > 0.055 * (endS - startS))];
    }

    /// <summary>A band for each run of steps with samples, so that a gap in the log stays a gap.</summary>
    private static void Draw(Chart chart, FlightTrace trace, Envelope envelope, Ink ink)
    {
        double stepS = (trace.EndS - trace.StartS) / envelope.Steps.Count;
        List<(double, double)> lows = [], highs = [];
        for (int step = 0; step <= envelope.Steps.Count; step++)
        {
            if (step < envelope.Steps.Count && envelope.Steps[step] is { IsEmpty: false } range)
            {
                double[] timesS = lows.Count == 0 ? [step + 0.25, step + 0.5] : [step + 0.5];
                lows.AddRange(timesS.Select(at => (trace.StartS + (at * stepS), range.Min)));
                highs.AddRange(timesS.Select(at => (trace.StartS + (at * stepS), range.Max)));
            }
            else if (lows.Count > 0)
            {
                chart.Band(null, lows, highs, ink, outlined: true);
                (lows, highs) = ([], []);
            }
        }
    }
}
