using System.Text;
using LoadSpec.Logs;
using LoadSpec.Spectra;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Inspection;

/// <summary>Writes a drafted study as commented TOML.</summary>
internal sealed class StudyText
{
    private const int CommentWidth = 110;

    private readonly StringBuilder _text = new();
    private readonly LogSurvey _survey;
    private readonly StudyDraft _draft;

    /// <param name="survey">The log.</param>
    /// <param name="draft">Its channels.</param>
    /// <param name="logPath">The log, as the study is to name it.</param>
    public StudyText(LogSurvey survey, StudyDraft draft, string logPath)
    {
        (_survey, _draft) = (survey, draft);
        Comment("A study drafted by loadspec init from one log. "
            + "Fill in each blank, check each proposal, and then run: loadspec run STUDY --out DIR");
        draft.Comments.ForEach(Comment);
        Line($"logs = [{StudyLines.Text(logPath)}]   # files, folders or globs, from this file's folder");
        Format();
        Channels();
        Surfaces();
        Counting();
        Line("\n[life]");
        Blank("mttf_h", "the mean life to show, in flight hours");
        Blank("weibull_shape", "the Weibull shape of the failure mode, such as 2.5");
        Line("confidence = 0.95");
        Line("\n[test]   # a surface may override these");
        Blank("heat_treatment", "case-carburized, through-hardened, nitrided or nitro-carburized");
        Blank("torque_nm", "the amplitude of the test torque, N·m");
        Blank("frequency_hz", "the frequency of the test wave, Hz");
        Comment("Teeth do not share the load evenly: the worst may get a third of the damage that the sums say.");
        Line("damage_margin = 3");
    }

    public int Blanks { get; private set; }

    public override string ToString() => _text.ToString();

    private void Format()
    {
        LogOptions stated = _survey.Stated;
        (string Key, string? Value)[] keys =
        [
            ("decimal", stated.DecimalMark?.ToString()), ("date_order", stated.DateOrder), ("separator", stated.Separator?.ToString()),
            ("encoding", stated.Encoding), ("sheet", stated.Sheet), ("entry", stated.Entry),
        ];
        string[] lines =
        [
            .. keys.Where(key => key.Value is not null).Select(key => $"{key.Key} = {StudyLines.Text(key.Value!)}"),
            .. stated.HeaderLine is { } line ? [$"header_line = {StudyLines.Number(line)}"] : (string[])[],
        ];
        if (lines.Length > 0 || _survey.Questions.Any(question => question.Key is LogSurvey.DecimalKey or LogSurvey.DateOrderKey))
        {
            Line("\n[format]");
            Array.ForEach(lines, Line);
            Ask(LogSurvey.DecimalKey, () => Blank("decimal", "the decimal mark, . or ,"));
            Ask(LogSurvey.DateOrderKey, () => Blank("date_order", "dmy, mdy or ymd"));
        }
    }

    private void Channels()
    {
        Line("\n[channels]");
        Time();
        if (_draft is { Altitude: null, Airspeed: null, AirGround: null })
        {
            Comment("No channel is named like an altitude, an airspeed or an air/ground switch. A bench log needs none: remove this line.");
            Blank("altitude", "the name of the altitude channel");
        }
        else if (_draft.Altitude is null)
        {
            Comment("No channel is named like an altitude. Without one, flights are found but all their time counts as cruise.");
        }

        DraftChannel?[] channels = [_draft.Altitude, _draft.Airspeed, _draft.AirGround, _draft.Validity];
        foreach (DraftChannel channel in channels.OfType<DraftChannel>())
        {
            Channel(channel);
        }
    }

    private void Time()
    {
        Ask(LogSurvey.TimeKey, () =>
        {
            Comment(
                "If a column does hold the time, write time = \"its name\" in place of this line. Faults are not looked for without it.");
            Blank("rate_hz", "the rows per second");
        });
        if (_survey.TimeChannels is [.., Channel time])
        {
            string name = StudyLines.Text(time.Name);
            string? unit = _survey.Stated.TimeUnit is { } stated ? StudyLines.Text(stated) : null;
            Ask(LogSurvey.TimeUnitKey, () => unit = StudyLines.Text(BlankOf(Quantity.Time)));
            if (_draft.TimeUnitDoubt is { } doubt && _survey.Questions.All(question => question.Key != LogSurvey.TimeUnitKey))
            {
                Comment($"{doubt} Once this is settled, a run may find further faults.");
                unit = StudyLines.Text(BlankOf(Quantity.Time));
            }

            Line(unit is null ? $"time = {name}" : $"time = {{ name = {name}, unit = {unit} }}");
            _text.Append(_survey.TimeChannels is [Channel date, _] ? $"date = {StudyLines.Text(date.Name)}\n" : "");
        }
        else if (_survey.Stated.RateHz is { } rateHz)
        {
            Line($"rate_hz = {StudyLines.Number(rateHz)}");
            _text.Append(_survey.Stated.ChecksRate ? "" : "ignore_time = true\n");
        }
    }

