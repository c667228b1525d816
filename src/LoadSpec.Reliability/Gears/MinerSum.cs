namespace LoadSpec.Reliability.Gears;

/// <summary>The Palmgren-Miner rule as ISO 6336-6 applies it.</summary>
internal static class MinerSum
{
    /// <summary>U, with every stress multiplied by <paramref name="factor"/>.</summary>
    public static double Damage(IReadOnlyList<StressBin> bins, double factor = 1)
    {
        double sum = 0;
        for (int i = 0; i < bins.Count; i++)
        {
            StressBin bin = bins[i];
            sum += bin.Cycles / bin.Curve.CyclesAt(factor * bin.StressMpa);
        }

        return sum;
    }

    /// <summary>The factor on stress that makes U = 1. By bisection, as U jumps where a stress crosses a flat endurance limit.</summary>
    public static double SafetyFactor(IReadOnlyList<StressBin> bins)
    {
        double low = -50, high = 50;
        while (high - low > 1e-12)
        {
            double middle = (low + high) / 2;
            (low, high) = Damage(bins, Math.Exp(middle)) > 1 ? (low, middle) : (middle, high);
        }

        return Math.Exp(low);
    }

    /// <summary>Annex A: carries cycles down the bins until they reach <paramref name="referenceCycles"/>. No bin may be empty.</summary>
    public static double EquivalentTorque(IEnumerable<(double Torque, double Cycles)> bins, double exponent, double referenceCycles)
    {
        double above = 0, carried = 0;
        foreach ((double torque, double cycles) in bins.OrderByDescending(bin => bin.Torque))
        {
            if (carried == 0 && cycles >= referenceCycles)
            {
                return torque;
            }

            // In logarithms, as a ratio of torques to the power of 84 can overflow.
            double logCarried = carried == 0 ? double.NegativeInfinity : Math.Log(carried) + exponent * Math.Log(above / torque);
            double logTotal = logCarried > 600 ? logCarried : Math.Log(cycles + Math.Exp(logCarried));
            if (carried > 0 && logTotal >= Math.Log(referenceCycles))
            {
                double slope = Math.Log(above / torque) / (logTotal - Math.Log(carried));
                return torque * Math.Exp(slope * (logTotal - Math.Log(referenceCycles)));
            }

            (above, carried) = (torque, Math.Exp(logTotal));
        }

        return above * Math.Pow(carried / referenceCycles, 1 / exponent);
    }
}

/// <summary>Each bin has its own curve, as the lubricant film depends on its speed.</summary>
internal sealed record StressBin(double StressMpa, double Cycles, LifeCurve Curve);
