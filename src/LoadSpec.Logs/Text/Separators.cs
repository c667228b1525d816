using CsvHelper;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Text;

/// <summary>Finds what parts the cells, from the first lines of a file.</summary>
internal static class Separators
{
    /// <summary>For a file of one column: a character that text does not hold.</summary>
    public const char None = '\x1F';

    /// <summary>So many lines at the end of the sample are taken to be data.</summary>
    public const int LinesJudged = 24;

    /// <summary>Where two part the lines equally well, the earlier is meant: it is the less likely within a cell.</summary>
    private const string Candidates = "\t;|, ";

    public static char Find(string file, ReadOnlyMemory<byte> sample, LogOptions options)
    {
        sample = sample.Span.StartsWith("\uFEFF"u8) ? sample[3..] : sample;
        if (sample.Span is [_, _, _, _, (byte)'\t' or (> 0x20 and < 0x7F and not (byte)'"'), (byte)'\r' or (byte)'\n', ..]
            && Cells.Is(sample.Span[..4], "sep="u8))
        {
            return (char)sample.Span[4];
        }

        string present = "";
        foreach (char candidate in Candidates)
        {
            present += IsInLastLines(sample.Span, candidate) ? candidate : "";
        }

        char best = present is [not ' ' and char only] ? only : Best(WithoutTitles(sample), present);
        bool isOneColumn = best is ',' or ' ' && (options.HeaderLine is int line
            ? Line(sample.Span, line) is { IsEmpty: false } names && !names.Contains((byte)best)
            : IsOneColumn(file, sample.Span, best, MarkEvidence.Stated(file, options)));
        return isOneColumn ? None : best;
    }

    public static bool StartsWithNumber(ReadOnlySpan<byte> line) => line.TrimStart("\"+-.,;| \t"u8) is [>= (byte)'0' and <= (byte)'9', ..];

    /// <summary>The last line that is not blank, without the spaces around it; empty where there is none.</summary>
    public static ReadOnlySpan<byte> TakeLastLine(scoped ref ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> rest = text.TrimEnd("\r\n "u8);
        int start = rest.LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
        text = rest[..start];
        return rest[start..].TrimStart((byte)' ');
    }

    /// <summary>The last lines that start with a number, and the one above them; everything where there is no such run.</summary>
    private static ReadOnlyMemory<byte> WithoutTitles(ReadOnlyMemory<byte> sample)
    {
        ReadOnlySpan<byte> above = sample.Span;
        int lines = 0;
        while (StartsWithNumber(TakeLastLine(ref above)) && lines < LinesJudged)
        {
            lines++;
        }

        return lines >= 2 && sample.Span[above.Length..].Count((byte)'"') % 2 == 0 ? sample[above.Length..] : sample;
    }

    private static ReadOnlySpan<byte> Line(ReadOnlySpan<byte> sample, int number)
    {
        foreach (Range line in sample.Split(sample.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r'))
        {
            if (--number == 0)
            {
                return Cells.Trim(sample[line]);
            }
        }

        return [];
    }

    private static bool IsInLastLines(ReadOnlySpan<byte> sample, char candidate)
    {
        for (int lines = 0; lines < LinesJudged && !sample.IsEmpty; lines++)
        {
            if (TakeLastLine(ref sample).Contains((byte)candidate))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The one that gives the most rows of one length, and leaves the least text that is no number, date or clock time.</summary>
    private static char Best(ReadOnlyMemory<byte> sample, string candidates)
    {
        (char Separator, double Score) best = (None, 0);
        foreach (char candidate in candidates)
        {
            (double evenness, double values) = Judge(sample, candidate);

            // Any sentence has spaces.
            if (evenness + values > best.Score && (candidate != ' ' || values > (best.Score > 0 ? 0.5 : 0.1)))
            {
                best = (candidate, evenness + values);
            }
        }

        return best.Separator;
    }

    private static (double Evenness, double Values) Judge(ReadOnlyMemory<byte> sample, char separator)
    {
        using var text = new TextStream(new MemoryStream(sample.ToArray()), spaced: separator == ' ');
        using var csv = CsvReader.Create(text, CsvRows.Dialect(separator, trim: separator != ' ') with { MaxRecordSize = null });
        Dictionary<int, int> rowsOfLength = [];
        int rows = 0, evenRows = 0;
        double shares = 0;
        while (csv.Read())
        {
            if (Cells.Trim(csv.RawRecord) is [] or [(byte)'#', (byte)' ', ..])
            {
                continue;
            }

            rows++;
            int length = csv.FieldCount - (separator == ' ' && csv.RawRecord[^1] == ' ' ? 1 : 0), values = 0, all = 0;
            for (int i = 0; i < length && length > 1; i++)
            {
                ReadOnlySpan<byte> cell = Cells.Trim(csv.GetSpan(i));
                all += cell.Length;
                values += Cells.Classify(cell, out _).IsValue() ? cell.Length : 0;
            }

            shares += all == 0 ? 0 : (double)values / all;
            evenRows = length > 1 ? Math.Max(evenRows, rowsOfLength[length] = rowsOfLength.GetValueOrDefault(length) + 1) : evenRows;
        }

        return rows == 0 ? (0, 0) : ((double)evenRows / rows, shares / rows);
    }

    /// <summary>Lines such as "1,5" or "1 250" are two cells or one number. The header says which; failing that, the lines may.</summary>
    private static bool IsOneColumn(string file, ReadOnlySpan<byte> sample, char separator, Marks stated)
    {
        ReadOnlySpan<byte> header = [], example = [];
        bool started = false, proven = false;
        int openQuotes = 0;
        foreach (Range range in sample.SplitAny((byte)'\n', (byte)'\r'))
        {
            ReadOnlySpan<byte> line = Cells.Trim(sample[range]);
            line = line is [(byte)'"', .. var inside, (byte)'"'] && !inside.Contains((byte)'"') ? "name"u8 : line;
            int at = line.IndexOf((byte)separator);
            CellKind kind = Cells.Classify(line, out Marks marks);
            if (kind.IsValue())
            {
                if (!started && header.Contains((byte)separator))
                {
                    return false;
                }

                // No whole number is written "05" or "-0", and a last line may have lost its second cell.
                started = true;
                example = example.IsEmpty && at >= 0 ? line : example;
                proven |= at < 0 ? range.End.Value < sample.Length
                    : marks == Marks.None || line[at..] is [_, (byte)'0', >= (byte)'0', ..] || line.StartsWith("-0,"u8);
            }
            else if (at >= 0 && (started ? line[0] != '#' : Cells.Classify(line[..at], out _).IsValue()))
            {
                return false;
            }
            else if (!started && !line.IsEmpty)
            {
                // A name may wrap within its quotes, as a spreadsheet's cell does.
                bool wraps = openQuotes % 2 == 1 && header.IndexOf([(byte)separator, (byte)'"']) >= 0;
                openQuotes = (wraps ? openQuotes : 0) + line.Count((byte)'"');
                header = wraps ? header : line;
            }
        }

        if (!started || example.IsEmpty || proven || (!header.IsEmpty && header[0] != '#'))
        {
            return started;
        }

        return stated != Marks.None && separator == ',' ? stated == Marks.Comma : throw new LogException(
            file,
            null,
            $"{Cells.Quote(example)} could be two cells or one number, and there is no header to say which. "
            + "Add a line of names, or in the study set "
            + $"format.separator = \"{separator}\" for two cells or \";\" for one number.");
    }
}
