using LoadSpec.Planning;
using LoadSpec.Reports.Html;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary><c>report.html</c>: the test specification that an engineer signs.</summary>
internal static class TestReport
{
    public static void Write(RunResult result, Stream stream)
    {
        var page = new Page(Words.Title(result), Words.Source(result));
        if (result.Safe == false)
        {
            page.Add(Markup.Of($$"""
                <style>@page { @bottom-left { content: "UNSAFE: a gear has a safety factor below 1";
                font: bold 9pt Arial, sans-serif; color: #a4161a; } }</style>
                """));
        }

        AnswerSection.Add(page, result);
        page.Contents();
        foreach (ReportedSurface surface in ReportedSurface.AllOf(result))
        {
            CoverageSection.Add(page, surface, withOverview: !AnswerSection.IsHeadlined(result));
            FlightsSection.Add(page, surface);
            SpectrumSection.Add(page, surface);
            AccelerationSection.Add(page, surface);
            TrustSection.Add(page, surface);
            GearSection.Add(page, surface);
            ProcedureSection.Add(page, surface);
        }

        Approval(page, result);
        ProvenanceSection.Add(page, result);
        page.Write(stream);
    }

    /// <summary>It repeats the answer, so that a signed sheet says what was signed.</summary>
    private static void Approval(Page page, RunResult result)
    {
        IEnumerable<Markup> tests = result.Surfaces.Select(plan => Markup.Of($"""
            <p><strong>{plan.Name}:</strong> {Words.Amount(plan.TestHours, "h")} {Loading(plan.Test)}.
            {Markup.Join(Reservations(plan), " ")}</p>
            """));
        Markup signatures = new Table<string>(["Prepared", "Checked", "Approved"])
            .Text("", role => role).Text("Name", _ => "").Text("Date", _ => "").Text("Signature", _ => "").ToMarkup();
        page.Section("Approval").Add(Markup.Of($"""
            <div class="sign">{tests}<p>By signing I accept this specification with the warnings at its head.
            The digest of its {(result.IsFromLogs ? "logs" : "spectrum")} begins
            {Markup.Code(ProvenanceSection.Digest(result)[..16])}.</p>{signatures}</div>

            """));
    }

    private static string Loading(TestPlan test)
    {
        if (test.Programme == Programme.Optimal)
        {
            return $"in the programme of {Figures.Count(test.Blocks.Count, "block")}, run {Figures.Count(test.Repeats, "time")}, "
                + $"from {Words.TorqueRange(test)} and at {Words.Frequencies(test)}";
        }

        string block = test.Blocks.Count > 1 ? " in the highest block" : "";
        return $"at ±{Words.Amount(test.TorqueNm, "N·m", 6)}{block} and {Words.Frequencies(test)}";
    }

    private static IEnumerable<Markup> Reservations(SurfaceResult plan)
    {
        if (plan.Safe != true)
        {
            yield return plan.Safe is null ? "No gear was rated." : Markup.Bad("UNSAFE: do not run it.");
        }

        if (plan.Coverage is null)
        {
            yield return "Its coverage is not known.";
        }
        else if (plan.Coverage.Count(part => part.IsShort) is > 0 and int parts)
        {
            yield return Markup.Bad($"It gives {Figures.Count(parts, "part")} less damage than service does.");
        }

        if (Statements.Unreached(plan) is { } loads)
        {
            yield return loads;
        }
    }
}
