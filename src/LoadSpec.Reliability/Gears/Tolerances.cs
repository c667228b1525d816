namespace LoadSpec.Reliability.Gears;

/// <summary>Flank tolerances in µm: ISO 1328-1:2013, or its 1995 edition when rating to ISO 6336:2006.</summary>
internal static class Tolerances
{
    private static readonly double[] ModuleBands = [0.5, 2, 3.5, 6, 10, 16, 25, 40, 70];
    private static readonly double[] DiameterBands = [5, 20, 50, 125, 280, 560, 1000, 1600, 2500];
    private static readonly double[] WidthBands = [4, 10, 20, 40, 80, 160, 250, 400, 650];

    /// <summary>f_pt, f_fα and f_Hβ.</summary>
    public static (double Pitch, double Profile, double Helix) Of(GearMesh mesh, GearGeometry gear, int grade)
    {
        double m = mesh.Stage.ModuleMm, d = gear.Diameter, b = gear.Gear.FaceWidthMm;
        if (mesh.Edition == Iso6336Edition.Of2019)
        {
            return (Graded(0.001 * d + 0.4 * m + 5), Graded(0.55 * m + 5), Graded(0.05 * Math.Sqrt(d) + 0.35 * Math.Sqrt(b) + 4));
        }

        (m, d, b) = (BandMean(m, ModuleBands), BandMean(d, DiameterBands), BandMean(b, WidthBands));
        return (
            Graded(0.3 * (m + 0.4 * Math.Sqrt(d)) + 4),
            Graded(2.5 * Math.Sqrt(m) + 0.17 * Math.Sqrt(d) + 0.5),
            Graded(0.07 * Math.Sqrt(d) + 0.45 * Math.Sqrt(b) + 3));

        double Graded(double atGrade5)
        {
            double tolerance = atGrade5 * Math.Pow(2, (grade - 5) / 2.0);
            double stepsPerUm = tolerance > 10 ? 1 : tolerance >= 5 ? 2 : 10;
            return Math.Round(tolerance * stepsPerUm, MidpointRounding.AwayFromZero) / stepsPerUm;
        }
    }

    public static bool Cover(GearMesh mesh, GearGeometry gear) =>
        Within(mesh.Stage.ModuleMm, ModuleBands) && Within(gear.Diameter, DiameterBands) && Within(gear.Gear.FaceWidthMm, WidthBands);

    private static bool Within(double size, double[] edges) => size >= edges[0] && size <= edges[^1];

    /// <summary>A band is closed at the top. A size outside them all stands for itself.</summary>
    private static double BandMean(double size, double[] edges)
    {
        int top = Array.FindIndex(edges, 1, edge => size <= edge);
        return Within(size, edges) ? Math.Sqrt(edges[top - 1] * edges[top]) : size;
    }
}
