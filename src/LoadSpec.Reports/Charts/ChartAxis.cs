using System.Globalization;
using OxyPlot.Axes;

namespace LoadSpec.Reports.Charts;

/// <summary>An axis. Without limits it spans the data, with a little room.</summary>
internal sealed record ChartAxis(string Title)
{
    /// <summary>Values of 0 or less are then not drawn.</summary>
    public bool Log { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>Grid lines and labels at these values only, as on probability paper.</summary>
    public IReadOnlyList<(double Value, string Label)>? Ticks { get; init; }

    public bool Grid { get; init; } = true;

    /// <summary>Where a value lies along the axis; not finite where it has no place.</summary>
    internal double Place(double value) => Log ? Math.Log10(value) : value;

    internal Axis Build(AxisPosition position, double lowPlace, double highPlace, double lengthPx)
    {
        (lowPlace, highPlace) = lowPlace <= highPlace ? (lowPlace, highPlace) : (0, 1);
        double room = highPlace > lowPlace ? 0.04 * (highPlace - lowPlace) : Log || lowPlace == 0 ? 0.5 : 0.1 * Math.Abs(lowPlace);
        double low = Min is { } min && double.IsFinite(Place(min)) ? Place(min) : lowPlace - room;
        double high = Max is { } max && double.IsFinite(Place(max)) ? Place(max) : highPlace + room;
        high = high > low ? high : low + Math.Max(1, Math.Abs(low));
        double spacingPx = position == AxisPosition.Left ? 24 : 52;
        IEnumerable<(double Value, string Label)>? ticks = Ticks ?? (Log ? Decades(low, high, lengthPx / spacingPx) : null);
        Dictionary<double, string>? labels = ticks?.Select(tick => (Place: Place(tick.Value), tick.Label))
            .Where(tick => tick.Place >= low && tick.Place <= high).DistinctBy(tick => tick.Place).ToDictionary();
        return new LabelledAxis(labels)
        {
            Position = position,
            Title = Title == "" ? null : Title,
            Minimum = low,
            Maximum = high,
            IntervalLength = 1.15 * spacingPx,
            LabelFormatter = place => labels is null ? Figures.Round(Math.Abs(place) < 1e-9 * (high - low) ? 0 : place, 6) : labels[place],
            MajorGridlineStyle = Grid ? OxyPlot.LineStyle.Solid : OxyPlot.LineStyle.None,
            MajorGridlineColor = OxyPlot.OxyColor.FromArgb(28, 23, 33, 43),
            TicklineColor = Ink.Rgb(0x98a3ae),
            MajorTickSize = 3,
            AxisTickToLabelDistance = 3,
            ClipTitle = false,
        };
    }

    private static IEnumerable<(double, string)> Decades(double low, double high, double most)
    {
        double perDecade = most / (high - low);
        int[] steps = perDecade switch
        {
            >= 20 => [10, 12, 15, 20, 25, 30, 40, 50, 60, 70, 80],
            >= 6 => [10, 20, 30, 50, 70],
            >= 3 => [10, 20, 50],
            _ => [10],
        };
        int stride = (int)Math.Ceiling(1 / perDecade);
        bool plain = steps.Length > 1 || (low > -4 && high < 6);
        return from power in Enumerable.Range((int)Math.Floor(low), (int)Math.Ceiling(high - low) + 2)
               where power % stride == 0
               from step in steps
               let value = step / 10.0 * Math.Pow(10, power)
               select (value, plain ? Figures.Round(value) : power switch { 0 => "1", 1 => "10", _ => "10" + Raised(power) });
    }

    private static string Raised(int power) =>
        string.Concat(power.ToString(CultureInfo.InvariantCulture).Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));

    private sealed class LabelledAxis(Dictionary<double, string>? labels) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            base.GetTickValues(out majorLabelValues, out majorTickValues, out _);
            minorTickValues = [];
            if (labels is not null)
            {
                majorLabelValues = majorTickValues = [.. labels.Keys];
            }
        }
    }
}
