namespace LoadSpec.Damage;

/// <summary>
/// V = ∫ T_s^p·|dy|, in degrees: travel under the load of one side. With p = 3, or 10/3 for rollers, it is the fatigue of a bearing or
/// screw (ISO 281, ISO 3408-5). With p = 1 it is wear (Archard).
/// </summary>
/// <param name="Name">What results call it.</param>
/// <param name="Exponent">p, from 1 to 200.</param>
public sealed record MovingLoad(string Name, double Exponent) : MotionMode(Name)
{
    /// <summary>Over a smaller change the load is taken as steady, as the integral's two terms would cancel.</summary>
    internal const double LeastChange = 1e-7;

    public double Exponent { get; } = CheckedExponent(Exponent);

    public override string Law => $"moving {Figures.Exact(Exponent)}";

    public override double OfMove(double lengthDeg, double fromNm, double toNm)
    {
        double a = fromNm / ReferenceNm, b = toNm / ReferenceNm, p = Exponent;
        if (Math.Abs(b - a) < LeastChange)
        {
            return lengthDeg * Math.Pow(Math.Max((a + b) / 2, 0), p);
        }

        return lengthDeg * (Math.Pow(Math.Max(b, 0), p + 1) - Math.Pow(Math.Max(a, 0), p + 1)) / ((p + 1) * (b - a));
    }

    internal override Sides Sum(Moves moves, Powers powers) => powers.Integral(moves, ReferenceNm, Exponent);
}
