using System.Text;
using LoadSpec.Studies.Files;

namespace LoadSpec.Reports.Html;

/// <summary>
/// One self-contained HTML page for the screen and for A4, built from top to bottom. Every string given to it is escaped.
/// </summary>
internal sealed class Page(string title, Markup subtitle = default)
{
    private readonly List<Markup> _body = [];
    private readonly List<string> _sections = [];
    private int? _contentsAt;
    private int _figures;

    /// <summary>The size in UTF-8 of all that has been added.</summary>
    public long Bytes => _body.Sum(markup => (long)markup.Bytes);

    public Page Add(Markup markup)
    {
        _body.Add(markup);
        return this;
    }

    /// <summary>Links to all sections, earlier and later ones.</summary>
    public Page Contents()
    {
        _contentsAt = _body.Count;
        return Add(Markup.Empty);
    }

    public Page Section(string heading, bool newSheet = false)
    {
        _sections.Add(heading);
        int number = _sections.Count;
        return Add(Markup.Of($"<h2 id=\"s{number}\" class=\"{(newSheet ? "sheet" : "")}\"><span>{number}</span>{heading}</h2>\n"));
    }

    public Page Subsection(Markup heading) => Add(Markup.Of($"<h3>{heading}</h3>\n"));

    public Page Paragraph(Markup text) => Add(Markup.Of($"<p>{text}</p>\n"));

    /// <summary>Small print, as under a table.</summary>
    public Page Note(Markup text) => Add(Markup.Of($"<p class=\"note\">{text}</p>\n"));

    public Page Steps(params IEnumerable<Markup> steps) => Add(Markup.Of($"<ol>{Items(steps)}</ol>\n"));

    public Page Bullets(params IEnumerable<Markup> items) => Add(Markup.Of($"<ul>{Items(items)}</ul>\n"));

    public Page Listing(string text) => Add(Markup.Of($"<pre>\n{text}</pre>\n"));

    /// <summary>A row of large figures. The first stands out as the answer.</summary>
    public Page Headlines(params IEnumerable<Headline> figures)
    {
        IEnumerable<Markup> cards = figures.Select(figure => Markup.Of(
            $"<div><dt>{figure.Label}</dt><dd><b>{figure.Value}</b> {figure.Unit}</dd><dd class=\"note\">{figure.Note}</dd></div>"));
        return Add(Markup.Of($"<dl class=\"headlines\">{cards}</dl>\n"));
    }

    /// <summary>A banner that nobody can miss, in colour or in grey.</summary>
    public Page Alert(string word, Markup text) =>
        Add(Markup.Of($"<div class=\"alert\" role=\"alert\"><b>{word}</b><div>{text}</div></div>\n"));

    /// <summary>Adds nothing where there are none.</summary>
    public Page Warnings(IEnumerable<string> warnings) => Warnings("Warnings", warnings.Select(text => (Markup)text));

    public Page Warnings(string heading, IEnumerable<Markup> warnings) => Items(warnings) is { IsEmpty: false } items
        ? Add(Markup.Of($"<div class=\"warnings\"><h3>{heading}</h3><ul>{items}</ul></div>\n"))
        : this;

    /// <summary>Labelled values, in two columns. Those with an empty value are left out.</summary>
    public Page Facts(params IEnumerable<(Markup Label, Markup Value)> facts)
    {
        IEnumerable<Markup> lines = facts.Where(fact => !fact.Value.IsEmpty)
            .Select(fact => Markup.Of($"<div><dt>{fact.Label}</dt><dd>{fact.Value}</dd></div>"));
        return Add(Markup.Of($"<dl class=\"facts\">{lines}</dl>\n"));
    }

    public Page Table<TRow>(Table<TRow> table) => Add(table.ToMarkup());

    /// <summary>Drawings under one numbered caption and one legend.</summary>
    public Page Drawings(Markup caption, IEnumerable<Markup> drawings, IEnumerable<(string Name, Markup Swatch)> legend)
    {
        IEnumerable<Markup> keys = legend.Select(key => Markup.Of($"<span>{key.Swatch}{key.Name}</span>"));
        return Add(Markup.Of($"""
            <figure><div class="charts">{drawings}</div><div class="legend">{keys}</div>
            <figcaption><b>Figure {++_figures}.</b> {caption}</figcaption></figure>

            """));
    }

    public void Write(Stream stream)
    {
        if (_contentsAt is { } place)
        {
            _body[place] = Markup.Of(
                $"<nav>{_sections.Select((heading, i) => Markup.Of($"<a href=\"#s{i + 1}\"><span>{i + 1}</span>{heading}</a>"))}</nav>\n");
        }

        // The empty icon stops a browser from asking for one.
        var head = Markup.Of($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
            <title>{title}</title><style>{Stylesheet.Rules}</style></head>
            <body><main><header><h1>{title}</h1><p>{subtitle}</p></header>

            """);

        // Piece by piece, as a fleet's page has megabytes.
        using var text = new StreamWriter(stream, new UTF8Encoding(), leaveOpen: true);
        foreach (Markup piece in _body.Prepend(head).Append(Markup.Of($"</main></body></html>\n")))
        {
            text.Write(piece.ToString());
        }
    }

    /// <summary>Replaces an earlier file only once the new one is whole.</summary>
    public void Save(string path) => WholeFile.Write(path, Write);

    private static Markup Items(IEnumerable<Markup> items) => Markup.Join(items.Select(item => Markup.Of($"<li>{item}</li>\n")));
}

internal sealed record Headline(Markup Label, string Value, string Unit = "", Markup Note = default);