    private void Surfaces()
    {
        Line("");
        Comment("One [[surface]] for each actuator: remove those that you do not need. The proportional model gives max_torque_nm at "
            + "max_deflection_deg. \"observed\" takes that from the largest deflection in all the logs: "
            + "give the surface's limit if you know it.");
        if (_draft.Surfaces.Count == 0)
        {
            Comment("No channel is named like a control surface. loadspec inspect lists them all.");
            Line("[[surface]]\nname = \"surface\"");
            Blank("deflection", "the name of its channel");
            Model(isMeasured: false);
        }

        foreach ((int index, (string name, DraftChannel channel)) in _draft.Surfaces.Index())
        {
            Line($"{(index > 0 ? "\n" : "")}[[surface]]\nname = {StudyLines.Text(name)}");
            Channel(channel);
            Model(channel.Spec.Quantity == Quantity.Torque);
            if (channel.NeutralReason is { } reason)
            {
                Comment($"{reason} Give the rigged neutral if you know it.");
                Line($"neutral_deg = {StudyLines.Number(channel.NeutralDeg)}");
            }
        }
    }

    private void Counting()
    {
        Line("\n[counting]");
        Comment("The test must prove each flank and root of the gears, held and moving.");
        Line("level = \"flank\"");
        Bins();
        Deadband();
    }

    private void Bins()
    {
        if (_draft.Counting is not { Bins: { } bins } counting)
        {
            return;
        }

        Comment(counting.BinsSuffice
            ? $"With these the spectrum overstates this log's pitting damage {Figures.Round(BinCount.Overstatement)} times at most, "
                + $"while max_torque_nm is within {Figures.Round(BinCount.Headroom)} times its largest torque."
            : "The most that there can be, as this log's cycles are small beside its largest load.");
        Line($"bins = {StudyLines.Number(bins)}");
    }

    private void Deadband()
    {
        if (_draft.Counting?.Deadband is not var (angle, noise, isLikelyMotion))
        {
            return;
        }

        string line = $"travel_deadband_deg = {StudyLines.Number(noise.DeadbandDeg)}";
        Comment($"So that noise is not counted as travel: 6 times the noise of {Figures.Round(noise.SigmaDeg, 2)}° and 1.5 times the step "
            + $"of {Figures.Round(noise.StepDeg, 2)}° in \"{angle.Name}\"{(angle.Unit is null ? "" : $", if that is in {angle.Unit}")}. "
            + "Divide it by any linkage_ratio. Only a measured backlash justifies more.");
        if (isLikelyMotion)
        {
            Comment("It is left out, as it is over 2 % of the angle's range, and so is probably real motion.");
        }

        Line(isLikelyMotion ? $"# {line}" : line);
    }

    private void Model(bool isMeasured)
    {
        Line(isMeasured ? "model = \"measured\"" : "model = \"proportional\"");
        Blank("max_torque_nm", "the actuator's largest torque, N·m");
        _text.Append(isMeasured ? "" : "max_deflection_deg = \"observed\"\n");
    }

    private void Channel(DraftChannel channel)
    {
        channel.Comments.ForEach(Comment);
        ChannelSpec spec = channel.Spec;
        if (channel.NeedsCalibration)
        {
            // A line with a unit always ends in a brace.
            string table = StudyLines.Text(BlankOf("[logged, degrees] pairs, such as [[1000, -25], [2000, 25]]"));
            Line($"{StudyLines.Of(spec with { Unit = "deg" })[..^2]}, calibration = {table} }}");
            return;
        }

        if (channel.UnitIsBlank)
        {
            spec = spec with { Unit = channel.UnitIsLikely ? BlankOf($"its unit, probably {spec.Unit}") : BlankOf(spec.Quantity!.Value) };
        }

        Line(StudyLines.Of(spec, _draft.AirspeedKind));
    }

    private void Ask(string key, Action blank)
    {
        foreach (OpenQuestion question in _survey.Questions.Where(question => question.Key == key))
        {
            Comment(question.Problem);
            blank();
        }
    }

    private string BlankOf(Quantity quantity) => BlankOf($"its unit, such as {string.Join(" or ", Units.Examples(quantity).Take(2))}");

    private string BlankOf(string what)
    {
        Blanks++;
        return $"FILL IN: {what}";
    }

    private void Blank(string key, string what) => Line($"{key} = {StudyLines.Text(BlankOf(what))}");

    /// <summary>Names come from the log, and a line break in one would end the comment.</summary>
    private void Comment(string text)
    {
        var line = new StringBuilder("#");
        string plain = string.Concat(
            text.EnumerateRunes().Select(letter => Rune.IsControl(letter) || Rune.IsWhiteSpace(letter) ? " " : letter.ToString()));
        foreach (string word in plain.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 1 && line.Length + word.Length >= CommentWidth)
            {
                Line(line.ToString());
                line.Length = 1;
            }

            line.Append(' ').Append(word);
        }

        Line(line.ToString());
    }

    private void Line(string text) => _text.Append(text).Append('\n');
}
