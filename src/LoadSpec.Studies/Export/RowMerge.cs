using LoadSpec.Phases;
using LoadSpec.Signals;

namespace LoadSpec.Studies.Export;

/// <summary>Joins channels on their own clocks into rows: one for each time of a sample, and more where a channel repeats it.</summary>
internal sealed class RowMerge(LogColumn time, LogColumn? phase, IReadOnlyList<Flight> flights, IEnumerable<LogColumn> sampled)
{
    private readonly Cursor[] _cursors = [.. sampled.Select(column => new Cursor(column))];
    private int _flight, _span;

    /// <summary>Fills the columns' cells with the next rows, and says how many there were.</summary>
    public int Fill()
    {
        int row = 0;
        for (; row < time.Cells.Length; row++)
        {
            double timeS = double.PositiveInfinity;
            foreach (Cursor cursor in _cursors)
            {
                timeS = Math.Min(timeS, cursor.TimeS);
            }

            if (double.IsInfinity(timeS))
            {
                break;
            }

            time.Cells[row] = timeS;
            phase?.Cells[row] = LogColumn.CodeOf((int)PhaseAt(timeS));
            foreach (Cursor cursor in _cursors)
            {
                cursor.Column.Cells[row] = cursor.TimeS == timeS ? cursor.Take() : double.NaN;
            }
        }

        return row;
    }

    /// <summary>Lift-off and touchdown are airborne, and the boundary of two phases belongs to the later.</summary>
    private Phase PhaseAt(double timeS)
    {
        while (_flight < flights.Count && timeS > flights[_flight].EndS)
        {
            (_flight, _span) = (_flight + 1, 0);
        }

        if (_flight == flights.Count || timeS < flights[_flight].StartS)
        {
            return Phase.Ground;
        }

        IReadOnlyList<PhaseSpan> spans = flights[_flight].Phases;
        while (_span < spans.Count - 1 && timeS >= spans[_span].EndS)
        {
            _span++;
        }

        return spans[_span].Phase;
    }

    private sealed class Cursor
    {
        private readonly Series.Enumerator _blocks;
        private int _next;
        private double _value;

        public Cursor(LogColumn column)
        {
            (Column, _blocks) = (column, column.Samples!.GetEnumerator());
            Take();
        }

        public LogColumn Column { get; }

        /// <summary>Of the next sample; infinite after the last.</summary>
        public double TimeS { get; private set; }

        public double Take()
        {
            double taken = _value;
            if (_next == _blocks.Current.Length)
            {
                if (!_blocks.MoveNext())
                {
                    TimeS = double.PositiveInfinity;
                    return taken;
                }

                _next = 0;
            }

            SampleBlock block = _blocks.Current;
            (TimeS, _value) = (block.TimesS[_next], block.Values[_next++]);
            return taken;
        }
    }
}
