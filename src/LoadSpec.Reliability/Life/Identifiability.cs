using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace LoadSpec.Reliability.Life;

/// <summary>Says what is missing from data that cannot fix a model.</summary>
internal static class Identifiability
{
    /// <summary>Stresses whose correlation matrix has an eigenvalue below this move together but for rounding.</summary>
    private const double LeastEigenvalue = 1e-8;

    public static void Check(IReadOnlyList<LifeRecord> records, IReadOnlyList<Stress> stresses)
    {
        LifeRecord[] failed = [.. records.Where(record => !record.IsRunning)];
        Checks.That(
            failed.Length > 0,
            "no unit has failed, and a fit needs failures. "
            + (stresses.Count == 0 ? "With a known --shape, running units give a lower limit of the life." : "Test longer or harder."));
        for (int j = 0; j < stresses.Count; j++)
        {
            double level = failed[0].Levels[j];
            string name = stresses[j].Name, shown = Figures.Exact(level);
            Checks.That(
                records.Any(record => record.Levels[j] != level),
                $"\"{name}\" has one level only, {shown}, so its effect cannot be found. "
                + "Test at a second level, or leave this stress out.");
            Checks.That(
                failed.Any(record => record.Levels[j] != level),
                $"units failed at one level of \"{name}\" only, {shown}, so its effect cannot be found. "
                + "It needs failures at a second level.");
        }

        if (stresses.Count > 1)
        {
            CheckApart(failed, stresses, stress => stress.Term);

            // Two stresses that rise in step differ only by the curvature of their laws, which is no evidence of which one acts.
            CheckApart(failed, stresses, _ => level => level);
        }
    }

    /// <summary>The error for a likelihood that has no maximum, though <see cref="Check"/> passed.</summary>
    public static LoadSpecException NoMaximum(IReadOnlyList<LifeRecord> records, bool hasStresses, bool knowsShape)
    {
        double lastAlive = records.Max(record => record.From), firstDead = records.Min(record => record.To);
        (string cause, string need) = (knowsShape, hasStresses) switch
        {
            _ when lastAlive == 0 => ("every unit had failed by its first inspection", "a unit that was seen to run"),
            (true, _) => ("the fit did not converge", "failures, and units that were seen to run, at two levels of every stress"),
            _ when lastAlive <= firstDead => (
                $"the data allow every failure to be at one time, {Figures.Exact(firstDead)}, so the shape cannot be found",
                "failures at other times, or a known --shape"),
            (_, true) => (
                "the fit did not converge, as the data cannot fix both the shape and the effect of each stress",
                "units seen to run at each level and failures at different times within one, or a known --shape"),
            _ => (
                "the fit did not converge, as the share that has failed does not grow with time",
                "failures of known time, later inspections, or a known --shape"),
        };
        return new LoadSpecException($"{cause}. It needs {need}.");
    }

    private static void CheckApart(LifeRecord[] failed, IReadOnlyList<Stress> stresses, Func<Stress, Func<double, double>> term)
    {
        Matrix<double> correlation = Correlation.PearsonMatrix(
            [.. stresses.Select((stress, j) => failed.Select(record => record.Levels[j]).Select(term(stress)).ToArray())]);
        Checks.That(
            correlation.ForAll(double.IsFinite), "the levels of a stress are too close together to show its effect. Test further apart.");
        var spectrum = correlation.Evd(Symmetricity.Symmetric);
        if (spectrum.EigenValues[0].Real < LeastEigenvalue)
        {
            IEnumerable<string> names = stresses.Where((_, j) => Math.Abs(spectrum.EigenVectors[j, 0]) > 1e-3)
                .Select(stress => stress.Name);
            throw new LoadSpecException(
                $"the stresses {Spelling.Quoted(names)} are collinear: among the failures they change together, so their effects cannot be "
                + "told apart. Add a test that changes one of them alone, or leave one out.");
        }
    }
}
