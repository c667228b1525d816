using System.Text;
using LoadSpec.Logs;
using LoadSpec.Phases;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Inspection;

/// <summary>The first look at an unknown log.</summary>
public static class LogInspector
{
    /// <summary>
    /// Lists every channel, and finds flights and suspicions from the study's channels or else from those that their names suggest.
    /// </summary>
    /// <param name="logPath">The log.</param>
    /// <param name="study">Its channels and clean-up are used if it has a surface, and otherwise only its format and time.</param>
    /// <exception cref="LoadSpecException">The log cannot be read, or the study is wrong.</exception>
    public static LogInspection Inspect(string logPath, Study? study = null)
    {
        CountingSettings? settings = study?.File.Surfaces.Count > 0 ? study.File.ReadCounting() : null;
        using var survey = new LogSurvey(logPath, OptionsOf(study));
        List<string> notes = [.. survey.Questions.Select(question => $"{question.Problem} Here {question.Assumed}.")];
        settings = settings is null ? Drafted(survey, notes) : settings with { Channels = settings.Channels with { Log = survey.Options } };
        LogSummary? summary = null;
        try
        {
            summary = survey.HasTime ? Screen(survey, settings).Summary : null;
        }
        catch (LogException fault)
        {
            notes.Add($"Flights and suspicions could not be looked for. {fault.Message}");
        }

        Dictionary<Channel, string> keys = Keys(survey, settings);
        return new LogInspection
        {
            Format = survey.Format,
            DurationS = survey.HasTime ? survey.Summary.EndS : null,
            Channels = [.. survey.Channels.Select(channel => Describe(channel, keys.GetValueOrDefault(channel.Channel), survey.HasTime))],
            Skipped = new SortedDictionary<string, long>(survey.Summary.Skipped.ToDictionary(), StringComparer.Ordinal),
            Flights = [.. summary?.Flights.Select(flight => flight.ToFlight()).OfType<Flight>() ?? []],
            Suspicions = summary?.Log.Suspicions ?? [],
            Notes = [.. notes, .. summary?.Log.Warnings.Except(summary.Log.Suspicions.Select(found => found.Message))
                .Where(w => w != LogSummarizer.NoFlight) ?? []],
        };
    }

    /// <summary>A commented study for a log, with the clean-up that its faults call for, and blanks for what only the user knows.</summary>
    /// <param name="logPath">The log.</param>
    /// <param name="studyPath">A new file to write it to. Without one, the study names the log from the current folder.</param>
    /// <param name="format">A study whose format and time settings are needed to open the log. They are carried over.</param>
    /// <exception cref="LoadSpecException">The log cannot be read, or the file exists or cannot be written.</exception>
    public static DraftedStudy Draft(string logPath, string? studyPath = null, Study? format = null)
    {
        RefuseExisting(studyPath);
        using var survey = new LogSurvey(logPath, OptionsOf(format));
        var draft = new StudyDraft(survey);
        try
        {
            if (survey.HasTime)
            {
                draft.ProposeCleanUp();
                draft.ProposeCounting();
            }
        }
        catch (LogException fault)
        {
            draft.Comments.Add($"Faults could not be looked for. {fault.Message}");
        }

        string relative = Path.GetRelativePath(studyPath is null ? "." : Path.GetDirectoryName(Path.GetFullPath(studyPath))!, logPath);
        string named = relative.StartsWith("..", StringComparison.Ordinal) ? Path.GetFullPath(logPath) : relative;
        var text = new StudyText(survey, draft, named.Replace(Path.DirectorySeparatorChar, '/'));
        if (studyPath is not null)
        {
            // Reading a long log leaves time for the file to appear.
            RefuseExisting(studyPath);
            WholeFile.Write(studyPath, stream => stream.Write(Encoding.UTF8.GetBytes(text.ToString())));
        }

        return new DraftedStudy { Text = text.ToString(), Blanks = text.Blanks };
    }

