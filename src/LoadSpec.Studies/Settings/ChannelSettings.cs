using LoadSpec.Logs;
using LoadSpec.Phases;
using LoadSpec.Studies.Toml;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Settings;

/// <summary>A study's <c>[format]</c> and <c>[channels]</c>: how to open a log, and the channels that all surfaces share.</summary>
internal sealed record ChannelSettings
{
    public static readonly string[] Keys =
    [
        "time", "date", "rate_hz", "ignore_time", "altitude", "airspeed", "ground_speed", "angle_of_attack",
        "dynamic_pressure", "air_ground", "phase", "validity", "missing",
    ];

    public static readonly string[] FormatKeys = ["decimal", "date_order", "separator", "encoding", "header_line", "sheet", "entry"];

    public LogOptions Log { get; init; } = new();

    public ChannelSpec? Altitude { get; init; }

    public ChannelSpec? Airspeed { get; init; }

    public AirspeedKind AirspeedKind { get; init; }

    /// <summary>Evidence for flights only. The wind makes it useless for dynamic pressure.</summary>
    public ChannelSpec? GroundSpeed { get; init; }

    public ChannelSpec? AngleOfAttack { get; init; }

    public ChannelSpec? DynamicPressure { get; init; }

    /// <summary>Becomes 1 in the air and 0 on the ground.</summary>
    public ChannelSpec? AirGround { get; init; }

    /// <summary>Becomes the number of a <see cref="Phases.Phase"/>.</summary>
    public ChannelSpec? Phase { get; init; }

    /// <summary>Its bad samples void those of every other channel around them.</summary>
    public ChannelSpec? Validity { get; init; }

    /// <summary>Text that means "not sampled" in any channel.</summary>
    public string[] Missing { get; init; } = [];

    /// <summary>Those that flights and phases are found from.</summary>
    public IEnumerable<ChannelSpec> PhaseChannels => new[] { Altitude, Airspeed, GroundSpeed, AirGround, Phase }.OfType<ChannelSpec>();

    public static ChannelSettings Read(TomlSection study)
    {
        const string Owner = "channels";
        TomlSection channels = study.SectionOrEmpty(Owner);
        var settings = new ChannelSettings
        {
            Log = WithTime(ReadFormat(study), channels),
            Altitude = ChannelSpec.Read(channels, "altitude", Owner, Quantity.Length),
            Airspeed = ChannelSpec.Read(channels, "airspeed", Owner, Quantity.Speed, "kind"),
            AirspeedKind = channels.IsSection("airspeed") ? channels.Section("airspeed")!.Choice<AirspeedKind>("kind") ?? default : default,
            GroundSpeed = ChannelSpec.Read(channels, "ground_speed", Owner, Quantity.Speed),
            AngleOfAttack = ChannelSpec.Read(channels, "angle_of_attack", Owner, Quantity.Angle),
            DynamicPressure = ChannelSpec.Read(channels, "dynamic_pressure", Owner, Quantity.Pressure),
            AirGround = ChannelSpec.ReadStates(
                channels, "air_ground", "{ name = \"WOW\", air = 1, ground = 0 }", ("air", 1), ("ground", 0)),
            Phase = ChannelSpec.ReadStates(
                channels,
                "phase",
                "{ name = \"PH\", ground = [1, 2], takeoff = [3, 4], cruise = 5, descent = 6, landing = 7 }",
                [.. Enum.GetValues<Phase>().Select(phase => (Spelling.Word(phase), (double)phase))]),
            Validity = ChannelSpec.ReadStates(channels, "validity", "{ name = \"ALT\", valid = [1, 60000] }", ("good", 1), ("bad", 0)),
            Missing = channels.Texts("missing") ?? [],
        };
        return settings switch
        {
            { AirGround.States.Count: < 2 } => throw channels.Error("air_ground", "give the values for both air and ground."),
            { Phase.States.Count: < 2 } => throw channels.Error("phase", "give the values of two phases or more."),
            { Validity: { Valid: null, Fill: [], States: [] } } =>
                throw channels.Error("validity", "nothing says which samples are bad. Give valid, fill, good or bad."),
            _ => settings,
        };
    }

    public static LogOptions ReadFormat(TomlSection study)
    {
        TomlSection format = study.SectionOrEmpty("format");
        return new LogOptions
        {
            DecimalMark = OneOf(format, "decimal", ".", ",")?[0],
            DateOrder = OneOf(format, "date_order", "dmy", "mdy", "ymd"),
            Separator = format.Text("separator") switch
            {
                null => null,
                [char only] => only,
                _ => throw format.Error("separator", "give one character, such as \";\", \"\\t\" or \" \"."),
            },
            Encoding = format.Text("encoding"),
            HeaderLine = format.Integer("header_line", 1, 100_000),
            Sheet = format.Text("sheet"),
            Entry = format.Text("entry"),
        };
    }

    public void Describe(Fingerprint settings)
    {
        settings.Add("channels.time", Log.Time);
        settings.Add("channels.time.unit", Log.TimeUnit);
        settings.Add("channels.date", Log.Date);
        settings.Add("channels.rate_hz", Log.RateHz);
        settings.Add("channels.ignore_time", Log is { RateHz: not null, ChecksRate: false });
        settings.Add("channels.missing", Missing);
        settings.Add("channels.airspeed.kind", Airspeed is null ? null : AirspeedKind);
        settings.Add("format.decimal", Log.DecimalMark);
        settings.Add("format.date_order", Log.DateOrder);
        settings.Add("format.separator", Log.Separator);
        settings.Add("format.encoding", Log.Encoding);
        settings.Add("format.header_line", Log.HeaderLine);
        settings.Add("format.sheet", Log.Sheet);
        settings.Add("format.entry", Log.Entry);
        foreach (ChannelSpec channel in PhaseChannels.Concat(new[] { AngleOfAttack, DynamicPressure, Validity }.OfType<ChannelSpec>()))
        {
            channel.Describe(settings);
        }
    }

    private static LogOptions WithTime(LogOptions format, TomlSection channels)
    {
        if (channels.Has("rate_hz") && (channels.Has("time") || channels.Has("date")))
        {
            throw channels.Error("rate_hz", "a rate is for a log with no time. Give either it or the time channel.");
        }

        bool ignoresTime = channels.Flag("ignore_time") ?? false;
        if (ignoresTime && !channels.Has("rate_hz"))
        {
            throw channels.Error("ignore_time", "the rows then need a rate. Give rate_hz too, or remove this key.");
        }

        TomlSection? time = channels.IsSection("time") ? channels.Section("time")!.Allow("name", "unit") : null;
        return format with
        {
            Time = time is null ? channels.Text("time") : time.Text("name"),
            TimeUnit = time?.Text("unit") is null or "hhmmss" or "hh:mm" or "mm:ss"
                ? time?.Text("unit")
                : ChannelSpec.ReadUnit(time!, Quantity.Time),
            Date = channels.Text("date"),
            RateHz = channels.Number("rate_hz", x => x is >= 1e-6 and <= 1e9, "from 1e-6 to 1e9"),
            ChecksRate = channels.Has("rate_hz") && !ignoresTime,
        };
    }

    private static string? OneOf(TomlSection section, string key, params string[] choices)
    {
        string? text = section.Text(key)?.ToLowerInvariant();
        return text is null || choices.Contains(text)
            ? text
            : throw section.Error(key, $"\"{text}\" is not known. Use one of {Spelling.Quoted(choices)}.");
    }
}
