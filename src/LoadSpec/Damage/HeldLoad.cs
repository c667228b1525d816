using System.Runtime.CompilerServices;
using LoadSpec.Rainflow;

namespace LoadSpec.Damage;

/// <summary>W = Σ n·|T_s(high) − T_s(low)|^p, with T_s the torque that loads one side. A ripple counts by its range.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Exponent">p, from 1 to 200.</param>
public sealed record HeldLoad(string Name, double Exponent) : CycleMode(Name)
{
    public double Exponent { get; } = CheckedExponent(Exponent);

    public override string Law => $"held {Figures.Exact(Exponent)}";

    public override double OfCycle(double lowNm, double highNm) => Math.Pow(Pulse(lowNm, highNm) / ReferenceNm, Exponent);

    internal override Sides Sum(CycleBlock cycles, Powers powers) => new(Sum(cycles, 1, powers), Sum(cycles, -1, powers));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Pulse(double fromNm, double toNm) => Math.Abs(double.MaxNative(toNm, 0) - double.MaxNative(fromNm, 0));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Sum(CycleBlock cycles, int side, Powers powers)
    {
        ReadOnlySpan<double> fromNm = cycles.From, toNm = cycles.To;
        Span<double> loads = powers.Bases;
        double scale = side / ReferenceNm;
        int count = 0;
        for (int i = 0; i < fromNm.Length; i++)
        {
            double load = Pulse(fromNm[i] * scale, toNm[i] * scale);
            loads[count] = load;
            count += load > 0 ? 1 : 0;
        }

        return powers.Sum(count, Exponent);
    }
}
