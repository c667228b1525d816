using LoadSpec.Planning;
using LoadSpec.Tests.Support;
using MathNet.Numerics.LinearAlgebra;

namespace LoadSpec.Tests.Planning;

public class SimplexTests
{
    // Two candidates, ±100 and ±50 N·m, for a screw and a seal.
    private static readonly MixRow Screw = new("screw", [9000, 1125], 3.6e6, 3.6e6), Seal = new("seal", [72_000, 72_000], 72e6, 72e6);

    /// <summary>Small whole numbers make ties, repeated rows and corners where many constraints meet.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_optimum_is_the_best_of_all_corners(bool isDegenerate)
    {
        var random = new Random(isDegenerate ? 1 : 2);
        double Draw() => isDegenerate ? random.Next(3) : random.NextDouble() * Math.Pow(10, -random.Next(3));
        int feasible = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            int unknowns = random.Next(1, 5);
            double[] Row() => [.. Enumerable.Range(0, unknowns).Select(_ => Draw())];
            double[] costs = Row();
            Constraint[] rows = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Row())
                .SelectMany(row => (Constraint[])[Constraint.AtLeast(row, random.Next(2)), new(row, random.Next(1, 4))])];

            double? expected = BestCorner(costs, rows);
            double[] x = Simplex.Minimise(costs, rows);
            Assert.Equal(expected is null, x is null);
            if (x is not null)
            {
                Assert.Equal(expected.Value, Simplex.Dot(costs, x), 1e-7 * (1 + expected.Value));
                feasible++;
            }
        }

        Assert.InRange(feasible, 100, 390);
    }

    [Fact]
    public void The_case_worked_by_hand_is_reproduced()
    {
        var mix = new BlockMix([Screw, Screw, Seal], candidates: 2, maxOvertest: 4);
        Bench.Near(1000, mix.ShortestH);
        Assert.Equal([314.29, 685.71], mix.Hours, (a, b) => Math.Abs(a - b) < 0.01);
        Assert.Equal("seal", mix.LimitingPart);
        Bench.Near(400, mix.HoursWithout);
    }

    [Fact]
    public void A_cap_that_cannot_be_met_becomes_a_tenth_more_than_the_least_that_can()
    {
        var mix = new BlockMix([Screw with { PerHour = [9000] }, Seal with { PerHour = [72_000] }], candidates: 1, maxOvertest: 2);
        Bench.Near(2.75, mix.Cap);
        Assert.Equal(["screw"], mix.AboveCap);
    }

    private static double? BestCorner(double[] costs, Constraint[] rows)
    {
        Constraint[] all = [.. rows, .. costs.Select((_, j) => new Constraint([.. costs.Select((_, k) => j == k ? -1.0 : 0)], 0))];
        return Enumerable.Range(0, 1 << all.Length).Where(set => int.PopCount(set) == costs.Length)
            .Select(set => all.Where((_, i) => (set >> i & 1) == 1).ToArray())
            .Select(tight => Matrix<double>.Build.DenseOfRowArrays(tight.Select(row => row.Coefficients))
                .Solve(Vector<double>.Build.DenseOfEnumerable(tight.Select(row => row.Limit))).ToArray())
            .Where(x => x.All(value => Math.Abs(value) < 1e9) && all.All(row => Simplex.Dot(row.Coefficients, x) <= row.Limit + 1e-9))
            .Min(x => (double?)Simplex.Dot(costs, x));
    }
}
