namespace LoadSpec.Reliability.Life;

internal static class Roots
{
    /// <summary>Where a rising function crosses 0 above x = 0, to 1e-14 relative. Bisection, as tails are flat to the last digit.</summary>
    public static double Positive(Func<double, double> rising, double guess)
    {
        double low = guess, high = guess;
        while (low > 1e-300 && rising(low) > 0)
        {
            (low, high) = (low / 2, low);
        }

        while (high < 1e300 && rising(high) < 0)
        {
            (low, high) = (high, high * 2);
        }

        while (high - low > 1e-14 * high)
        {
            double middle = (low + high) / 2;
            (low, high) = rising(middle) < 0 ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }
}
