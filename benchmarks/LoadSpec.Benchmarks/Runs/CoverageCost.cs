using LoadSpec.Planning;
using LoadSpec.Studies;
using LoadSpec.Studies.Results;

namespace LoadSpec.Benchmarks.Runs;

/// <summary>What coverage adds to a whole run, against the last release without it, and how long a large programme takes.</summary>
internal static class CoverageCost
{
    private const int Flights = 180, Rounds = 7, Parts = 30;

    public static void Run(TextWriter output, string tool, string earlier)
    {
        using var fleet = new SimulatedFleet("csv", Flights);
        double Time(string program) =>
            Programs.Seconds(() => Programs.Run(program, "run", fleet.StudyPath, "--out", fleet.NewOutputFolder()));
        double[] seconds = Programs.BestSeconds(Rounds, () => Time(earlier), () => Time(tool));
        output.WriteLine($"{Flights} simulated flights as CSV, three surfaces, all cores, best of {Rounds}: "
            + $"{Figures.Round(seconds[1], 3)} s, {Figures.Round(seconds[1] / seconds[0], 3)} times the "
            + $"{Figures.Round(seconds[0], 3)} s of {InstalledTool.FirstRelease[..7]}.");

        // The sample, with parts of every law.
        string folder = Path.Combine(Programs.Root, "sample-data"), study = Path.ChangeExtension(fleet.StudyPath, "parts.toml");
        string text = File.ReadAllText(Path.Combine(folder, "study.toml"))
            .Replace("\"flights/", $"\"{folder}/flights/", StringComparison.Ordinal)
            .Replace("gears = ", "# ", StringComparison.Ordinal);
        File.WriteAllText(study, text + string.Concat(Enumerable.Range(2, Parts - 2).Select(Part)));
        PlanBasis basis = Study.Load(study).Run().BasisOf(0);
        foreach (RigKind rig in Enum.GetValues<RigKind>())
        {
            TestRequest request = basis.Request with { Rig = rig };
            double[] solved = Programs.BestSeconds(Rounds, () => Programs.Seconds(() => TestPlanner.Plan(basis.Service, request)));
            output.WriteLine($"A plan for {request.Parts.Count} parts on the {rig} rig: {Figures.Round(solved[0], 2)} s.");
        }
    }

    private static string Part(int number) => FormattableString.Invariant($"\n[[part]]\nname = 'part {number}'\n") + number switch
    {
        2 => "law = 'travel'",
        3 => "law = 'reversals'",
        < 12 => FormattableString.Invariant($"law = 'rolling'\nexponent = {number / 3.0}"),
        _ => FormattableString.Invariant(
            $"law = 's-n'\nexponent = {number / 3.0}\nmean_stress_sensitivity = {number % 5 / 10.0}\nknee_nm = {number}"),
    };
}
