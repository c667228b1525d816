using MathNet.Numerics.LinearAlgebra;

namespace LoadSpec.Reliability.Life;

/// <summary>The value, gradient and observed information of a <see cref="WeibullLikelihood"/> at one θ = (γ, β).</summary>
internal sealed class LikelihoodPoint(double[] theta)
{
    /// <summary>An information matrix with unit diagonal and an eigenvalue below this is singular but for rounding.</summary>
    private const double LeastEigenvalue = 1e-11;

    private readonly double[,] _lowerInformation = new double[theta.Length, theta.Length];

    public double[] Theta => theta;

    public double Value { get; private set; }

    public double[] Gradient { get; } = new double[theta.Length];

    /// <summary>Adds count·f(β·y − γ·x), given f and its first two derivatives.</summary>
    public void Add(double count, double value, double slope, double curvature, ReadOnlySpan<double> x, double y)
    {
        int last = x.Length;
        Value += count * value;
        slope *= count;
        curvature *= count;
        for (int j = 0; j < last; j++)
        {
            Gradient[j] -= slope * x[j];
            _lowerInformation[last, j] += curvature * y * x[j];
            for (int k = 0; k <= j; k++)
            {
                _lowerInformation[j, k] -= curvature * x[j] * x[k];
            }
        }

        AddToShape(slope * y, curvature * y * y);
    }

    public void AddToShape(double slope, double curvature)
    {
        Gradient[^1] += slope;
        _lowerInformation[theta.Length - 1, theta.Length - 1] -= curvature;
    }

    /// <summary>
    /// The inverse information of the first <paramref name="free"/> parameters; null where the data leave a direction open.
    /// </summary>
    public Matrix<double>? Covariance(int free)
    {
        double[] root = [.. Enumerable.Range(0, free).Select(j => Math.Sqrt(_lowerInformation[j, j]))];
        Matrix<double> unit = Matrix<double>.Build.Dense(
            free, free, (j, k) => _lowerInformation[Math.Max(j, k), Math.Min(j, k)] / root[j] / root[k]);
        if (!unit.ForAll(double.IsFinite) || unit.Evd(Symmetricity.Symmetric).EigenValues.Any(value => value.Real < LeastEigenvalue))
        {
            return null;
        }

        return unit.Inverse().MapIndexed((j, k, value) => value / root[j] / root[k]);
    }
}
