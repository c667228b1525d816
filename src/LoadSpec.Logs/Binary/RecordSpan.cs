namespace LoadSpec.Logs.Binary;

/// <summary>
/// When a log of timed records begins and ends. A logger starts with each series' latest record, which may date from power-up or
/// from an earlier one, and must not stretch the log.
/// </summary>
internal sealed class RecordSpan
{
    /// <summary>How far a record may lie before the start that the log states, and outside all the series whose time moves.</summary>
    private const long StaleUs = 1_000_000, StrayUs = 10_000_000;

    private readonly List<Extent> _series = [];

    /// <summary>Takes one pass.</summary>
    public RecordSpan(RecordScanner scanner)
    {
        while (scanner.Next(out int series, out long timeUs, out _))
        {
            if (series == _series.Count)
            {
                _series.Add(new Extent(timeUs));
            }

            _series[series].Add(timeUs, isBeforeStart: timeUs < scanner.StartUs - StaleUs);
        }

        List<Extent> moving = _series.FindAll(extent => extent.Moves);
        long? movingFromUs = moving.Min(extent => (long?)extent.FirstUs);
        LatestUs = moving.Max(extent => (long?)extent.LastUs) ?? long.MaxValue;

        // A start that comes after all that moves is on some other clock.
        bool isStartTrue = scanner.StartUs > 0 && (moving.Count > 0 ? moving : _series).Exists(extent => extent.FirstFreshUs is not null);
        StaleBeforeUs = isStartTrue ? scanner.StartUs - StaleUs : (movingFromUs ?? 0) - StrayUs;
        FirstUs = _series.Select(extent => isStartTrue ? extent.FirstFreshUs : extent.FirstUs).Where(us => us >= StaleBeforeUs).Min() ?? 0;
    }

    /// <summary>Time 0.</summary>
    public long FirstUs { get; }

    public long StaleBeforeUs { get; }

    private long LatestUs { get; }

    /// <summary>Its time stands still, well after the end, as that of PX4's stored mission may.</summary>
    public bool IsStray(int series) => _series[series].LastUs - StrayUs > LatestUs;

    private sealed class Extent(long firstUs)
    {
        public long FirstUs => firstUs;

        /// <summary>The first that is not before the start that the log states.</summary>
        public long? FirstFreshUs { get; private set; }

        public long LastUs { get; private set; }

        public bool Moves { get; private set; }

        public void Add(long timeUs, bool isBeforeStart)
        {
            FirstFreshUs ??= isBeforeStart ? null : timeUs;
            LastUs = Math.Max(LastUs, timeUs);
            Moves |= timeUs != firstUs;
        }
    }
}
