using LoadSpec.Reports.Html;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace LoadSpec.Reports.Charts;

/// <summary>
/// A chart as inline SVG. Series are drawn in the order given, and those with a name get a key in the figure's legend.
/// A point that is not finite, or not positive on a log axis, is left out and breaks its line.
/// </summary>
internal sealed class Chart(ChartAxis x, ChartAxis y)
{
    public const int FullWidth = 720;
    public const int HalfWidth = 354;

    private readonly PlotModel _model =
        new() { DefaultFontSize = 11, TextColor = Ink.Black.Colour, PlotAreaBorderColor = Ink.Rgb(0x98a3ae) };
    private readonly List<(string Name, Markup Swatch)> _legend = [];
    private (double Low, double High) _xSpan = (double.PositiveInfinity, double.NegativeInfinity);
    private (double Low, double High) _ySpan = (double.PositiveInfinity, double.NegativeInfinity);

    public int Width { get; init; } = FullWidth;

    public int Height { get; init; } = 270;

    /// <summary>The room for the labels of the y axis.</summary>
    public int LeftMargin { get; init; } = 60;

    public string? Title { get; init; }

    /// <summary>Names that stand over the chart at these values of x, in place of a title.</summary>
    public IReadOnlyList<(double Value, string Label)>? Above { get; init; }

    public IReadOnlyList<(string Name, Markup Swatch)> Legend => _legend;

    public Chart Line(string? name, IEnumerable<(double X, double Y)> points, Ink ink)
    {
        var series = new LineSeries { Color = ink.Colour, LineStyle = ink.Dash, StrokeThickness = ink.Width, MinimumSegmentLength = 0.5 };
        series.Points.AddRange(points.Select(Place));
        _model.Series.Add(series);
        return LineKey(name, ink);
    }

    /// <summary>Each value holds until the next point's x.</summary>
    public Chart Steps(string? name, IEnumerable<(double X, double Y)> points, Ink ink)
    {
        (double X, double Y)[] corners = [.. points];
        return Line(name, corners.SelectMany((point, i) => new[] { (point.X, corners[Math.Max(i - 1, 0)].Y), point }), ink);
    }

    public Chart Points(string? name, IEnumerable<(double X, double Y)> points, Ink ink, double radius = 3, bool hollow = false)
    {
        OxyColor fill = hollow ? OxyColors.White : ink.Colour;
        var series = new ScatterSeries { MarkerType = ink.Marker, MarkerSize = radius, MarkerFill = fill, MarkerStroke = ink.Colour };

        series.Points.AddRange(points.Select(Place).Where(point => point.IsDefined()).Select(point => new ScatterPoint(point.X, point.Y)));
        _model.Series.Add(series);
        return Key(name, canvas => canvas.DrawMarker(new(12, 6), ink.Marker, null, 3.5, fill, ink.Colour, 1, EdgeRenderingMode.Automatic));
    }

    /// <summary>Fills the area between two curves. Use <see cref="Ink.Pale"/> for a confidence band.</summary>
    public Chart Band(
        string? name, IEnumerable<(double X, double Y)> one, IEnumerable<(double X, double Y)> other, Ink ink, bool outlined = false)
    {
        var area = new PolygonAnnotation
        {
            Fill = ink.Colour,
            Stroke = ink.Colour,
            StrokeThickness = outlined ? ink.Width : 0,
            MinimumSegmentLength = 0,
            Layer = AnnotationLayer.BelowSeries,
        };
        area.Points.AddRange(one.Concat(other.Reverse()).Select(Place).Where(point => point.IsDefined()));
        _model.Annotations.Add(area);
        return AreaKey(name, ink);
    }

