using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>The blocks that a rig can play within a test's torque and stroke, each as fast as it may.</summary>
internal sealed class Candidates(TestRequest request, double torqueNm, double strokeDeg)
{
    private const int LevelsOnEachSide = 10;
    private const int SpringReaches = 4;
    private const int ActiveStrokes = 7;

    /// <summary>Every swing between two levels of torque, at the full stroke and at each half of the one before.</summary>
    public IEnumerable<TestBlock> All()
    {
        for (int low = -LevelsOnEachSide; low <= LevelsOnEachSide; low++)
        {
            for (int high = request.Rig == RigKind.Spring ? low + 1 : low; high <= LevelsOnEachSide; high++)
            {
                (double lowNm, double highNm) = (torqueNm * low / LevelsOnEachSide, torqueNm * high / LevelsOnEachSide);
                for (int halvings = 0; halvings < (request.Rig == RigKind.Spring ? SpringReaches : ActiveStrokes); halvings++)
                {
                    yield return Between(lowNm, highNm, Math.ScaleB(strokeDeg, -halvings));
                }

                if (request.Rig == RigKind.Active && low < high)
                {
                    yield return Between(lowNm, highNm, reachDeg: 0);
                }
            }
        }
    }

    /// <summary>The one period with which each pass ends. It spans the torques of service, as far as the test's torque allows.</summary>
    public TestBlock Peak(ServiceLoads service) =>
        Between(Math.Clamp(service.TorqueRangeNm.Min, -torqueNm, 0), Math.Clamp(service.TorqueRangeNm.Max, 0, torqueNm), strokeDeg);

    /// <summary>A spring gives the larger torque at the reach, so it swings about a mean angle. An active rig swings about 0.</summary>
    private TestBlock Between(double lowNm, double highNm, double reachDeg)
    {
        double amplitudeNm = (highNm - lowNm) / 2, meanNm = (highNm + lowNm) / 2;
        double? springNmPerDeg = request.Rig == RigKind.Spring ? Math.Max(-lowNm, highNm) / reachDeg : null;
        double amplitudeDeg = amplitudeNm / springNmPerDeg ?? reachDeg;
        return new TestBlock
        {
            TorqueNm = amplitudeNm,
            MeanTorqueNm = meanNm,
            StrokeDeg = amplitudeDeg,
            MeanAngleDeg = meanNm / springNmPerDeg ?? 0,
            SpringRateNmPerDeg = springNmPerDeg,
            FrequencyHz = Math.Min(request.FrequencyHz, FastestHz(amplitudeDeg) ?? double.PositiveInfinity),
        };
    }

    private double? FastestHz(double amplitudeDeg) =>
        request.Wave == Wave.Square ? request.SquareSlewDegS / (4 * amplitudeDeg) : request.RateLimitDegS / (Math.Tau * amplitudeDeg);
}
