using OxyPlot;

namespace LoadSpec.Reports.Charts;

/// <summary>How a series is drawn. Those of <see cref="Series"/> differ in dash and marker too, so colour is never needed.</summary>
internal sealed record Ink(OxyColor Colour, LineStyle Dash = LineStyle.Solid, MarkerType Marker = MarkerType.Circle, double Width = 1.6)
{
    // Hues after Okabe and Ito's palette for colour-blind readers.
    private static readonly Ink[] Palette =
    [
        new(Rgb(0x0b4f8a)),
        new(Rgb(0xd55e00), LineStyle.Dash, MarkerType.Square),
        new(Rgb(0x009e73), LineStyle.Dot, MarkerType.Triangle),
        new(Rgb(0xcc79a7), LineStyle.DashDot, MarkerType.Diamond),
        new(Rgb(0xe69f00), LineStyle.LongDash, MarkerType.Plus),
        new(Rgb(0x56b4e9), LineStyle.DashDotDot, MarkerType.Cross),
    ];

    public static Ink Black { get; } = new(Rgb(0x17212b), Width: 1);

    /// <summary>For limits and other lines of reference.</summary>
    public static Ink Guide { get; } = new(Rgb(0x55616e), LineStyle.Dash, Width: 1);

    public static Ink Danger { get; } = new(Rgb(0xa4161a), Width: 1.2);

    public static Ink Series(int index) => Palette[index % Palette.Length];

    public static OxyColor Rgb(uint rgb) => OxyColor.FromUInt32(0xff000000 | rgb);

    public Ink Solid() => this with { Dash = LineStyle.Solid };

    /// <summary>The same hue, see-through, for a band behind a line.</summary>
    public Ink Pale() => this with { Colour = OxyColor.FromAColor(40, Colour) };
}
