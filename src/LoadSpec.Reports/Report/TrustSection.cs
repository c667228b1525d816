using System.Globalization;
using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Reports.Html;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>What the test time rests on, and what would move it.</summary>
internal static class TrustSection
{
    public static void Add(Page page, ReportedSurface surface)
    {
        SurfaceResult plan = surface.Plan;
        page.Section(surface.Heading("how far to trust it"));
        if (plan.Trust is not { } trust)
        {
            page.Paragraph(
                "The spectrum came from a table, so nothing shows which flights carry the damage, how flights differ, or what the "
                    + "choices in counting are worth. The test is as good as that table.");
            Phases(page, plan);
            return;
        }

        string damage = Words.Capital(Words.Damage(plan, plan.Governing));
        Scatter(page, surface, trust.Bootstrap);
        page.Subsection("The largest cycles")
            .Table(new Table<DamagingCycle>(trust.Cycles)
                .Name("Log", cycle => cycle.Log)
                .Figure("From, s", cycle => Seconds(cycle.StartS))
                .Figure("To, s", cycle => Seconds(cycle.EndS))
                .Text("Phase", cycle => Words.Of(cycle.Phase))
                .Figure("Torque, N·m", cycle => $"{Figures.Round(cycle.FromNm)} to {Figures.Round(cycle.ToNm)}")
                .Number("Count", cycle => cycle.Count)
                .Share(damage, cycle => cycle.DamageShare))
            .Note($"{ShareOfCycles(surface, trust)}Check in the logs that they are real loads. Times count from a log's first sample.")
            .Subsection("The flights that carry the damage")
            .Table(new Table<DamagingFlight>(trust.Flights)
                .Name("Log", flight => flight.Log)
                .Number("Flight", flight => flight.Flight > 0 ? flight.Flight : null)
                .Figure("Airborne from, s", flight => flight.StartS is { } startS ? Seconds(startS) : "–")
                .Number("Hours", flight => flight.Hours, 3)
                .Share(damage, flight => flight.DamageShare))
            .Note("Each counts with the ground time around it. flights.csv lists them all.");
        Phases(page, plan);
        Sensitivity(page, surface, trust.Sensitivity);
        if (surface.Result.Missions.Count > 0)
        {
            page.Subsection("Mission mix").Table(new Table<MissionResult>(surface.Result.Missions)
                .Name("Mission", mission => mission.Name)
                .Number("Flights", mission => mission.Flights)
                .Number("Flight hours", mission => mission.FlightHours)
                .Share("Share of the logged hours", mission => mission.FlightHours / surface.Result.FlightHours)
                .Share("Share of service", mission => mission.Share)
                .Number("Weight of its cycles", mission => surface.Service.WeightOf(mission.Name)));
        }
    }

    private static string Seconds(double timeS) => timeS.ToString("#,0.0", CultureInfo.InvariantCulture);

    private static string ShareOfCycles(ReportedSurface surface, Trust trust)
    {
        if (trust.Cycles.All(cycle => cycle.DamageShare is not null))
        {
            return $"These do {Figures.Percent(trust.Cycles.Sum(cycle => cycle.DamageShare!.Value))} of the unbinned damage. ";
        }

        return surface.IsByFlank ? "Travel under load governs, and no share of it belongs to a cycle. " : "";
    }

    private static void Scatter(Page page, ReportedSurface surface, BootstrapResult? bootstrap)
    {
        SurfaceResult plan = surface.Plan;
        if (surface.IsOptimal)
        {
            page.Paragraph(Markup.Of($"""
                <strong>The hours in this section are those of the fixed wave, {Words.Amount(surface.Governing.TestHours, "h")}, and not
                of the programme, {Words.Amount(plan.TestHours, "h")}.</strong> They show how well the logs settle the damage of the teeth.
                Nothing here gives a spread or a bound for the programme.
                """));
        }

        if (bootstrap is null)
        {
            string why = surface.Result.Missions.Count > 0 ? "A mission has one flight only" : "There is one flight only";
            page.Paragraph(Markup.Of($"""
                <strong>No spread can be given.</strong> {why}, so nothing shows how flights differ.
                Log more flights before relying on this test time.
                """));
        }

        page.Bullets(Statements.Uncertainty(surface.Result, plan).Select(line => (Markup)line));
        if (bootstrap is null)
        {
            return;
        }

        (Markup Name, double Planned, Interval Interval)[] rows =
        [
            (Hours(surface), surface.Governing.TestHours, bootstrap.TestHours),
            (Markup.Of($"{Words.TEq} for pitting, N·m"), plan.Pitting.EquivalentTorqueNm, bootstrap.PittingEquivalentTorqueNm),
            (Markup.Of($"{Words.TEq} for bending, N·m"), plan.Bending.EquivalentTorqueNm, bootstrap.BendingEquivalentTorqueNm),
        ];
        page.Table(new Table<(Markup Name, double Planned, Interval Interval)>(rows)
                .Text("", row => row.Name)
                .Number("From all flights", row => row.Planned)
                .Figure(
                    "Spread among the logged flights", row => $"{Figures.Round(row.Interval.Low)} to {Figures.Round(row.Interval.High)}"))
            .Note($"From {Figures.Count(bootstrap.Resamples, "resample")} of whole flights, seed {bootstrap.Seed}. The spread is no bound. "
                + $"In effect {Figures.Round(bootstrap.EffectiveFlights, 3)} flights carry the damage.");
    }

    private static string Hours(ReportedSurface surface) => surface.IsOptimal ? "Time of the fixed wave, h" : "Test time, h";

    private static void Phases(Page page, SurfaceResult plan)
    {
        if (plan is { Pitting.DamageByPhase: { } pitting, Bending.DamageByPhase: { } bending })
        {
            page.Subsection("Damage by phase").Table(new Table<Phase>(Enum.GetValues<Phase>())
                .Text("Phase", phase => Words.Of(phase))
                .Number("Cycles", phase => plan.Spectrum.Sum(row => row.Cycles?[phase]), 6)
                .Share(Words.Capital(Words.Damage(plan, FailureMode.Pitting)), phase => pitting[phase])
                .Share(Words.Capital(Words.Damage(plan, FailureMode.Bending)), phase => bending[phase]));
        }
    }

    private static void Sensitivity(Page page, ReportedSurface surface, IReadOnlyList<Sensitivity> choices)
    {
        Sensitivity planned = new() { Choice = "as in the study", TestHours = surface.Governing.TestHours, Ratio = 1 };
        string subject = surface.IsOptimal ? "The fixed wave's time" : "The test time";
        page.Subsection($"{subject} with one choice changed").Table(new Table<Sensitivity>([planned, .. choices])
            .Text("Choice", row => row.Choice)
            .Text("Changed to", row => row.Value)
            .Number(Hours(surface), row => row.TestHours)
            .Figure("Against the study", row => $"× {Figures.Round(row.Ratio, 3)}")
            .Mark(row => row == planned));
    }
}
