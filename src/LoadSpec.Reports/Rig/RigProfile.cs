using LoadSpec.Reports.Tables;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Rig;

/// <summary><c>rig-profile.csv</c>: the set-points of one period of each block, with how often it is played.</summary>
internal static class RigProfile
{
    // A multiple of 4, so that both peaks are set-points.
    private const int PointsPerPeriod = 100;

    public static void Write(RunResult result, Stream stream)
    {
        List<Point> points = [];
        foreach (SurfaceResult surface in result.Surfaces)
        {
            foreach ((int index, TestBlock block) in surface.Test.Blocks.Index())
            {
                for (int step = 0; step < PointsPerPeriod; step++)
                {
                    points.Add(new Point(surface, index + 1, block, step, surface.Test.LevelAt(block, (double)step / PointsPerPeriod)));
                }
            }
        }

        new OutputTable<Point>(points)
            .Text("surface", point => point.Surface.Name)
            .Number("programme_repeats", point => point.Surface.Test.Repeats)
            .Number("block", point => point.Number)
            .Number("block_periods", point => point.Block.Periods)
            .Number("period_s", point => 1 / point.Block.FrequencyHz)
            .Number("time_s", point => point.Step / (PointsPerPeriod * point.Block.FrequencyHz))
            .Number("angle_deg", point => point.Block.MeanAngleDeg + (point.Level * point.Block.StrokeDeg))
            .Number("torque_nm", point => point.Block.MeanTorqueNm + (point.Level * point.Block.TorqueNm))
            .Number("spring_rate_nm_per_deg", point => point.Block.SpringRateNmPerDeg)
            .Flag("plan_safe", point => point.Surface.Safe)
            .WriteCsv(stream);
    }

    private sealed record Point(SurfaceResult Surface, int Number, TestBlock Block, int Step, double Level);
}
