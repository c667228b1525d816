namespace LoadSpec.Planning;

/// <summary>
/// Lets an angle turn back only for a swing above a gate. Unlike a wider deadband, it takes nothing off the swings that it keeps.
/// </summary>
internal sealed class Ratchet
{
    private int _way;

    /// <summary>The last angle that it gave, which is the furthest of the present swing.</summary>
    public double? Last { get; private set; }

    /// <summary>Continues the history, in place.</summary>
    public void Apply(Span<double> anglesDeg, double gateDeg)
    {
        double furthestDeg = Last ?? anglesDeg[0];
        int settled = 0;
        for (int i = 0; i < anglesDeg.Length; i++)
        {
            double stepDeg = anglesDeg[i] - furthestDeg;
            if (_way * stepDeg > 0)
            {
                anglesDeg[settled..i].Fill(furthestDeg);
                (furthestDeg, settled) = (anglesDeg[i], i + 1);
            }
            else if (Math.Abs(stepDeg) > gateDeg)
            {
                // The turn was real, so go over the samples since then again, the new way.
                (_way, i) = (Math.Sign(stepDeg), settled - 1);
            }
        }

        anglesDeg[settled..].Fill(furthestDeg);
        Last = furthestDeg;
    }
}
