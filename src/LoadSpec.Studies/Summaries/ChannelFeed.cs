using LoadSpec.Logs;
using LoadSpec.Signals;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Summaries;

/// <summary>Takes one channel's samples as logged, removes those that the study says to, converts the rest, and counts both.</summary>
internal sealed class ChannelFeed
{
    /// <summary>No load, height or speed is this large, and sums of such values could overflow.</summary>
    private const double LargestValue = 1e100;

    private const int BufferLength = 1024;

    private readonly double[] _timesS = new double[BufferLength];
    private readonly double[] _values = new double[BufferLength];
    private readonly Dictionary<double, double> _states = [];
    private readonly string _file;
    private readonly bool _keepsBad;
    private long _logged, _filled, _invalid, _stateless, _extrapolated;

    /// <param name="spec">The channel in the study.</param>
    /// <param name="log">The log.</param>
    /// <param name="store">Where its series goes.</param>
    /// <param name="words">The numbers that the reader is to give for words in this channel. The spec's own are added.</param>
    /// <param name="keepsBad">For a validity channel: keep every sample, as 1 if it is good and 0 if it is bad.</param>
    public ChannelFeed(ChannelSpec spec, FlightLog log, SeriesStore store, Dictionary<string, double> words, bool keepsBad)
    {
        (Spec, _file, _keepsBad) = (spec, log.Name, keepsBad);
        Channel = log.Find(spec.Name);
        Series = new Series(store);
        UnitFactor = spec.Quantity is { } quantity ? FindUnit(quantity) : 1;
        foreach ((_, double state, object[] logged) in spec.States)
        {
            foreach (object value in logged)
            {
                // A word gets a number that no recorder writes.
                _states[value is string word ? (words.TryAdd(word, -1e90 * (words.Count + 1)), words[word]).Item2 : (double)value] = state;
            }
        }
    }

    public ChannelSpec Spec { get; }

    public Channel Channel { get; }

    /// <summary>From the channel's unit to the library's.</summary>
    public double UnitFactor { get; }

    public Series Series { get; set; }

    /// <summary>Set where the study and the log disagree on the unit.</summary>
    public string? UnitWarning { get; private set; }

    private SortedDictionary<string, long> RemovedLater { get; } = new(StringComparer.Ordinal);

    public void Add(ReadOnlySpan<double> timesS, ReadOnlySpan<double> logged)
    {
        _logged += logged.Length;
        for (int done = 0; done < logged.Length; done += BufferLength)
        {
            int length = Math.Min(BufferLength, logged.Length - done);
            AddBlock(timesS.Slice(done, length), logged.Slice(done, length));
        }
    }

    /// <summary>Puts a series with fewer samples in place of this one, and counts the loss under <paramref name="rule"/>.</summary>
    public void Narrow(string rule, Series kept)
    {
        RemovedLater[rule] = Series.Count - kept.Count;
        Series = kept;
    }

    /// <param name="missing">The cells that the reader passed over as "not sampled" text.</param>
    public Results.ChannelAudit Audit(long missing)
    {
        SortedDictionary<string, long> removed = new(RemovedLater, StringComparer.Ordinal);
        Note("missing", missing, isRule: false);
        Note("fill", _filled, Spec.Fill.Length > 0);
        Note("valid", _invalid, Spec.Valid is not null);
        Note(_keepsBad ? "bad" : "unlisted_state", _stateless, isRule: false);
        return new Results.ChannelAudit
        {
            Key = Spec.Key,
            Channel = Channel.Name,
            Samples = _logged + missing,
            Kept = _logged + missing - removed.Values.Sum(),
            Removed = removed,
            BeyondCalibration = Spec.Calibration is null ? null : _extrapolated,
        };

        void Note(string rule, long count, bool isRule)
        {
            if (isRule || count > 0)
            {
                removed[rule] = count;
            }
        }
    }

