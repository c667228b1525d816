namespace LoadSpec.Signals;

/// <summary>A table from logged to physical values: straight between its points, and along its end segments beyond them.</summary>
internal sealed class Calibration
{
    private readonly double[] _logged;
    private readonly double[] _physical;

    /// <summary>Two points or more, in any order, whose logged values differ.</summary>
    public Calibration(IEnumerable<(double Logged, double Physical)> points)
    {
        Points = [.. points.OrderBy(point => point.Logged)];
        _logged = [.. Points.Select(point => point.Logged)];
        _physical = [.. Points.Select(point => point.Physical)];
    }

    public IReadOnlyList<(double Logged, double Physical)> Points { get; }

    public bool Covers(double value) => value >= _logged[0] && value <= _logged[^1];

    public double Apply(double value)
    {
        int found = Array.BinarySearch(_logged, value);
        if (found >= 0)
        {
            return _physical[found];
        }

        int upper = Math.Clamp(~found, 1, _logged.Length - 1), lower = upper - 1;
        return _physical[lower] + ((_physical[upper] - _physical[lower]) * (value - _logged[lower]) / (_logged[upper] - _logged[lower]));
    }
}
