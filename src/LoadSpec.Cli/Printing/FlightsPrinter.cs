using LoadSpec.Phases;

namespace LoadSpec.Cli.Printing;

internal static class FlightsPrinter
{
    public static void Print(Terminal terminal, Timeline timeline)
    {
        if (timeline.Flights.Count == 0)
        {
            terminal.Line("No flight was found.");
        }

        foreach ((int index, Flight flight) in timeline.Flights.Index())
        {
            string ends = (flight.BeginsInAir ? "; the log begins in the air" : "") + (flight.EndsInAir ? "; the log ends in the air" : "");
            terminal.Line($"Flight {index + 1}: {Figures.Round((flight.EndS - flight.StartS) / 3600, 3)} h{ends}");
            terminal.Table(
                ["phase", "from (s)", "to (s)", "minutes"],
                flight.Phases.Select(span => (string[])
                    [
                        Terminal.Word(span.Phase),
                        Figures.Round(span.StartS, 3),
                        Figures.Round(span.EndS, 3),
                        Figures.Round((span.EndS - span.StartS) / 60, 2)
                    ]));
        }
    }
}
