using System.Numerics;
using System.Text.Json.Serialization;

namespace LoadSpec.Reliability.Prediction.Rotors;

/// <summary>A rotor's steady response to its unbalance at the running speed.</summary>
public sealed class RotorResponse
{
    private const int Listed = 6, SweepPoints = 400;
    private const double RadPerSPerRpm = Math.PI / 30;

    public required string Name { get; init; }

    public required double SpeedRpm { get; init; }

    /// <summary>The lowest six that unbalance can excite, without damping, and any more up to twice the running speed.</summary>
    public required IReadOnlyList<double> CriticalSpeedsRpm { get; init; }

    /// <summary>The lowest six, at the running speed.</summary>
    public required IReadOnlyList<RotorMode> Modes { get; init; }

    public required IReadOnlyList<RotorNode> Nodes { get; init; }

    /// <summary>In the order of the rotor's supports.</summary>
    [JsonIgnore]
    public IReadOnlyList<BearingLife> Bearings { get; private init; } = [];

    /// <summary>From rest to past the running speed: the largest orbit's half-axis, and each bearing's peak unbalance load.</summary>
    [JsonIgnore]
    public IEnumerable<(double Rpm, double OrbitUm, double[] LoadsN)> Sweep { get; private init; } = [];

    internal static RotorResponse Of(Rotor rotor, RotorModel model, double speedRpm)
    {
        double omega = speedRpm * RadPerSPerRpm;
        Complex[] q = model.Response(omega), sag = model.Sag();
        double[] criticalRpm = [.. model.CriticalSpeeds().Select(w => w / RadPerSPerRpm)];
        BearingSupport[] supports = [.. rotor.Supports];

        // The sweep takes in the first critical speed, unless that would crowd the running speed into a corner.
        int reach = ((int[])[2, 4, 8]).FirstOrDefault(times => criticalRpm.Any(rpm => 1.2 * rpm < times * speedRpm), 2);
        return new RotorResponse
        {
            Name = rotor.Name,
            SpeedRpm = speedRpm,
            CriticalSpeedsRpm = [.. criticalRpm.Where((rpm, i) => i < Listed || rpm < 2 * speedRpm)],
            Modes =
            [
                .. model.Eigenvalues(omega).Take(Listed).Select(s => new RotorMode
                {
                    NaturalHz = s.Magnitude / Math.Tau,
                    DampedHz = s.Imaginary / Math.Tau,

                    // What lies beyond these decimals is the eigenvalue's rounding.
                    DampingRatio = Math.Max(0, Math.Round(-s.Real / s.Magnitude, 7)),
                }),
            ],
            Nodes =
            [
                .. model.NodesM.Zip(q.Chunk(RotorModel.Freedoms), (place, at) => new RotorNode
                {
                    AtMm = 1e3 * place,
                    XUm = 1e6 * at[0].Magnitude,
                    XPhaseDeg = double.RadiansToDegrees(at[0].Phase),
                    YUm = 1e6 * at[1].Magnitude,
                    YPhaseDeg = double.RadiansToDegrees(at[1].Phase),
                }),
            ],
            Bearings =
            [
                .. from support in supports
                   let force = model.Force(support, q, omega)
                   select BearingLife.OfOrbit(support.Bearing, speedRpm, force.X, force.Y, model.Force(support, sag, 0).Y.Real),
            ],
            Sweep =
                from step in Enumerable.Range(1, SweepPoints)
                let w = reach * omega * step / SweepPoints
                let response = model.Response(w)
                select (
                    w / RadPerSPerRpm,
                    1e6 * response.Chunk(RotorModel.Freedoms).Max(at => HalfAxis((at[0], at[1]))),
                    supports.Select(support => HalfAxis(model.Force(support, response, w))).ToArray()),
        };
    }

    /// <summary>An ellipse is a forward and a backward circle, and its longer half-axis the sum of their radii.</summary>
    private static double HalfAxis((Complex X, Complex Y) orbit) =>
        ((orbit.X + (Complex.ImaginaryOne * orbit.Y)).Magnitude + (orbit.X - (Complex.ImaginaryOne * orbit.Y)).Magnitude) / 2;
}

public sealed class RotorMode
{
    /// <summary>|s|/2π of the eigenvalue s.</summary>
    public required double NaturalHz { get; init; }

    /// <summary>Im s/2π.</summary>
    public required double DampedHz { get; init; }

    public required double DampingRatio { get; init; }
}

/// <summary>A node's motion, zero to peak: x = <see cref="XUm"/>·cos(Ωt + <see cref="XPhaseDeg"/>), and y alike.</summary>
public sealed class RotorNode
{
    public required double AtMm { get; init; }

    public required double XUm { get; init; }

    public required double XPhaseDeg { get; init; }

    public required double YUm { get; init; }

    public required double YPhaseDeg { get; init; }
}
