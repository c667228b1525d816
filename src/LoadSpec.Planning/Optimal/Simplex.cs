using System.Numerics;
using System.Runtime.CompilerServices;
using LoadSpec.Signals;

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

    // A pivot this much smaller than the others of its row would leave mostly rounding error.
    private const double LeastPivot = 1e-7;

    private const int MostRebuilds = 8;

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
    /// <remarks>Rounding builds up over many steps, so an answer counts only once a table that was made anew agrees with it.</remarks>
    public static double[]? Minimise(double[] costs, IReadOnlyList<Constraint> constraints)
    {
        var table = new Simplex(costs, constraints);
        for (int rebuild = 0; rebuild < MostRebuilds; rebuild++)
        {
            if (table.Improve() == 0)
            {
                break;
            }

            table = new Simplex(costs, constraints).WithBasisOf(table);
        }

        double[] x = table.Values();
        return constraints.All(row => Holds(row, x)) ? x : null;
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

    /// <summary>Steps until no row is broken, or one cannot be mended, or ties seem to lead round in a circle. Says how many.</summary>
    private int Improve()
    {
        int steps = 0;
        for (; steps < 50 + (10 * _inRow.Length); steps++)
        {
            int row = WorstRow(), column = row < 0 ? -1 : CheapestColumn(_rows[row]);
            if (column < 0)
            {
                break;
            }

            _rows[^1][column] = Math.Max(_rows[^1][column], 0);
            Exchange(row, column);
        }

        return steps;
    }

    /// <summary>Gaussian elimination with the largest pivots, which brings in the variables that are not 0 in another table.</summary>
    private Simplex WithBasisOf(Simplex other)
    {
        HashSet<int> basis = [.. other._inRow];
        List<int> rows = [.. Enumerable.Range(0, _inRow.Length).Where(row => !basis.Contains(_inRow[row]))];
        foreach (int column in basis.Where(variable => variable < _inColumn.Length).Order())
        {
            int row = rows.MaxBy(row => Math.Abs(_rows[row][column]));
            if (_rows[row][column] != 0)
            {
                rows.Remove(row);
                Exchange(row, column);
            }
        }

        return this;
    }

    /// <summary>The most broken row for the size of its coefficients; −1 where there is none.</summary>
    private int WorstRow()
    {
        (int found, double worst) = (-1, 0);
        for (int i = 0; i < _inRow.Length; i++)
        {
            double limit = _rows[i][^1];
            double breach = limit < -Tolerance ? -limit / (1 + Extremes.Of(_rows[i].AsSpan(..^1)).Magnitude) : 0;
            (found, worst) = breach > worst ? (i, breach) : (found, worst);
        }

        return found;
    }

    /// <summary>
    /// The variable that mends the row at the least cost; −1 where none can. Of those that nearly tie, the largest pivot rounds least
    /// (Harris's rule).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CheapestColumn(double[] row)
    {
        double[] costs = _rows[^1];
        double leastPivot = Math.Max(Tolerance, -LeastPivot * Extremes.Of(row.AsSpan(..^1)).Min);
        double price = double.PositiveInfinity;
        for (int j = 0; j < _inColumn.Length; j++)
        {
            if (row[j] < -leastPivot)
            {
                price = Math.Min(price, ((Math.Max(costs[j], 0) * (1 + Tolerance)) + Tolerance) / -row[j]);
            }
        }

        int found = -1;
        for (int j = 0; j < _inColumn.Length; j++)
        {
            if (row[j] < -leastPivot && costs[j] <= price * -row[j] && (found < 0 || row[j] < row[found]))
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
