using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace LoadSpec.Reliability.Prediction.Rotors;

/// <summary>
/// The finite elements of a rotor: M·q̈ + (C + Ω·G)·q̇ + K·q = f, with Ω in rad/s.
/// A node's four freedoms are x, y, the slope in the x plane and the slope in the y plane.
/// </summary>
internal sealed class RotorModel
{
    public const int Freedoms = 4;

    private const int HalfWidth = (2 * Freedoms) - 1;
    private const double StandardGravity = 9.80665;

    private readonly Rotor _rotor;
    private readonly Matrix<double> _m, _c, _g, _k;

    public RotorModel(Rotor rotor)
    {
        _rotor = rotor;
        NodesM = [.. rotor.NodesM()];
        int size = Freedoms * NodesM.Length;
        _m = Matrix<double>.Build.Dense(size, size);
        (_c, _g, _k) = (_m.Clone(), _m.Clone(), _m.Clone());
        for (int node = 0; node + 1 < NodesM.Length; node++)
        {
            (Matrix<double> stiffness, Matrix<double> translation, Matrix<double> rotation) =
                BeamElement.Of(rotor, rotor.SectionAt((NodesM[node] + NodesM[node + 1]) / 2), NodesM[node + 1] - NodesM[node]);
            foreach ((int i, int j, double k) in stiffness.EnumerateIndexed())
            {
                (int row, int column) = ((Freedoms * node) + (2 * i), (Freedoms * node) + (2 * j));
                AddToBothPlanes(row, column, k, translation[i, j] + rotation[i, j], 2 * rotation[i, j]);
            }
        }

        foreach (Disc disc in rotor.Discs)
        {
            int x = XAt(disc.AtM);
            AddToBothPlanes(x, x, 0, disc.MassKg, 0);
            AddToBothPlanes(x + 2, x + 2, 0, disc.TransverseKgM2, disc.PolarKgM2);
        }

        StiffestShaftNPerM = Enumerable.Range(0, NodesM.Length).Max(node => _k[Freedoms * node, Freedoms * node]);
        foreach (BearingSupport support in rotor.Supports)
        {
            for (int plane = 0, x = XAt(support.AtM); plane < 2; plane++)
            {
                _k[x + plane, x + plane] += support.Stiffness[plane];
                _c[x + plane, x + plane] += support.Damping[plane];
            }
        }
    }

    public double[] NodesM { get; }

    /// <summary>The largest deflection stiffness at a node. Whatever is added to it loses as many digits as it is softer.</summary>
    public double StiffestShaftNPerM { get; }

    /// <summary>The freedom x of the nearest node; y is the next.</summary>
    public int XAt(double placeM) => Freedoms * NodesM.Index().MinBy(node => Math.Abs(node.Item - placeM)).Index;

    /// <summary>The steady response q·e^(jΩt) to f_x = UΩ²·cos Ωt and f_y = UΩ²·sin Ωt.</summary>
    public Complex[] Response(double omega)
    {
        var force = new Complex[_m.RowCount];
        foreach (Unbalance unbalance in _rotor.Unbalances)
        {
            int x = XAt(unbalance.AtM);
            force[x] += unbalance.KgM * omega * omega;
            force[x + 1] -= Complex.ImaginaryOne * unbalance.KgM * omega * omega;
        }

        return BandSystem.Solve(
            (i, j) => new Complex(_k.At(i, j) - (omega * omega * _m.At(i, j)), omega * (_c.At(i, j) + (omega * _g.At(i, j)))), HalfWidth,
            force);
    }

    /// <summary>The deflection under the rotor's weight.</summary>
    public Complex[] Sag()
    {
        var acceleration = CreateVector.Dense(_m.RowCount, i => i % Freedoms == 1 ? -StandardGravity * _rotor.LateralG : 0);
        return BandSystem.Solve((i, j) => _k.At(i, j), HalfWidth, [.. (_m * acceleration).Select(force => (Complex)force)]);
    }

    /// <summary>What the spring and the damper pass on together.</summary>
    public (Complex X, Complex Y) Force(BearingSupport support, Complex[] q, double omega)
    {
        int x = XAt(support.AtM);
        return (Along(0), Along(1));

        Complex Along(int plane) => new Complex(support.Stiffness[plane], omega * support.Damping[plane]) * q[x + plane];
    }

    /// <summary>The eigenvalues s of the modes that oscillate, by rising modulus.</summary>
    public Complex[] Eigenvalues(double omega)
    {
        // With K = L·Lᵀ and M = R·Rᵀ, the state (Lᵀq, Rᵀq̇) has a matrix that is skew but for the damping, and so well conditioned.
        Matrix<double> inverse = _m.Cholesky().Factor.Inverse(), b = inverse * _k.Cholesky().Factor;
        int n = b.RowCount;
        Matrix<double> state = Matrix<double>.Build.Dense(2 * n, 2 * n);
        state.SetSubMatrix(0, n, b.Transpose());
        state.SetSubMatrix(n, 0, -b);
        state.SetSubMatrix(n, n, -(inverse * (_c + (omega * _g))).TransposeAndMultiply(inverse));

        // The QR iteration judges convergence against the diagonal, which is 0 without a shift.
        double shift = b.InfinityNorm();
        state.SetDiagonal(state.Diagonal() + shift);
        return [.. state.Evd(Symmetricity.Asymmetric).EigenValues.Select(s => s - shift)
            .Where(s => s.Imaginary > 1e-4 * s.Magnitude).OrderBy(s => s.Magnitude)];
    }

    /// <summary>The undamped speeds at which a whirl keeps step with the spin, rising. Only those that unbalance can excite.</summary>
    public double[] CriticalSpeeds()
    {
        // With y = −j·z the problem is real and symmetric: K·q = Ω²·(M − P)·q, where the polar inertia P couples x and z.
        Matrix<double> stiffness = _k, mass = _m - _g.MapIndexed((i, _, g) => i % 2 == 0 ? g : -g);
        if (_rotor.Supports.All(support => support.Stiffness[0] == support.Stiffness[1]))
        {
            // On such bearings unbalance drives forward circles alone, in which z = x.
            Matrix<double> forward = Matrix<double>.Build.Dense(_m.RowCount, _m.RowCount / 2, (i, j) => i / 2 == j ? 1 : 0);
            (stiffness, mass) = (forward.TransposeThisAndMultiply(stiffness * forward), forward.TransposeThisAndMultiply(mass * forward));
        }

        Matrix<double> inverse = stiffness.Cholesky().Factor.Inverse();
        return [.. (inverse * mass).TransposeAndMultiply(inverse).Evd(Symmetricity.Symmetric).EigenValues
            .Where(mu => mu.Real > 0).Select(mu => 1 / Math.Sqrt(mu.Real)).Order()];
    }

    private void AddToBothPlanes(int i, int j, double stiffness, double mass, double polar)
    {
        for (int plane = 0; plane < 2; plane++)
        {
            _k[i + plane, j + plane] += stiffness;
            _m[i + plane, j + plane] += mass;
        }

        _g[i, j + 1] += polar;
        _g[i + 1, j] -= polar;
    }
}
