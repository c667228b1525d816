using System.Text;

namespace LoadSpec.Logs.Tables;

/// <summary>Reads one requested channel: its numbers, its words, and the text that means "not sampled".</summary>
internal sealed class ValueColumn
{
    private const int MostExamples = 8;

    private readonly Body _body;
    private readonly bool _lenient;
    private readonly List<(string Text, double Value)> _words = [];

    public ValueColumn(TableLog log, Body body, ChannelRequest request)
    {
        _body = body;
        _lenient = request.Lenient;
        Index = request.Channel.Index;
        Numbers = new NumberColumn(log, body, request.Channel);
        foreach (string text in request.Missing)
        {
            _words.Add((text.Trim(), double.NaN));
            HasNumericMissing |= NumberText.PossibleMarks(Encoding.UTF8.GetBytes(text.Trim())) != Marks.None;
        }

        // The file's own numbering may be the reverse of the study's, so the two are never mixed.
        if ((request.Words ?? request.Channel.States) is { } words)
        {
            _words.AddRange(words.Select(word => (word.Key.Trim(), word.Value)));
        }
    }

    public int Index { get; }

    public NumberColumn Numbers { get; }

    /// <summary>Text such as "-999" means "not sampled", so even plain numbers must go through <see cref="Read"/>.</summary>
    public bool HasNumericMissing { get; }

    public ChannelTally Tally { get; } = new();

    /// <summary>Where its next sample goes in the <see cref="SampleBlock"/>.</summary>
    public int Next { get; set; }

    /// <summary>NaN where this row holds no sample.</summary>
    public double Read(ReadOnlySpan<byte> cell)
    {
        cell = Cells.Trim(cell);
        if (cell.IsEmpty)
        {
            return double.NaN;
        }

        if (HasNumericMissing && Word(cell) is double.NaN)
        {
            return NotSampled();
        }

        bool parsed = Numbers.TryParse(cell, out double value);
        if (parsed && double.IsFinite(value))
        {
            return value;
        }

        if ((Word(cell) ?? Cells.Boolean(cell) ?? (Cells.IsNaN(cell) ? double.NaN : null)) is double known)
        {
            return double.IsNaN(known) ? NotSampled() : known;
        }

        if (!_lenient)
        {
            throw _body.Error(Numbers.Channel, Problem(cell, parsed));
        }

        Tally.Text++;
        if (Tally.Examples.Count < MostExamples)
        {
            Tally.AddExample(Cells.Decode(cell));
        }

        return double.NaN;
    }

    private double NotSampled()
    {
        Tally.Missing++;
        return double.NaN;
    }

    private double? Word(ReadOnlySpan<byte> cell)
    {
        string? decoded = _words.Count == 0 || Ascii.IsValid(cell) ? null : Cells.Decode(cell);
        foreach ((string text, double value) in _words)
        {
            if (decoded?.Equals(text, StringComparison.OrdinalIgnoreCase) ?? Ascii.EqualsIgnoreCase(cell, text))
            {
                return value;
            }
        }

        return null;
    }

    private string Problem(ReadOnlySpan<byte> cell, bool overflows)
    {
        string quoted = Cells.Quote(cell);
        string fix = $"Correct it or, if it means \"not sampled\", add missing = [{quoted}] to this channel in the study.";
        return overflows || Cells.IsInfinity(cell) ? $"{quoted} is not a finite number. {fix}"
            : NumberText.PossibleMarks(cell) != Marks.None ? MarkEvidence.Conflict(cell, Numbers.Mark)
            : $"{quoted} is not a number. {fix}";
    }
}