    /// <summary>Filled rectangles, for bars, cells and shaded spans. An infinite side reaches the chart's edge.</summary>
    public Chart Boxes(string? name, IEnumerable<(double X0, double X1, double Y0, double Y1)> boxes, Ink ink, bool behindGrid = false)
    {
        foreach ((double x0, double x1, double y0, double y1) in boxes)
        {
            (DataPoint from, DataPoint to) = (Include(x.Place(x0), y.Place(y0)), Include(x.Place(x1), y.Place(y1)));
            _model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = from.X,
                MaximumX = to.X,
                MinimumY = from.Y,
                MaximumY = to.Y,
                Fill = ink.Colour,
                Layer = behindGrid ? AnnotationLayer.BelowAxes : AnnotationLayer.BelowSeries,
            });
        }

        return AreaKey(name, ink);
    }

    public Chart VerticalRule(string? name, double at, Ink ink) =>
        Rule(name, LineAnnotationType.Vertical, Include(x.Place(at), double.NaN).X, ink);

    public Chart HorizontalRule(string? name, double at, Ink ink) =>
        Rule(name, LineAnnotationType.Horizontal, Include(double.NaN, y.Place(at)).Y, ink);

    /// <summary>Text that stands above a point.</summary>
    public Chart Label(string text, (double X, double Y) at, HorizontalAlignment side = HorizontalAlignment.Center)
    {
        if (Place(at) is var place && place.IsDefined())
        {
            _model.Annotations.Add(new TextAnnotation
            {
                Text = text,
                TextPosition = place,
                TextHorizontalAlignment = side,
                StrokeThickness = 0,
                Padding = new(0),
                Offset = new(-6 * (int)side, -3),
            });
        }

        return this;
    }

    public Markup ToSvg()
    {
        var margins = new OxyThickness(
            LeftMargin, Title is null && Above is null ? 7 : 22, 14, x.Title != "" ? 36 : x.Ticks is [] ? 4 : 20);
        (_model.PlotMargins, _model.Padding) = (margins, new(0));
        _model.Axes.Clear();
        _model.Axes.Add(x.Build(AxisPosition.Bottom, _xSpan.Low, _xSpan.High, Width - margins.Left - margins.Right));
        _model.Axes.Add((y with { Title = "" }).Build(AxisPosition.Left, _ySpan.Low, _ySpan.High, Height - margins.Top - margins.Bottom));
        if (Above is not null)
        {
            Axis names = (x with { Title = "", Ticks = Above, Grid = false }).Build(AxisPosition.Top, _xSpan.Low, _xSpan.High, Width);
            names.TickStyle = TickStyle.None;
            _model.Axes.Add(names);
        }

        var canvas = new SvgCanvas();
        ((IPlotModel)_model).Update(true);
        ((IPlotModel)_model).Render(canvas, new OxyRect(0, 0, Width, Height));

        // OxyPlot would draw a fault's stack trace in place of the chart.
        if (_model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException($"The chart of {y.Title} against {x.Title} could not be drawn.", fault);
        }

        // At the edge, so that the titles of charts above each other are in line.
        canvas.DrawText(
            new(2, (margins.Top + Height - margins.Bottom) / 2), y.Title, _model.TextColor, null, _model.DefaultFontSize,
            FontWeights.Normal, -90, HorizontalAlignment.Center, VerticalAlignment.Top, null);
        Markup title = Title is null ? Markup.Empty : Markup.Of($"<text x=\"{LeftMargin}\" y=\"15\" font-weight=\"bold\">{Title}</text>");
        return Markup.Of($"""
            <svg viewBox="0 0 {Width} {Height}" style="width:{100.0 * Width / FullWidth}%" stroke-linejoin="round" role="img"
             aria-label="{y.Title} against {x.Title}">{title}{canvas.Shapes}</svg>
            """);
    }

    private Chart Rule(string? name, LineAnnotationType type, double place, Ink ink)
    {
        if (!double.IsFinite(place))
        {
            return this;
        }

        _model.Annotations.Add(
            new LineAnnotation
            {
                Type = type,
                X = place,
                Y = place,
                Color = ink.Colour,
                LineStyle = ink.Dash,
                StrokeThickness = ink.Width
            });
        return LineKey(name, ink);
    }

    private DataPoint Place((double X, double Y) point) =>
        double.IsFinite(x.Place(point.X)) && double.IsFinite(y.Place(point.Y))
            ? Include(x.Place(point.X), y.Place(point.Y))
            : DataPoint.Undefined;

    /// <summary>Widens the axes to these places, and gives NaN for one that is not finite.</summary>
    private DataPoint Include(double xPlace, double yPlace) => new(Widen(ref _xSpan, xPlace), Widen(ref _ySpan, yPlace));

    private static double Widen(ref (double Low, double High) span, double place)
    {
        span = double.IsFinite(place) ? (Math.Min(span.Low, place), Math.Max(span.High, place)) : span;
        return double.IsFinite(place) ? place : double.NaN;
    }

    private Chart LineKey(string? name, Ink ink) => Key(name, canvas =>
        canvas.DrawLine(
            [new(0, 6), new(24, 6)], ink.Colour, ink.Width, EdgeRenderingMode.Automatic, ink.Dash.GetDashArray(), LineJoin.Round));

    private Chart AreaKey(string? name, Ink ink) =>
        Key(
            name,
            canvas => canvas.DrawRectangle(new OxyRect(6, 1, 17, 10), ink.Colour, Ink.Guide.Colour, 0.5, EdgeRenderingMode.Automatic));

    private Chart Key(string? name, Action<SvgCanvas> draw)
    {
        if (name is not null)
        {
            var canvas = new SvgCanvas();
            draw(canvas);
            _legend.Add((name, Markup.Of($"<svg width=\"24\" height=\"12\">{canvas.Shapes}</svg>")));
        }

        return this;
    }
}
