using System.Numerics;

namespace LoadSpec.Reliability.Prediction.Rotors;

/// <summary>Gaussian elimination with row exchanges in a band. MathNet has dense solvers only, too slow for a sweep of speeds.</summary>
internal static class BandSystem
{
    /// <summary>
    /// Solves A·x = b, where A is 0 further than <paramref name="halfWidth"/> from its diagonal. Not finite if A is singular.
    /// </summary>
    public static Complex[] Solve(Func<int, int, Complex> entry, int halfWidth, Complex[] b)
    {
        int n = b.Length;
        Complex[] x = [.. b];

        // Exchanges widen the upper band by halfWidth.
        var band = new Complex[n, (3 * halfWidth) + 1];
        for (int row = 0; row < n; row++)
        {
            for (int column = Math.Max(0, row - halfWidth); column <= Math.Min(n - 1, row + halfWidth); column++)
            {
                A(row, column) = entry(row, column);
            }
        }

        for (int k = 0; k < n; k++)
        {
            int lastRow = Math.Min(n - 1, k + halfWidth), pivot = k;
            for (int row = k + 1; row <= lastRow; row++)
            {
                pivot = A(row, k).Magnitude > A(pivot, k).Magnitude ? row : pivot;
            }

            (x[k], x[pivot]) = (x[pivot], x[k]);
            for (int column = k; column <= LastColumn(k); column++)
            {
                (A(k, column), A(pivot, column)) = (A(pivot, column), A(k, column));
            }

            for (int row = k + 1; row <= lastRow; row++)
            {
                Complex factor = A(row, k) / A(k, k);
                x[row] -= factor * x[k];
                for (int column = k + 1; column <= LastColumn(k); column++)
                {
                    A(row, column) -= factor * A(k, column);
                }
            }
        }

        for (int k = n - 1; k >= 0; k--)
        {
            for (int column = k + 1; column <= LastColumn(k); column++)
            {
                x[k] -= A(k, column) * x[column];
            }

            x[k] /= A(k, k);
        }

        return x;

        ref Complex A(int row, int column) => ref band[row, column - row + halfWidth];

        int LastColumn(int row) => Math.Min(n - 1, row + (2 * halfWidth));
    }
}
