namespace LoadSpec.Logs.Tables;

/// <summary>Reads the numbers of one column under one decimal mark, which it settles when a cell first needs it.</summary>
internal sealed class NumberColumn
{
    private readonly TableLog _log;
    private readonly Body _body;

    public NumberColumn(TableLog log, Body body, Channel channel)
    {
        _log = log;
        _body = body;
        Channel = channel;
        Settle(log.StatedMark != Marks.None ? log.StatedMark : log.Layout.Evidence.Of(channel.Index));
    }

    public Channel Channel { get; }

    public Marks Mark { get; private set; }

    /// <summary>The mark for <see cref="PlainNumber"/>.</summary>
    public byte PlainMark { get; private set; }

    /// <summary>Parses this row's cell, given trimmed. The value may be infinite or NaN.</summary>
    /// <exception cref="LogException">It has two readings.</exception>
    public bool TryParse(ReadOnlySpan<byte> cell, out double value) =>
        PlainNumber.TryParse(cell, PlainMark, out value)
        || (Mark == Marks.Point && !cell.Contains((byte)',') && _body.Rows.TryParse(Channel.Index, out value))
        || NumberText.TryParse(cell, MarkFor(cell), out value);

    public Marks MarkFor(ReadOnlySpan<byte> cell)
    {
        if (_body.Rows.IsTyped(Channel.Index))
        {
            return Marks.Point;
        }

        if (Mark == Marks.None && NumberText.HasMark(cell))
        {
            Marks mark = NumberText.PossibleMarks(cell);
            if (mark == Marks.Either)
            {
                mark = _log.WholeEvidence.Of(Channel.Index);
                mark = mark != Marks.None ? mark : MarkEvidence.LastResort(cell, _log.Layout.Grid);
                mark = mark != Marks.None ? mark : throw _body.Error(Channel, MarkEvidence.Ambiguity(cell));
            }

            Settle(mark);
        }

        return Mark == Marks.None ? Marks.Point : Mark;
    }

    private void Settle(Marks mark)
    {
        Mark = mark;
        PlainMark = mark switch { Marks.Point => (byte)'.', Marks.Comma => (byte)',', _ => PlainNumber.NoMark };
    }
}
