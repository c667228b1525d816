using System.Numerics;

namespace LoadSpec.Reliability.Prediction.Rotors;

public enum BeamTheory
{
    /// <summary>Bending, rotary inertia and shear.</summary>
    Timoshenko,

    /// <summary>Bending and rotary inertia.</summary>
    Rayleigh,

    /// <summary>Bending alone.</summary>
    EulerBernoulli,
}

public sealed record ShaftSection(double LengthMm, double DiameterMm, double BoreMm = 0)
{
    internal double LengthM => 1e-3 * LengthMm;

    internal double DiameterM => 1e-3 * DiameterMm;

    internal double BoreM => 1e-3 * BoreMm;

    internal double AreaM2 => Math.PI / 4 * (Math.Pow(DiameterM, 2) - Math.Pow(BoreM, 2));

    internal double SecondMomentM4 => Math.PI / 64 * (Math.Pow(DiameterM, 4) - Math.Pow(BoreM, 4));
}

/// <summary>A rigid body with its inertias about the shaft and about a diameter, which are 0 for a point mass.</summary>
public sealed record Disc(double AtMm, double MassKg, double PolarKgM2, double TransverseKgM2)
{
    internal double AtM => 1e-3 * AtMm;
}

/// <summary>Mass times eccentricity. Its angle counts from x towards y.</summary>
public sealed record Unbalance(double AtMm, double AmountGMm, double AngleDeg = 0)
{
    internal double AtM => 1e-3 * AtMm;

    internal Complex KgM => Complex.FromPolarCoordinates(1e-6 * AmountGMm, double.DegreesToRadians(AngleDeg));
}

/// <summary>A bearing as a spring and a damper along x and along y, which act on deflection alone.</summary>
public sealed record BearingSupport(
    double AtMm, (double X, double Y) StiffnessNPerM, (double X, double Y) DampingNSPerM, RatedBearing Bearing)
{
    internal double AtM => 1e-3 * AtMm;

    internal double[] Stiffness => [StiffnessNPerM.X, StiffnessNPerM.Y];

    internal double[] Damping => [DampingNSPerM.X, DampingNSPerM.Y];
}

/// <summary>A round shaft of one material with rigid discs, spinning from x towards y. Places count from the shaft's first end.</summary>
public sealed record Rotor
{
    internal const int MostElements = 60;

    private const int DefaultElements = 16;

    /// <summary>
    /// Places closer than this share of the length have one node: a sliver of an element would swamp the others' stiffness.
    /// </summary>
    private const double SamePlace = 1e-4;

    public required string Name { get; init; }

    public BeamTheory Beam { get; init; }

    public required double DensityKgM3 { get; init; }

    public required double YoungsModulusMpa { get; init; }

    /// <summary>Timoshenko beams alone need it.</summary>
    public double? ShearModulusMpa { get; init; }

    public required IReadOnlyList<ShaftSection> Shaft { get; init; }

    /// <summary>Null for a sixteenth of the shaft.</summary>
    public double? LongestElementMm { get; init; }

    public IReadOnlyList<Disc> Discs { get; init; } = [];

    public required IReadOnlyList<Unbalance> Unbalances { get; init; }

    public required IReadOnlyList<BearingSupport> Supports { get; init; }

    /// <summary>The steady acceleration across the shaft, along −y, in standard gravities.</summary>
    public double LateralG { get; init; } = 1;

    internal double YoungsModulusPa => 1e6 * YoungsModulusMpa;

    internal double ShearModulusPa => 1e6 * ShearModulusMpa ?? 0;

    internal double LengthM => Shaft.Sum(section => section.LengthM);

    private double LongestElementM => 1e-3 * LongestElementMm ?? LengthM / DefaultElements;

    /// <summary>Of the softest bearing, or of the whole length as a cantilever of the thinnest section if that is less.</summary>
    internal double SoftestNPerM => Math.Min(
        Supports.Min(support => support.Stiffness.Min()),
        3 * YoungsModulusPa * Shaft.Min(section => section.SecondMomentM4) / Math.Pow(LengthM, 3));

    /// <summary>A node at each step of the shaft and under each thing on it, and evenly between them.</summary>
    internal IEnumerable<double> NodesM()
    {
        double length = 0, last = 0;
        double[] steps = [.. Shaft.Select(section => length += section.LengthM)];
        double[] places = [.. steps, .. Discs.Select(d => d.AtM), .. Unbalances.Select(u => u.AtM), .. Supports.Select(s => s.AtM)];
        yield return 0;
        foreach (double place in places.Order())
        {
            if (place - last > SamePlace * length)
            {
                double pieces = Math.Max(1, Math.Ceiling(((place - last) / LongestElementM) - 1e-9));
                for (int i = 1; i <= pieces; i++)
                {
                    yield return double.Lerp(last, place, i / pieces);
                }

                last = place;
            }
        }
    }

    internal ShaftSection SectionAt(double placeM)
    {
        double end = 0;
        return Shaft.FirstOrDefault(section => (end += section.LengthM) > placeM) ?? Shaft[^1];
    }
}
