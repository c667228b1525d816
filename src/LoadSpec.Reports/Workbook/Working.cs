using LoadSpec.Damage;
using LoadSpec.Reports.Workbook.Xlsx;

namespace LoadSpec.Reports.Workbook;

/// <summary>
/// A sheet of labelled figures: a name, one value or one for each mode, and where it comes from. Each line gives its address.
/// </summary>
internal sealed class Working(string name)
{
    public const string Key =
        "Yellow, boxed cells are inputs. Grey cells are figures from the run, which follow no input. The rest are formulas.";

    public Sheet Sheet { get; } = new(name, 34, 16, 16, 64);

    public string Add(string label, Cell value, string source = "")
    {
        Sheet.Row(label, value, Cell.Blank, Cell.Of(source, Look.Note));
        return $"$B${Sheet.NextRow - 1}";
    }

    /// <summary>An input, with the plan's own value beside it.</summary>
    public (string Now, string Planned) AddInput(string label, double value, InputRule rule, string source = "")
    {
        Sheet.Row(label, Cell.Input(value, rule), Cell.Fixed(value), Cell.Of(source, Look.Note));
        return ($"$B${Sheet.NextRow - 1}", $"$C${Sheet.NextRow - 1}");
    }

    public ModeCells AddByMode(string label, Func<FailureMode, Cell> value, string source = "")
    {
        Sheet.Row(label, value(FailureMode.Pitting), value(FailureMode.Bending), Cell.Of(source, Look.Note));
        return new($"$B${Sheet.NextRow - 1}", $"$C${Sheet.NextRow - 1}");
    }
}

/// <summary>The addresses of a figure in the two modes.</summary>
internal sealed record ModeCells(string Pitting, string Bending)
{
    public string this[FailureMode mode] => mode == FailureMode.Pitting ? Pitting : Bending;

    public ModeCells On(Sheet sheet) => new(sheet.Qualified(Pitting), sheet.Qualified(Bending));

    /// <summary>
    /// share·ratio^p, for a ratio from 0 to 1. LibreOffice takes a power that underflows for an error, so those are set to 0.
    /// </summary>
    public string Weighted(FailureMode mode, string weight, string ratio) =>
        $"IF({ratio}>1E-250^(1/{this[mode]}),{weight}*{ratio}^{this[mode]},0)";
}
