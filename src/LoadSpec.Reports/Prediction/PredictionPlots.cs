using LoadSpec.Reliability.Prediction;
using LoadSpec.Reliability.Prediction.Rotors;
using LoadSpec.Reports.Charts;
using LoadSpec.Reports.Html;
using LoadSpec.Reports.Life;
using OxyPlot;

namespace LoadSpec.Reports.Prediction;

/// <summary>R(t), the rankings and each rotor's unbalance response.</summary>
internal static class PredictionPlots
{
    private const int MostCurves = 6, MostBars = 10, LongestLabel = 90;

    public static void Add(Page page, SystemPrediction system)
    {
        if (system is { Series: { } series, MissionH: { } missionH })
        {
            Curves(page.Section("Reliability over time"), series, missionH);
        }

        (string Title, IEnumerable<(string, double)>? Bars)[] rankings =
        [
            ("Failures per million hours", system.Parts?.Items.Select(part => (part.Part, part.FailuresPerMillionH))),
            ("Risk priority number", system.Fmea.Select(mode => ($"{mode.Part}: {mode.Mode}", (double)mode.Rpn))),
            ("QFD score of the test", system.Qfd?.Tests.Select(test => (test.Test, test.Score))),
            ("Criticality in the fault tree", system.FaultTree?.Events.Select(e => (e.Event, e.Criticality ?? 0))),
        ];
        rankings = [.. rankings.Where(ranking => ranking.Bars?.Any() == true)];
        if (rankings.Length > 0)
        {
            page.Section("Rankings");
        }

        foreach ((string title, IEnumerable<(string, double)>? bars) in rankings)
        {
            string cut = bars!.Skip(MostBars).Any() ? $": the highest {Figures.Round(MostBars)}" : "";
            page.Figure($"{title}{cut}.", Bars(title, [.. bars!.Take(MostBars)]));
        }

        foreach (RotorResponse rotor in system.Rotors)
        {
            Response(page.Section($"Unbalance response: {rotor.Name}"), rotor);
        }
    }

    private static void Curves(Page page, SeriesReliability series, double missionH)
    {
        double end = series.Times.Select(at => at.TimeH).Append(missionH).Max();
        double[] even = Sweep.Between(0, end), spread = [.. Sweep.Between(Math.Log(missionH / 100), Math.Log(end)).Select(Math.Exp)];
        var survival = new Chart(new("Hours") { Min = 0, Max = 1.05 * end }, new("Reliability R(t)")) { Width = Chart.HalfWidth };

        // A term far below the system's would squash the others.
        double floor = 1e-6 * series.FailureProbability;
        var failure = new Chart(new("Hours") { Log = true }, new("Failure probability") { Log = true }) { Width = Chart.HalfWidth };
        Draw("System", series.At, Ink.Black with { Width = 2.4 });
        foreach ((int i, SeriesTerm term) in series.Terms.Take(series.Terms.Count > 1 ? MostCurves : 0).Index())
        {
            Draw(term.Name, term.At, Ink.Series(i));
        }

        page.Figure(
            $"The system{(series.Terms.Count > 1 ? " and its likeliest terms" : "")}. The logarithmic scales show those that seldom fail.",
            survival.VerticalRule("Mission", missionH, Ink.Guide),
            failure.VerticalRule("Mission", missionH, Ink.Guide));

        void Draw(string name, Func<double, ReliabilityAt> at, Ink ink)
        {
            survival.Line(name, even.Select(hours => (hours, at(hours).Reliability)), ink);
            failure.Line(name, spread.Select(hours => (hours, F: at(hours).FailureProbability)).Where(point => point.F >= floor), ink);
        }
    }

    private static Chart Bars(string title, (string Name, double Value)[] bars)
    {
        var chart = new Chart(new(title) { Min = 0 }, new("") { Min = -bars.Length, Max = 0.1, Ticks = [] })
        {
            Height = 46 + (28 * bars.Length),
        };
        chart.Boxes(null, bars.Select((bar, i) => (0.0, bar.Value, -i - 0.85, -i - 0.55)), Ink.Series(0));
        foreach ((int i, (string name, double value)) in bars.Index())
        {
            string label = name.Length > LongestLabel ? string.Concat(name.EnumerateRunes().Take(LongestLabel)) + "…" : name;
            chart.Label($"{label} ({Figures.Round(value)})", (0, -i - 0.58), HorizontalAlignment.Left);
        }

        return chart;
    }

    private static void Response(Page page, RotorResponse rotor)
    {
        (double Rpm, double OrbitUm, double[] LoadsN)[] sweep = [.. rotor.Sweep];
        var speed = new ChartAxis("Speed (rpm)") { Min = 0 };
        var orbit = new Chart(speed, new("Largest orbit, half-axis (µm)") { Log = true }) { Width = Chart.HalfWidth };
        var loads = new Chart(speed, new("Peak unbalance load (N)") { Log = true }) { Width = Chart.HalfWidth };

        // Towards rest the response falls without end on a logarithmic scale.
        sweep = sweep[(sweep.Length / 40)..];
        orbit.Line("Shaft", sweep.Select(at => (at.Rpm, at.OrbitUm)), Ink.Black with { Width = 1.6 });
        foreach ((int i, BearingLife bearing) in rotor.Bearings.Take(MostCurves).Index())
        {
            loads.Line(bearing.Name, sweep.Select(at => (at.Rpm, at.LoadsN[i])), Ink.Series(i));
        }

        foreach (Chart chart in (Chart[])[orbit, loads])
        {
            chart.VerticalRule("Running speed", rotor.SpeedRpm, Ink.Guide);
            foreach (double critical in rotor.CriticalSpeedsRpm.Where(rpm => rpm < sweep[^1].Rpm))
            {
                chart.VerticalRule("Critical speed", critical, Ink.Danger with { Dash = LineStyle.Dot });
            }
        }

        page.Figure("Steady response against speed. A sharp peak may be higher than its nearest computed point.", orbit, loads);
        page.Figure(
            $"Amplitude along the shaft at {Figures.Round(rotor.SpeedRpm)} rpm, zero to peak.",
            new Chart(new("Place (mm)"), new("Amplitude (µm)") { Min = 0 }) { Height = 200 }
                .Line("x", rotor.Nodes.Select(node => (node.AtMm, node.XUm)), Ink.Series(0))
                .Line("y", rotor.Nodes.Select(node => (node.AtMm, node.YUm)), Ink.Series(1)));
    }
}
