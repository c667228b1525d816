using System.Numerics;
using System.Runtime.CompilerServices;

namespace LoadSpec.Planning;

/// <summary>One condition of a linear programme: Σ coefficient·x ≤ limit.</summary>
internal sealed record Constraint(double[] Coefficients, double Limit)
{
    public static Constraint AtLeast(double[] coefficients, double least) => new([.. coefficients.Select(c => -c)], -least);
}

/// <summary>
/// Minimises Σ cost·x over x ≥ 0 by the dual simplex method (Lemke). No cost is negative, so x = 0 is the optimum without the
/// constraints, and each step mends one that is broken. Its tolerances suit limits and columns of the order of 1.
/// </summary>
internal sealed class Simplex
{
    private const double Tolerance = 1e-9;

    // A row for each constraint and then one of costs; a column for each variable that is 0 and then one of limits.
    private readonly double[][] _rows;
    private readonly int[] _inRow;
    private readonly int[] _inColumn;

    private Simplex(double[] costs, IReadOnlyList<Constraint> constraints)
    {
        _rows = [.. constraints.Append(new(costs, 0)).Select(row => (double[])[.. row.Coefficients, row.Limit])];
        _inColumn = [.. Enumerable.Range(0, costs.Length)];
        _inRow = [.. Enumerable.Range(costs.Length, constraints.Count)];
    }

    /// <summary>Null where no x meets the constraints. Equal inputs give equal results, on every machine.</summary>
    public static double[]? Minimise(double[] costs, IReadOnlyList<Constraint> constraints)
    {
        double[]? x = new Simplex(costs, constraints).Solve();
        return x is not null && constraints.All(row => Holds(row, x)) ? x : null;
    }

    public static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Rounding may build up over many steps, so the answer is checked against the constraints as they were given.</summary>
    private static bool Holds(Constraint row, double[] x) => Dot(row.Coefficients, x) <= row.Limit + (1e-7 * (1 + Math.Abs(row.Limit)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(double[] row, double factor, double[] other)
    {
        int i = 0;
        for (; i <= row.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(row, i) - (new Vector<double>(other, i) * factor)).CopyTo(row, i);
        }

        for (; i < row.Length; i++)
        {
            row[i] -= other[i] * factor;
        }
    }

    private double[]? Solve()
    {
        // Ties can lead the quick rule round in a circle. Bland's rule, the lowest variable first, cannot.
        int quickSteps = 50 + (20 * _inRow.Length);
        for (int step = 0; step < 50 * quickSteps; step++)
        {
            bool byBland = step >= quickSteps;
            int row = BrokenRow(byBland);
            if (row < 0)
            {
                return Values();
            }

            int column = CheapestColumn(_rows[row], byBland);
            if (column < 0)
            {
                return null;
            }

            Exchange(row, column);
        }

        return null;
    }

    private int BrokenRow(bool byBland)
    {
        int found = -1;
        for (int i = 0; i < _inRow.Length; i++)
        {
            bool isBetter = found < 0 || (byBland ? _inRow[i] < _inRow[found] : _rows[i][^1] < _rows[found][^1]);
            if (_rows[i][^1] < -Tolerance && isBetter)
            {
                found = i;
            }
        }

        return found;
    }

    /// <summary>The variable that mends the row at the least cost. Of those that tie, the largest pivot rounds least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CheapestColumn(double[] row, bool byBland)
    {
        double[] costs = _rows[^1];
        double least = double.PositiveInfinity;
        for (int j = 0; j < _inColumn.Length; j++)
        {
            if (row[j] < -Tolerance)
            {
                least = Math.Min(least, Math.Max(costs[j], 0) / -row[j]);
            }
        }

        int found = -1;
        for (int j = 0; j < _inColumn.Length; j++)
        {
            bool ties = row[j] < -Tolerance && costs[j] <= (least * -row[j] * (1 + Tolerance)) + 1e-14;
            if (ties && (found < 0 || (byBland ? _inColumn[j] < _inColumn[found] : row[j] < row[found])))
            {
                found = j;
            }
        }

        return found;
    }

    private void Exchange(int row, int column)
    {
        double[] pivotRow = _rows[row];
        double pivot = pivotRow[column];
        pivotRow[column] = 1;
        for (int j = 0; j < pivotRow.Length; j++)
        {
            pivotRow[j] /= pivot;
        }

        foreach (double[] other in _rows)
        {
            double factor = other[column];
            if (other != pivotRow && factor != 0)
            {
                other[column] = 0;
                Subtract(other, factor, pivotRow);
            }
        }

        (_inRow[row], _inColumn[column]) = (_inColumn[column], _inRow[row]);
    }

    private double[] Values()
    {
        double[] x = new double[_inColumn.Length];
        foreach ((int row, int variable) in _inRow.Index().Where(basic => basic.Item < x.Length))
        {
            x[variable] = Math.Max(0, _rows[row][^1]);
        }

        return x;
    }
}
