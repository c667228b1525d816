using LoadSpec.Logs;
using LoadSpec.Signals;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Inspection;

/// <summary>A setting that the file leaves open, and that only its owner can give.</summary>
/// <param name="Key">Its study key.</param>
/// <param name="Problem">What the reader said of it.</param>
/// <param name="Assumed">What stood in for it, in words.</param>
internal sealed record OpenQuestion(string Key, string Problem, string Assumed);

/// <summary>One pass over every channel of a log. Where the reader asks for a setting, one is assumed and the question is kept.</summary>
internal sealed class LogSurvey : IDisposable
{
    public const string DecimalKey = "format.decimal", DateOrderKey = "format.date_order";
    public const string TimeUnitKey = "channels.time.unit", TimeKey = "channels.time";

    public const int MostSurfaces = 16;

    private const int KeptOfEachRole = 6;

    private readonly SeriesStore _store = LoadedLog.NewStore();
    private readonly List<OpenQuestion> _questions = [];

    /// <exception cref="LogException">The log cannot be read, whatever is assumed.</exception>
    public LogSurvey(string path, LogOptions stated)
    {
        (Path, Stated, Options) = (path, stated, stated);
        for (bool isRead = false; !isRead;)
        {
            try
            {
                Read();
                isRead = true;
            }
            catch (LogException fault)
            {
                _store.Clear();
                if (Assume(fault.Message) is not var (options, key, assumed))
                {
                    throw;
                }

                Options = options;
                _questions.RemoveAll(question => key == TimeKey && question.Key is TimeUnitKey or DateOrderKey);
                _questions.Add(new OpenQuestion(key, fault.Message, assumed));
            }
        }
    }

    public string Path { get; }

    public LogOptions Stated { get; }

    /// <summary>With what was assumed.</summary>
    public LogOptions Options { get; private set; }

    public IReadOnlyList<OpenQuestion> Questions => _questions;

    public bool HasTime => !_questions.Exists(question => question.Key == TimeKey);

    public string Format { get; private set; } = "";

    public IReadOnlyList<Channel> TimeChannels { get; private set; } = [];

    public ChannelSurvey[] Channels { get; private set; } = [];

    public ReadSummary Summary { get; private set; } = null!;

    public ChannelSurvey this[Channel channel] => Channels[channel.Index];

    public void Dispose() => _store.Dispose();

    private void Read()
    {
        using var log = FlightLog.Open(Path, Options);
        (Format, TimeChannels) = (log.Format, log.TimeChannels);
        HashSet<Channel> kept =
        [
            .. ChannelRoles.Altitudes(log.Channels).Take(KeptOfEachRole),
            .. ChannelRoles.Airspeeds(log.Channels).Take(KeptOfEachRole),
            .. ChannelRoles.AirGrounds(log.Channels).Take(KeptOfEachRole),
            .. ChannelRoles.Torques(log.Channels).Take(KeptOfEachRole).Select(torque => torque.Channel),
            .. ChannelRoles.Deflections(log.Channels).Select(angle => angle.Channel).Where(angle => string.IsNullOrEmpty(angle.Unit))
                .Take(MostSurfaces),
        ];
        Channels = [.. log.Channels.Select(channel => new ChannelSurvey(channel, kept.Contains(channel) ? new Series(_store) : null))];
        ChannelSurvey[] read = [.. Channels.Where(survey => !survey.Channel.IsClock || !TimeChannels.Contains(survey.Channel))];
        Summary = log.Read(
            [.. read.Select(survey => new ChannelRequest(survey.Channel) { Lenient = true })],
            (i, timesS, values) => read[i].Add(timesS, values));
        foreach ((int i, ChannelSurvey survey) in read.Index())
        {
            // A MAT file gives a channel's unit only while it is open.
            (survey.Tally, _) = (Summary.Channels[i], survey.Channel.Unit);
        }
    }

    /// <summary>Every refusal that a setting can settle names that setting's key.</summary>
    private (LogOptions Options, string Key, string Assumed)? Assume(string problem)
    {
        bool Names(string key) => problem.Contains(key, StringComparison.Ordinal);
        bool isOpen = Names("settles which");
        return Options switch
        {
            { DecimalMark: null } when isOpen && Names(DecimalKey) =>
                (Options with { DecimalMark = '.' }, DecimalKey, "the decimal mark is taken to be a point"),
            { DateOrder: null } when isOpen && Names(DateOrderKey) =>
                (Options with { DateOrder = "dmy" }, DateOrderKey, "the day is taken to come first"),
            { TimeUnit: null, RateHz: null } when Names(TimeUnitKey) && !Names("hh:mm") =>
                (Options with { TimeUnit = "s" }, TimeUnitKey, "it is taken to be seconds"),
            { RateHz: null } when Stated.Time is null && Names(TimeKey) =>
                (Options with { RateHz = 1, Date = null, TimeUnit = null }, TimeKey,
                    "rows are only counted, so there are no rates, flights or suspicions"),
            _ => null,
        };
    }
}
