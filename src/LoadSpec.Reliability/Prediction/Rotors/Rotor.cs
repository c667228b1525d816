using System.Numerics;

namespace LoadSpec.Reliability.Prediction.Rotors;

internal enum BeamTheory
{
    /// <summary>Bending, rotary inertia and shear.</summary>
    Timoshenko,

    /// <summary>Bending and rotary inertia.</summary>
    Rayleigh,

    /// <summary>Bending alone.</summary>
    EulerBernoulli,
}

internal sealed record ShaftSection(double LengthM, double DiameterM, double BoreM = 0)
{
    public double AreaM2 => Math.PI / 4 * (Math.Pow(DiameterM, 2) - Math.Pow(BoreM, 2));

    public double SecondMomentM4 => Math.PI / 64 * (Math.Pow(DiameterM, 4) - Math.Pow(BoreM, 4));
}

internal sealed record Disc(double AtM, double MassKg, double PolarKgM2, double TransverseKgM2);

/// <summary>Mass times eccentricity. Its angle counts from x towards y.</summary>
internal sealed record Unbalance(double AtM, Complex KgM);

/// <summary>A bearing as a spring (N/m) and a damper (N·s/m) along x and along y, which act on deflection alone.</summary>
internal sealed record BearingSupport(double AtM, double[] Stiffness, double[] Damping, RatedBearing Bearing);

/// <summary>A round shaft of one material with rigid discs, spinning from x towards y. Places count from the shaft's first end.</summary>
internal sealed record Rotor
{
    public const int MostElements = 60;

    /// <summary>
    /// Places closer than this share of the length have one node: a sliver of an element would swamp the others' stiffness.
    /// </summary>
    private const double SamePlace = 1e-4;

    public required string Name { get; init; }

    public required BeamTheory Beam { get; init; }

    public required double DensityKgM3 { get; init; }

    public required double YoungsModulusPa { get; init; }

    /// <summary>Timoshenko beams alone need it.</summary>
    public double ShearModulusPa { get; init; }

    public required IReadOnlyList<ShaftSection> Shaft { get; init; }

    public required double LongestElementM { get; init; }

    public IReadOnlyList<Disc> Discs { get; init; } = [];

    public IReadOnlyList<Unbalance> Unbalances { get; init; } = [];

    public required IReadOnlyList<BearingSupport> Supports { get; init; }

    /// <summary>The steady acceleration across the shaft, along −y, in standard gravities.</summary>
    public double LateralG { get; init; }

    /// <summary>Of the softest bearing, or of the whole length as a cantilever of the thinnest section if that is less.</summary>
    public double SoftestNPerM => Math.Min(
        Supports.Min(support => support.Stiffness.Min()),
        3 * YoungsModulusPa * Shaft.Min(section => section.SecondMomentM4) / Math.Pow(Shaft.Sum(section => section.LengthM), 3));

    /// <summary>A node at each step of the shaft and under each thing on it, and evenly between them.</summary>
    public IEnumerable<double> NodesM()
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

    public ShaftSection SectionAt(double placeM)
    {
        double end = 0;
        return Shaft.FirstOrDefault(section => (end += section.LengthM) > placeM) ?? Shaft[^1];
    }
}
