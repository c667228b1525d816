using System.Globalization;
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

        string damage = $"{Words.Capital(Words.Of(plan.Governing))} damage";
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
            .Note((trust.Cycles.All(cycle => cycle.DamageShare is not null)
                ? $"These do {Figures.Percent(trust.Cycles.Sum(cycle => cycle.DamageShare!.Value))} of the unbinned damage. "
                : "") + "Check in the logs that they are real loads. Times count from a log's first sample.")
            .Subsection("The flights that carry the damage")
            .Table(new Table<DamagingFlight>(trust.Flights)
                .Name("Log", flight => flight.Log)
                .Number("Flight", flight => flight.Flight > 0 ? flight.Flight : null)
                .Figure("Airborne from, s", flight => flight.StartS is { } startS ? Seconds(startS) : "–")
                .Number("Hours", flight => flight.Hours, 3)
                .Share(damage, flight => flight.DamageShare))
            .Note("Each counts with the ground time around it. flights.csv lists them all.");
        Phases(page, plan);
        Sensitivity(page, plan, trust.Sensitivity);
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

    private static void Scatter(Page page, ReportedSurface surface, BootstrapResult? bootstrap)
    {
        if (bootstrap is null)
        {
            string why = surface.Result.Missions.Count > 0 ? "A mission has one flight only" : "There is one flight only";
            page.Paragraph(Markup.Of($"""
                <strong>No interval can be given.</strong> {why}, so nothing shows how flights differ.
                Log more flights before relying on this test time.
                """));
            return;
        }

        SurfaceResult plan = surface.Plan;
        (Markup Name, double Planned, Interval Interval)[] rows =
        [
            ("Test time, h", plan.TestHours, bootstrap.TestHours),
            (Markup.Of($"{Words.TEq} for pitting, N·m"), plan.Pitting.EquivalentTorqueNm, bootstrap.PittingEquivalentTorqueNm),
            (Markup.Of($"{Words.TEq} for bending, N·m"), plan.Bending.EquivalentTorqueNm, bootstrap.BendingEquivalentTorqueNm),
        ];
        string verdict = bootstrap.Settled ? "More flights of the same kind would hardly move" : "More flights could still move";
        string needed = bootstrap.Settled ? "" : $", and about {Figures.Count(bootstrap.FlightsToSettle, "logged flight")} would settle it";
        page.Paragraph(Markup.Of($"""
                <strong>{verdict} the test time.</strong>
                In effect {Figures.Round(bootstrap.EffectiveFlights, 3)} flights carry the damage{needed}.
                """))
            .Table(new Table<(Markup Name, double Planned, Interval Interval)>(rows)
                .Text("", row => row.Name)
                .Number("Planned", row => row.Planned)
                .Figure("95 % interval", row => $"{Figures.Round(row.Interval.Low)} to {Figures.Round(row.Interval.High)}"))
            .Note($"From {Figures.Count(bootstrap.Resamples, "resample")} of whole flights, seed {bootstrap.Seed}. "
                + "The interval cannot show a kind of flight that was never logged.");
    }

    private static void Phases(Page page, SurfaceResult plan)
    {
        if (plan is { Pitting.DamageByPhase: { } pitting, Bending.DamageByPhase: { } bending })
        {
            page.Subsection("Damage by phase").Table(new Table<Phase>(Enum.GetValues<Phase>())
                .Text("Phase", phase => Words.Of(phase))
                .Number("Cycles", phase => plan.Spectrum.Sum(row => row.Cycles?[phase]), 6)
                .Share("Pitting damage", phase => pitting[phase])
                .Share("Bending damage", phase => bending[phase]));
        }
    }

    private static void Sensitivity(Page page, SurfaceResult plan, IReadOnlyList<Sensitivity> choices)
    {
        Sensitivity planned = new() { Choice = "as planned", TestHours = plan.TestHours, Ratio = 1 };
        page.Subsection("The test time with one choice changed").Table(new Table<Sensitivity>([planned, .. choices])
            .Text("Choice", row => row.Choice)
            .Text("Changed to", row => row.Value)
            .Number("Test time, h", row => row.TestHours)
            .Figure("Against the plan", row => $"× {Figures.Round(row.Ratio, 3)}")
            .Mark(row => row == planned));
    }
}
