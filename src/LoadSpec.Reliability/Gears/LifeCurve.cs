namespace LoadSpec.Reliability.Gears;

/// <summary>An S-N curve of straight lines on log-log axes, from the static point through the knee to 1e10 cycles.</summary>
internal sealed class LifeCurve
{
    private readonly (double Cycles, double Level)[] _points;
    private readonly double[] _exponents;

    private LifeCurve(params (double Cycles, double Level)[] ends)
    {
        _points = ends;
        _exponents = new double[ends.Length - 1];
        for (int line = 0; line < _exponents.Length; line++)
        {
            _exponents[line] = Math.Log(ends[line + 1].Cycles / ends[line].Cycles) / Math.Log(ends[line].Level / ends[line + 1].Level);
        }
    }

    public double StaticLevel => _points[0].Level;

    /// <summary>The stress exponent of the first sloping line.</summary>
    public double Exponent => ExponentOf(0);

    /// <summary>Where the first sloping line ends.</summary>
    public double ReferenceCycles => _points[1].Cycles;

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
        var scaled = new (double Cycles, double Level)[_points.Length];
        for (int i = 0; i < scaled.Length; i++)
        {
            scaled[i] = (_points[i].Cycles, knee * (_points[i].Level > 1 ? Math.Pow(_points[i].Level, stretch) : _points[i].Level));
        }

        return new(scaled);
    }

    /// <summary>Flat before the first point and after the last.</summary>
    public double LevelAt(double cycles)
    {
        int next = Array.FindIndex(_points, point => cycles <= point.Cycles);
        return next switch
        {
            < 0 => _points[^1].Level,
            0 => StaticLevel,
            _ => _points[next].Level * Math.Pow(_points[next].Cycles / cycles, 1 / ExponentOf(next - 1)),
        };
    }

    /// <summary>Cycles to failure, with the lines at both ends extended (ISO 6336-6). Infinite below a flat end.</summary>
    public double CyclesAt(double level)
    {
        int line = 0;
        while (line < _points.Length - 2 && level < _points[line + 1].Level)
        {
            line++;
        }

        return _points[line + 1].Cycles * Math.Pow(_points[line + 1].Level / level, ExponentOf(line));
    }

    public double ExponentOf(int line) => _exponents[line];
}
