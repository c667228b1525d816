namespace LoadSpec.Reliability.Gears;

/// <summary>An S-N curve of straight lines on log-log axes, from the static point through the knee to 1e10 cycles.</summary>
internal sealed class LifeCurve
{
    private readonly (double Cycles, double Level)[] points;

    private LifeCurve(params (double Cycles, double Level)[] points) => this.points = points;

    public double StaticLevel => points[0].Level;

    /// <summary>The stress exponent of the first sloping line.</summary>
    public double Exponent => ExponentOf(0);

    /// <summary>Where the first sloping line ends.</summary>
    public double ReferenceCycles => points[1].Cycles;

    /// <summary>Z_NT of ISO 6336-2.</summary>
    public static LifeCurve OfFlank(GearMaterial material, bool pittingAllowed, double longLife) => material switch
    {
        { Kind: MaterialKind.NitroCarburized } => new((1e5, 1.1), (2e6, 1), (1e10, longLife)),
        { IsNitrided: true } or { IsSoftIron: true } => new((1e5, 1.3), (2e6, 1), (1e10, longLife)),
        _ when pittingAllowed => new((6e5, 1.6), (1e7, 1.3), (1e9, 1), (1e10, longLife)),
        _ => new((1e5, 1.6), (5e7, 1), (1e10, longLife)),
    };

    /// <summary>Y_NT of ISO 6336-3.</summary>
    public static LifeCurve OfRoot(GearMaterial material, double longLife)
    {
        (double, double) start = material switch
        {
            { Kind: MaterialKind.NitroCarburized } => (1e3, 1.1),
            { IsNitrided: true } or { IsSoftIron: true } => (1e3, 1.6),
            { IsCaseHardened: true } => (1e3, 2.5),
            _ => (1e4, 2.5),
        };
        return new(start, (3e6, 1), (1e10, longLife));
    }

    /// <summary>
    /// This life factor as a gear's own curve. The whole limit stress runs from the static point to the knee, not the life factor
    /// alone, as film, notch and size act differently at the two ends.
    /// </summary>
    public LifeCurve Between(double staticMpa, double referenceMpa)
    {
        // A good film can lift the knee of a nitro-carburized flank above its static limit, where nothing is rated.
        double knee = Math.Min(referenceMpa, staticMpa * (1 - 1e-9));
        double stretch = Math.Log(staticMpa / knee) / Math.Log(StaticLevel);
        return new([.. points.Select(point => (point.Cycles, knee * Math.Pow(point.Level, point.Level > 1 ? stretch : 1)))]);
    }

    /// <summary>Flat before the first point and after the last.</summary>
    public double LevelAt(double cycles)
    {
        int next = Array.FindIndex(points, point => cycles <= point.Cycles);
        return next switch
        {
            < 0 => points[^1].Level,
            0 => StaticLevel,
            _ => points[next].Level * Math.Pow(points[next].Cycles / cycles, 1 / ExponentOf(next - 1)),
        };
    }

    /// <summary>Cycles to failure, with the lines at both ends extended (ISO 6336-6). Infinite below a flat end.</summary>
    public double CyclesAt(double level)
    {
        int line = 0;
        while (line < points.Length - 2 && level < points[line + 1].Level)
        {
            line++;
        }

        return points[line + 1].Cycles * Math.Pow(points[line + 1].Level / level, ExponentOf(line));
    }

    public double ExponentOf(int line) =>
        Math.Log(points[line + 1].Cycles / points[line].Cycles) / Math.Log(points[line].Level / points[line + 1].Level);
}
