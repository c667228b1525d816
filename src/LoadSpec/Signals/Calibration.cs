namespace LoadSpec.Signals;

/// <summary>A table from logged to physical values: straight between its points, and along its end segments beyond them.</summary>
public sealed class Calibration
{
    private readonly double[] _logged;
    private readonly double[] _physical;

    /// <param name="points">Two or more, finite, in any order, whose logged values differ.</param>
    public Calibration(IEnumerable<(double Logged, double Physical)> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        Points = [.. points.OrderBy(point => point.Logged)];
        _logged = [.. Points.Select(point => point.Logged)];
        _physical = [.. Points.Select(point => point.Physical)];
        if (_logged.Length < 2 || _logged.Distinct().Count() < _logged.Length || !_logged.Concat(_physical).All(double.IsFinite))
        {
            throw new ArgumentException("Give two or more finite points whose logged values differ.", nameof(points));
        }
    }

    /// <summary>By rising logged value.</summary>
    public IReadOnlyList<(double Logged, double Physical)> Points { get; }

    /// <summary>Whether a logged value lies within the table, ends included.</summary>
    public bool Covers(double value) => value >= _logged[0] && value <= _logged[^1];

    /// <summary>The physical value of a logged one.</summary>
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
