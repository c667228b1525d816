using MathNet.Numerics.LinearAlgebra;

namespace LoadSpec.Reliability.Life;

/// <summary>
/// Newton's method with step halving on a <see cref="WeibullLikelihood"/>. Each search gives null where there is no maximum.
/// </summary>
internal static class MaximumLikelihood
{
    private const int MostSteps = 150, MostHalvings = 60;

    /// <summary>
    /// Convergence is judged by the step. The gain would not do: it also vanishes where the likelihood levels off towards infinity.
    /// The last step is still taken, and squares this error.
    /// </summary>
    private const double LastStep = 1e-7;

    public static WeibullModel? Fit(IReadOnlyList<LifeRecord> records, IReadOnlyList<Stress> stresses, double? knownShape)
    {
        var likelihood = new WeibullLikelihood(records, stresses);
        int free = likelihood.Width + (knownShape is null ? 1 : 0);
        LikelihoodPoint? top = knownShape is { } shape ? AtShape(likelihood, shape) : Search(likelihood);
        return top?.Covariance(free) is { } covariance ? Unscaled(likelihood, top, covariance) : null;
    }

    public static LikelihoodPoint? Search(WeibullLikelihood likelihood) =>
        Climb(likelihood, Start(likelihood, GentleShape(likelihood)), likelihood.Width + 1);

    public static LikelihoodPoint? AtShape(WeibullLikelihood likelihood, double shape)
    {
        // From a cold start at a steep shape, one stress level holds all the information. So the shape is raised by stages.
        double[] theta = Start(likelihood, likelihood.Width == 1 ? shape : Math.Min(shape, GentleShape(likelihood)));
        while (true)
        {
            LikelihoodPoint? top = Climb(likelihood, theta, likelihood.Width);
            if (top is null || top.Theta[^1] == shape)
            {
                return top;
            }

            double next = Math.Min(shape, 2 * top.Theta[^1]);
            theta = [.. top.Theta[..^1].Select(gamma => gamma * next / top.Theta[^1]), next];
        }
    }

    /// <summary>A shape at which no hazard is more than e^4 times another.</summary>
    private static double GentleShape(WeibullLikelihood likelihood) => 4 / Math.Max(likelihood.TimeSpan, 0.1);

    private static double[] Start(WeibullLikelihood likelihood, double shape) =>
        [likelihood.Intercept(shape), .. new double[likelihood.Width - 1], shape];

    private static LikelihoodPoint? Climb(WeibullLikelihood likelihood, double[] start, int free)
    {
        LikelihoodPoint? point = likelihood.At(start);
        for (int n = 0; n < MostSteps && point?.Covariance(free) is { } inverse; n++)
        {
            double[] step = [.. inverse * Vector<double>.Build.Dense(point.Gradient[..free]), .. new double[start.Length - free]];
            bool isLast = Math.Abs(step[^1]) <= LastStep * point.Theta[^1]
                && step.Zip(point.Theta).All(pair => Math.Abs(pair.First) <= LastStep * Math.Max(1, Math.Abs(pair.Second)));
            point = Advance(likelihood, point, step);
            if (isLast)
            {
                return point;
            }
        }

        return null;
    }

    private static LikelihoodPoint? Advance(WeibullLikelihood likelihood, LikelihoodPoint from, double[] step)
    {
        double rounding = 1e-10 * (likelihood.Failures + Math.Abs(from.Value));
        for (int halvings = 0; halvings < MostHalvings; halvings++)
        {
            double[] theta = [.. from.Theta.Select((value, j) => value + Math.ScaleB(step[j], -halvings))];
            if (theta[^1] > 0 && likelihood.At(theta) is var point && point.Value >= from.Value - rounding)
            {
                return point;
            }
        }

        return null;
    }

    /// <summary>From the centred and scaled (γ, β) to (b, ln σ), with σ = 1/β.</summary>
    private static WeibullModel Unscaled(WeibullLikelihood likelihood, LikelihoodPoint top, Matrix<double> covariance)
    {
        int width = likelihood.Width;
        double shape = top.Theta[width];
        Matrix<double> toRaw = Matrix<double>.Build.Dense(
            width, width, (j, k) => (j == k ? 1 : j == 0 ? -likelihood.Centres[k] : 0) / likelihood.Spreads[k] / shape);
        Vector<double> b = toRaw * Vector<double>.Build.Dense(top.Theta[..width]);
        Matrix<double> jacobian = Matrix<double>.Build.Dense(
            width + 1,
            covariance.RowCount,
            (j, k) => k == width ? -(j == width ? 1 : b[j]) / shape : j == width ? 0 : toRaw[j, k]);
        b[0] += likelihood.TimeCentre;
        return new WeibullModel([.. b], shape, top.Value, jacobian * covariance * jacobian.Transpose());
    }
}
