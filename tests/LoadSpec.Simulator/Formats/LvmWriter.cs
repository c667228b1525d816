namespace LoadSpec.Simulator.Formats;

/// <summary>Writes a LabVIEW measurement file of one segment, whose times are implied.</summary>
public static class LvmWriter
{
    /// <summary><paramref name="value"/> takes a column and a row.</summary>
    public static void Write(
        Stream stream, IReadOnlyList<(string Name, string Unit)> columns, double rateHz, long rows, Func<int, long, double> value)
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\r\n" };
        text.WriteLine("LabVIEW Measurement\t\r\nWriter_Version\t2\r\nReader_Version\t2\r\nSeparator\tTab\r\nDecimal_Separator\t.");
        text.WriteLine($"Multi_Headings\tNo\r\nX_Columns\tNo\r\n***End_of_Header***\t\r\n\t\r\nChannels\t{columns.Count}");
        Line("Samples", _ => Figures.Exact(rows));
        Line("Y_Unit_Label", column => columns[column].Unit);
        Line("X_Dimension", _ => "Time");
        Line("X0", _ => "0");
        Line("Delta_X", _ => Figures.Exact(1 / rateHz));
        text.WriteLine("***End_of_Header***");
        text.WriteLine($"X_Value\t{string.Join('\t', columns.Select(column => column.Name))}\tComment");
        for (long row = 0; row < rows; row++)
        {
            Line("", column => Figures.Exact(value(column, row)));
        }

        void Line(string tag, Func<int, string> cell) =>
            text.WriteLine($"{tag}\t{string.Join('\t', Enumerable.Range(0, columns.Count).Select(cell))}");
    }
}
