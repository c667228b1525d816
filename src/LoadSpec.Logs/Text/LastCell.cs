using CsvHelper;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Text;

/// <summary>Judges a last cell with no line end by the cells above it: "13.4" may be whole, or part of "13.499".</summary>
internal static class LastCell
{
    /// <summary>With fewer cells above, what they have in common may be chance.</summary>
    private const int Enough = 20;

    public static bool LooksCutOff(TextStream text, CsvReaderOptions dialect, int cellsInRow)
    {
        ReadOnlyMemory<byte> tail = text.Tail;
        tail = text.Position > tail.Length ? tail[(tail.Span.IndexOfAny((byte)'\n', (byte)'\r') + 1)..] : tail;
        List<byte[]> above = [];
        byte[] last = [];
        using (var csv = CsvReader.Create(tail, dialect with { AllowLineBreaksInQuotes = false }))
        {
            while (csv.Read())
            {
                if (Cells.Classify(last, out _).IsValue())
                {
                    above.Add(last);
                }

                last = Cells.Trim(csv.GetSpan(cellsInRow - 1)).ToArray();
            }
        }

        if (last.Length == 0 || above.Count == 0)
        {
            return false;
        }

        if (NumberText.PossibleMarks(above[^1]) == Marks.None)
        {
            return last.Length < above.Min(cell => cell.Length);
        }

        bool stopsShort = last[^1] is (byte)'.' or (byte)',' or (byte)'-' or (byte)'+' or (byte)'e' or (byte)'E'
            && NumberText.PossibleMarks([.. last, (byte)'0']) != Marks.None && above[^1][^1] != last[^1];
        above.RemoveAll(cell => NumberText.PossibleMarks(cell) == Marks.None);
        return stopsShort || (NumberText.PossibleMarks(last) != Marks.None && (LacksDecimals(last, above) || Leaps(last, above)));
    }

    private static bool LacksDecimals(byte[] last, List<byte[]> above)
    {
        int fewest = above.Min(AfterMark);

        // Only a fixed format writes the zero of "2.50".
        bool isFixed = above.TrueForAll(cell => AfterMark(cell) == fewest)
            && (above.Count >= Enough || above.Exists(cell => cell[^1] == '0' || cell.AsSpan().ContainsAny((byte)'e', (byte)'E')));
        return AfterMark(last) < fewest && (isFixed || above.Count >= 5 * Enough);
    }

    /// <summary>A number that lost whole digits or its exponent lies far from a signal that has moved in small steps.</summary>
    private static bool Leaps(byte[] last, List<byte[]> above)
    {
        if (above.Count < Enough || last.Length >= above[^1].Length)
        {
            return false;
        }

        Marks mark = above.Exists(cell => NumberText.PossibleMarks(cell) == Marks.Comma) ? Marks.Comma : Marks.Point;
        double[] values = [.. above.Append(last).Select(cell => NumberText.TryParse(cell, mark, out double value) ? value : 0)];
        double largestStep = Enumerable.Range(1, values.Length - 2).Max(i => Math.Abs(values[i] - values[i - 1]));
        return Math.Abs(values[^1] - values[^2]) > 4 * largestStep;
    }

    /// <summary>The length from the decimal mark on, exponent included.</summary>
    private static int AfterMark(byte[] number) =>
        number.AsSpan().LastIndexOfAny((byte)'.', (byte)',') is >= 0 and int at ? number.Length - at : 0;
}
