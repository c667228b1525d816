using LoadSpec.Reports.Html;
using OxyPlot;

namespace LoadSpec.Reports.Charts;

/// <summary>
/// What OxyPlot draws on. Its own SVG exporter numbers clip paths from 1 in every chart, so two charts on a page clip each other;
/// this one needs no ids, and writes text through <see cref="Markup"/>.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    // The mean width of a letter in Arial and its look-alikes, in ems. It only sizes margins.
    private const double LetterWidth = 0.56;

    private readonly List<Markup> _shapes = [];

    public SvgCanvas() => RendersToScreen = false;

    public Markup Shapes => Markup.Join(_shapes);

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin) =>
        _shapes.Add(Markup.Of($"<polyline points=\"{Points(points)}\"{Paint(OxyColors.Undefined, stroke, thickness, dashArray)}/>"));

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke,
        double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin) =>
        _shapes.Add(Markup.Of($"<polygon points=\"{Points(points)}\"{Paint(fill, stroke, thickness, dashArray)}/>"));

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        _shapes.Add(Markup.Of(
            $"<circle cx=\"{rect.Center.X}\" cy=\"{rect.Center.Y}\" r=\"{rect.Width / 2}\"{Paint(fill, stroke, thickness, null)}/>"));

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string? fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize)
    {
        if (text == "")
        {
            return;
        }

        string anchor =
            horizontalAlignment switch { HorizontalAlignment.Left => "start", HorizontalAlignment.Center => "middle", _ => "end" };
        double drop = fontSize * verticalAlignment switch { VerticalAlignment.Top => 0.85, VerticalAlignment.Middle => 0.35, _ => -0.2 };
        Markup turn = rotation == 0 ? Markup.Empty : Markup.Of($" transform=\"rotate({rotation} {p.X} {p.Y})\"");
        Markup weight = fontWeight > FontWeights.Normal ? Markup.Of($" font-weight=\"bold\"") : Markup.Empty;
        _shapes.Add(
            Markup.Of($"<text x=\"{p.X}\" y=\"{p.Y + drop}\" text-anchor=\"{anchor}\" fill=\"{Hex(fill)}\"{turn}{weight}>{text}</text>"));
    }

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(text.Length * fontSize * LetterWidth, fontSize * 1.15);

    // A nested svg element clips to its own box, and this view box leaves the coordinates as they are.
    protected override void SetClip(OxyRect r) => _shapes.Add(Markup.Of(
        $"<svg x=\"{r.Left}\" y=\"{r.Top}\" width=\"{r.Width}\" height=\"{r.Height}\" viewBox=\"{r.Left} {r.Top} {r.Width} {r.Height}\">"));

    protected override void ResetClip() => _shapes.Add(Markup.Of($"</svg>"));

    private static Markup Points(IList<ScreenPoint> points) => Markup.Join(points.Select(point => Markup.Of($"{point.X},{point.Y}")), " ");

    private static Markup Paint(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        Markup dash = dashes is { Length: > 0 }
            ? Markup.Of($" stroke-dasharray=\"{Markup.Join(dashes.Select(length => Markup.Of($"{length * thickness}")), " ")}\"")
            : Markup.Empty;
        Markup line = stroke.IsVisible() && thickness > 0
            ? Markup.Of($" stroke=\"{Hex(stroke)}\" stroke-width=\"{thickness}\"{dash}")
            : Markup.Empty;
        return Markup.Of($" fill=\"{Hex(fill)}\"{line}");
    }

    private static string Hex(OxyColor colour) =>
        colour.IsInvisible() ? "none" : $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}{(colour.A < 255 ? $"{colour.A:x2}" : "")}";
}
