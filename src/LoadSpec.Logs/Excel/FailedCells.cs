namespace LoadSpec.Logs.Excel;

/// <summary>The cells of a sheet that hold an error, or a formula with no saved result. ExcelDataReader gives both as empty.</summary>
internal abstract class FailedCells : IDisposable
{
    /// <summary>The text that stands for a formula that was never calculated.</summary>
    public const string Uncalculated = "=formula with no saved result";

    /// <summary>A result of 0 may be only what the writer put in a formula's place.</summary>
    public virtual bool DoubtsZero => false;

    /// <summary>Such as "#DIV/0!"; null for any other cell. Rows count from 1 and must not go back; columns count from 0.</summary>
    public abstract string? At(long row, int column);

    public abstract void Dispose();
}
