using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>A period that starts at its mean and rises first. Levels are shares of the amplitude.</summary>
/// <param name="Wave">The shape.</param>
/// <param name="Rise">For a square wave, the share of a period from neutral to the end of the stroke: 1/4 at most.</param>
internal readonly record struct TestWave(Wave Wave, double Rise)
{
    public static TestWave Of(Wave wave, double frequencyHz, double? strokeDeg, double? slewDegS)
    {
        // At a standstill nothing sets the slope of the torque, which then rises and falls evenly.
        bool dwells = wave == Wave.Square && strokeDeg > 0;
        return new(wave, dwells ? strokeDeg!.Value / slewDegS!.Value * frequencyHz : 0.25);
    }

    /// <summary>The level, from −1 to 1, at a share of the period from 0 to 1.</summary>
    public double At(double phase)
    {
        double triangle = phase switch
        {
            <= 0.25 => phase,
            <= 0.75 => 0.5 - phase,
            _ => phase - 1,
        };
        return Wave == Wave.Sine ? double.SinPi(2 * triangle) : Math.Clamp(triangle / Rise, -1, 1);
    }

    /// <summary>The share of the time for which the level is below <paramref name="level"/>.</summary>
    public double TimeBelow(double level) => 0.5 + double.CopySign(TimeUpTo(Math.Abs(level)) / 2, level);

    /// <summary>The share of the time for which the magnitude is at most <paramref name="level"/>.</summary>
    private double TimeUpTo(double level)
    {
        if (level >= 1 - 1e-12)
        {
            return 1;
        }

        return Wave == Wave.Sine ? 2 * double.AsinPi(level) : 4 * Rise * level;
    }
}
