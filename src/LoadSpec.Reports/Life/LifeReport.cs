using LoadSpec.Reliability.Life;
using LoadSpec.Reports.Html;

namespace LoadSpec.Reports.Life;

/// <summary>A sentence, and the table beneath it if it has one.</summary>
public sealed class LifeReportPart
{
    private const int MostRows = 200;

    internal LifeReportPart(string text) => Text = text;

    internal LifeReportPart(string text, string[] headings, IEnumerable<string[]> rows)
    {
        Headings = headings;
        string[][] shown = [.. rows.Take(MostRows + 1)];
        Rows = [.. shown.Take(MostRows)];
        Text = shown.Length > MostRows ? $"{text} (the first {Figures.Round(MostRows)} rows; --json has all)" : text;
    }

    public string Text { get; }

    /// <summary>Empty where there is no table. The first column names the row, and the others are figures.</summary>
    public IReadOnlyList<string> Headings { get; } = [];

    public IReadOnlyList<IReadOnlyList<string>> Rows { get; } = [];
}

/// <summary>The result of a life method for people to read: as text, or as a page with plots.</summary>
public sealed class LifeReport
{
    private readonly string _title;
    private readonly Headline[] _headlines;
    private readonly Action<Page> _addPlots;

    internal LifeReport(
        string title, Headline[] headlines, IEnumerable<LifeReportPart> parts, IReadOnlyList<string> warnings, Action<Page> addPlots)
    {
        (_title, _headlines, _addPlots) = (title, headlines, addPlots);
        Parts = [.. parts];
        Warnings = warnings;
    }

    public IReadOnlyList<LifeReportPart> Parts { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The fit whose data the page names.</summary>
    internal WeibullFit? Source { get; init; }

    public static LifeReport Of(Demonstration plan) => DemonstrationReport.Of(plan);

    public static LifeReport Of(WeibullFit fit) => FitReport.Of(fit);

    public static LifeReport Of(Acceleration acceleration) => AccelerationReport.Of(acceleration);

    /// <summary>Writes one self-contained HTML page.</summary>
    /// <exception cref="LoadSpecException">The file cannot be written.</exception>
    public void Write(string path)
    {
        Page page = new Page(_title, $"loadspec {typeof(LifeReport).Assembly.GetName().Version!.ToString(3)}")
            .Headlines(_headlines)
            .Warnings(Warnings.Select(warning => char.ToUpperInvariant(warning[0]) + warning[1..]))
            .Section("Result");
        foreach (LifeReportPart part in Parts)
        {
            page.Paragraph(part.Text);
            if (part.Headings.Count > 0)
            {
                Table<IReadOnlyList<string>> table = new Table<IReadOnlyList<string>>(part.Rows).Name(part.Headings[0], row => row[0]);
                foreach (int column in Enumerable.Range(1, part.Headings.Count - 1))
                {
                    table.Figure(part.Headings[column], row => row[column]);
                }

                page.Table(table);
            }
        }

        _addPlots(page);
        if (Source?.Path is { } data)
        {
            page.Note(Markup.Of($"Data: {data}, SHA-256 {Markup.Code(Source.Sha256)}"));
        }

        page.Save(path);
    }
}