    private void AddBlock(ReadOnlySpan<double> timesS, ReadOnlySpan<double> logged)
    {
        var range = Extremes.Of(logged);
        Span<double> values = _values.AsSpan(0, logged.Length);
        if (Spec.Quantity is not null && Spec.Calibration is null && IsClean(range))
        {
            CheckSize(Convert(range.Min), timesS[0]);
            CheckSize(Convert(range.Max), timesS[0]);
            bool asLogged = !Spec.IsRescaled && UnitFactor == 1;
            (double scale, double offset, double factor) = (Spec.Scale, Spec.Offset, UnitFactor);
            for (int i = 0; !asLogged && i < values.Length; i++)
            {
                values[i] = ((logged[i] * scale) + offset) * factor;
            }

            Series.Append(timesS, asLogged ? logged : values);
            return;
        }

        int kept = 0;
        for (int i = 0; i < logged.Length; i++)
        {
            double value = Clean(logged[i]);
            (_timesS[kept], _values[kept]) = (timesS[i], double.IsNaN(value) ? 0 : CheckSize(value, timesS[i]));
            kept += double.IsNaN(value) && !_keepsBad ? 0 : 1;
        }

        Series.Append(_timesS.AsSpan(0, kept), _values.AsSpan(0, kept));
    }

    private bool IsClean(Extremes range) =>
        (Spec.Valid is not { } valid || (range.Min >= valid.Min && range.Max <= valid.Max))
        && !Spec.IsFill(range.Min) && !Spec.IsFill(range.Max) && !Spec.Fill.AsSpan().ContainsAnyInRange(range.Min, range.Max);

    /// <summary>The converted value, or NaN where it is removed.</summary>
    private double Clean(double logged)
    {
        if (Spec.IsFill(logged))
        {
            return Removed(ref _filled);
        }

        if (Spec.Valid is { } valid && (logged < valid.Min || logged > valid.Max))
        {
            return Removed(ref _invalid);
        }

        if (Spec.Quantity is not null)
        {
            _extrapolated += Spec.Calibration?.Covers(logged) is false ? 1 : 0;
            return Convert(logged);
        }

        bool isListed = _states.TryGetValue(logged, out double state);
        if (_keepsBad)
        {
            // Where good values are listed, every other is bad; else every unlisted one is good.
            return (isListed ? state == 1 : !_states.ContainsValue(1)) ? 1 : Removed(ref _stateless);
        }

        return isListed ? state : Removed(ref _stateless);
    }

    private static double Removed(ref long count)
    {
        count++;
        return double.NaN;
    }

    private double Convert(double logged) => (Spec.Calibration?.Apply(logged) ?? ((logged * Spec.Scale) + Spec.Offset)) * UnitFactor;

    private double CheckSize(double value, double timeS) => Math.Abs(value) <= LargestValue ? value : throw new LogException(
        _file,
        $"channel \"{Channel.Name}\", from {Figures.Round(timeS, 6)} s",
        $"a value of {Figures.Round(value)} cannot be a measurement. Leave it out with valid or fill in {Spec.Key}.");

    private double FindUnit(Quantity quantity)
    {
        double logs = 0;
        bool logKnows = Channel.Unit is { } unit && Units.TryFactor(unit, quantity, out logs);
        if (Spec.Unit is not null && Units.TryFactor(Spec.Unit, quantity, out double studys))
        {
            UnitWarning = logKnows && logs != studys && !Spec.IsRescaled
                ? $"The log gives \"{Channel.Name}\" in {Channel.Unit}, but the study says {Spec.Unit}, which was used. "
                    + $"Check {Spec.Key}.unit."
                : null;
            return studys;
        }

        string cause = string.IsNullOrEmpty(Channel.Unit)
            ? "it has no unit"
            : $"its unit \"{Channel.Unit}\" is not one of {Spelling.Word(quantity)}";
        return logKnows ? logs : throw new LogException(
            _file,
            $"channel \"{Channel.Name}\"",
            $"{cause}. Give one in the study, "
            + $"as {Spec.Key[(Spec.Key.LastIndexOf('.') + 1)..]} = {{ name = \"{Spec.Name}\", unit = \"…\" }}, "
            + $"with one of {Spelling.Quoted(Units.Examples(quantity))}.");
    }
}
