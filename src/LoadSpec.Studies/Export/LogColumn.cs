using LoadSpec.Signals;

namespace LoadSpec.Studies.Export;

/// <summary>A column of a <see cref="LogTable"/>, with its cells in the present block of rows.</summary>
public sealed class LogColumn
{
    // A word is held as a multiple of this, which no recorder writes.
    private const double WordCode = -1e90;

    private readonly IReadOnlyList<string> _words;

    internal LogColumn(string name, string? unit, Series? samples, IReadOnlyList<string>? words = null) =>
        (Name, Unit, Samples, _words) = (name, unit, samples, words ?? []);

    public string Name { get; internal set; }

    /// <summary>Null where it has none.</summary>
    public string? Unit { get; }

    /// <summary>The name and the unit, as loadspec reads them back: "altitude (m)".</summary>
    public string Heading => string.IsNullOrEmpty(Unit) ? Name : $"{Name} ({Unit})";

    /// <summary>Some of its cells, or all, hold text.</summary>
    public bool HasText => _words.Count > 0;

    /// <summary>Null for a column that is worked out from the row's time.</summary>
    internal Series? Samples { get; }

    /// <summary>NaN where a row has no sample.</summary>
    internal double[] Cells { get; set; } = [];

    /// <summary>Null where the cell is empty or holds text.</summary>
    /// <param name="row">Within the block, from 0.</param>
    public double? Number(int row) => double.IsNaN(Cell(row)) || Text(row) is not null ? null : Cells[row];

    /// <summary>Null where the cell is empty or holds a number.</summary>
    /// <param name="row">Within the block, from 0.</param>
    public string? Text(int row)
    {
        double word = Math.Round(Cell(row) / WordCode) - 1;
        return word >= 0 && word < _words.Count && Cells[row] == CodeOf((int)word) ? _words[(int)word] : null;
    }

    internal static double CodeOf(int word) => WordCode * (word + 1);

    private double Cell(int row)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, Cells.Length);
        return Cells[row];
    }
}