    internal static (LogSummary Summary, IReadOnlyList<Diagnosis> Diagnoses) Screen(LogSurvey survey, CountingSettings settings)
    {
        using var summarizer = new LogSummarizer(settings) { ScreensAllAirData = true };
        LoadedLog log = summarizer.Load(FlightLog.Open(survey.Path, settings.Channels.Log), default);
        double[] observedDeg = summarizer.LargestDeflectionsDeg(log);
        double ObservedDeg(int surface) => observedDeg[surface] > 0 ? observedDeg[surface] : 1;
        double?[] maxDeflectionsDeg =
            [.. settings.Surfaces.Select((surface, i) => surface.ObservesMaxDeflection ? ObservedDeg(i) : surface.MaxDeflectionDeg)];
        LogSummary summary = summarizer.Summarize(log, maxDeflectionsDeg);
        return (summary, summarizer.Diagnoses);
    }

    private static LogOptions OptionsOf(Study? study) => study is null ? new LogOptions() : ChannelSettings.Read(study.File.Root).Log;

    private static void RefuseExisting(string? studyPath)
    {
        if (Path.Exists(studyPath))
        {
            throw new StudyException($"{studyPath}: this exists already, and init never writes over a file. Name a new one.");
        }
    }

    private static CountingSettings Drafted(LogSurvey survey, List<string> notes)
    {
        var draft = new StudyDraft(survey);
        string[] assumed =
            [.. draft.Channels.Where(channel => channel.UnitIsBlank).Select(channel => $"\"{channel.Spec.Name}\" in {channel.Spec.Unit}")];
        if (assumed.Length > 0 && survey.HasTime)
        {
            notes.Add($"Units are missing. Flights and suspicions ASSUME {string.Join(", ", assumed)}. A study must state them.");
            notes.AddRange(draft.Channels.Where(channel => channel.UnitIsLikely).Select(channel => channel.UnitNote!));
        }

        notes.AddRange(draft.Channels.Where(channel => channel.NeedsCalibration)
            .Select(channel => $"\"{channel.Spec.Name}\" needs a calibration to be checked."));
        notes.AddRange(
            draft is { Altitude: null, Airspeed: null, AirGround: null } ? ["No channel is named like an altitude or an airspeed."] : []);
        notes.AddRange(
            draft.Surfaces.Count == 0 ? ["No channel is named like a control surface. To have one checked, name it in a study."] : []);
        notes.AddRange(draft.Comments);
        return draft.ToSettings();
    }

    private static Dictionary<Channel, string> Keys(LogSurvey survey, CountingSettings settings)
    {
        Dictionary<Channel, string> keys = survey.TimeChannels.Reverse().Zip(["channels.time", "channels.date"])
            .DistinctBy(pair => pair.First).ToDictionary();
        Channel[] channels = [.. survey.Channels.Select(channel => channel.Channel)];
        foreach (ChannelSpec spec in settings.Channels.PhaseChannels.Concat(
            settings.Surfaces.SelectMany(surface => surface.Channels(settings.Channels))))
        {
            if (ChannelLookup.TryFind(survey.Path, channels, spec.Name) is { } channel)
            {
                keys.TryAdd(channel, spec.Key);
            }
        }

        return keys;
    }

    private static InspectedChannel Describe(ChannelSurvey survey, string? key, bool hasTime) => new()
    {
        Name = survey.Channel.Name,
        Unit = string.IsNullOrEmpty(survey.Channel.Unit) ? null : survey.Channel.Unit,
        Description = survey.Channel.Description,
        Key = key,
        Samples = survey.Samples,
        RateHz = hasTime ? survey.RateHz : null,
        Min = survey.Range.IsEmpty ? null : survey.Range.Min,
        Max = survey.Range.IsEmpty ? null : survey.Range.Max,
        TextCells = survey.Tally.Text,
        TextExamples = survey.Tally.Examples,
    };
}
