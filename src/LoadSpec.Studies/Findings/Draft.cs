using LoadSpec.Planning;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Findings;

/// <summary>A finding before it is graded and put into words.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Logs">The worst first.</param>
/// <param name="Cause">What is wrong with the first of them, as sentences.</param>
/// <param name="Fix">What to do.</param>
internal sealed record Draft(FindingKind Kind, string[] Logs, string Cause, string Fix)
{
    /// <summary>A finding that moves a test time by more than this share is serious.</summary>
    public const double Tolerance = 0.1;

    private const int LogsNamed = 3;

    public string? Key { get; init; }

    public string? Surface { get; init; }

    public Effect? Effect { get; init; }

    /// <summary>What the effect supposes, as the start of a sentence.</summary>
    public string Supposing { get; init; } = Logs.Length == 1 ? "Without that log" : "Without those logs";

    /// <summary>How many of the logs the cause tells of.</summary>
    public int Told { get; init; } = 1;

    /// <summary>Where it has no effect to be graded by.</summary>
    public FindingSeverity Severity { get; init; } = FindingSeverity.Warning;

    public static Effect? Largest(IEnumerable<Effect?> effects) => effects.OfType<Effect>().MaxBy(one => FindingList.Weight(one.Ratio));

    public Finding ToFinding()
    {
        string more = Logs.Length > LogsNamed ? $" and {Figures.Count(Logs.Length - LogsNamed, "more log")}" : "";
        string others = Logs.Length > Told ? $"Likewise {string.Join(", ", Logs.Take(LogsNamed).Skip(Told))}{more}. " : "";
        return Grade(sentence => new Finding
        {
            Kind = Kind,
            Key = Key,
            Surface = Surface,
            Logs = Logs,
            Fix = Fix,
            Message = $"{Logs[0]}: {Cause} {others}{sentence}{Fix}",
        });
    }

    /// <param name="word">Makes the finding around a sentence on its effect, which may be empty.</param>
    public Finding Grade(Func<string, Finding> word)
    {
        if (Effect is not var (surface, hours, ratio))
        {
            return word("") with { Severity = Severity };
        }

        bool moves = Math.Abs(ratio - 1) > Tolerance || Severity == FindingSeverity.Serious;
        string sentence = $"{Supposing}, the test of {surface} would take about {Figures.Round(hours, 3)} h, "
            + $"not {Figures.Round(hours / ratio, 3)} h. ";
        return word(Math.Abs(ratio - 1) < 0.01 ? "" : sentence) with
        {
            Severity = moves ? FindingSeverity.Serious : FindingSeverity.Warning,
            Surface = surface,
            TestHoursWithout = hours,
            Ratio = ratio,
        };
    }
}
