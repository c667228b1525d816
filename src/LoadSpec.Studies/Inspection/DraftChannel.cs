using LoadSpec.Logs;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Inspection;

/// <summary>A channel as a drafted study names it, and why.</summary>
internal sealed class DraftChannel(ChannelSpec spec)
{
    /// <summary>Where <see cref="UnitIsBlank"/>, its unit is only an assumption to look for faults with.</summary>
    public ChannelSpec Spec { get; set; } = spec;

    public bool UnitIsBlank { get; set; }

    /// <summary>There is evidence for the unit that is assumed.</summary>
    public bool UnitIsLikely { get; set; }

    /// <summary>That the unit is missing, and any evidence for one.</summary>
    public string? UnitNote { get; private set; }

    public ChannelSurvey? Logged { get; init; }

    /// <summary>It is in counts or the like.</summary>
    public bool NeedsCalibration { get; set; }

    public double NeutralDeg { get; set; }

    public string? NeutralReason { get; set; }

    public List<string> Comments { get; } = [];

    /// <param name="key">Its place in the study.</param>
    /// <param name="survey">The channel in the log.</param>
    /// <param name="quantity">What it measures.</param>
    /// <param name="guess">Its unit, should the log give none.</param>
    public static DraftChannel Of(string key, ChannelSurvey survey, Quantity quantity, UnitGuess guess)
    {
        Channel channel = survey.Channel;
        var spec = new ChannelSpec(key, channel.Name, quantity) { Missing = [.. survey.Tally.Examples] };
        var draft = new DraftChannel(spec) { Logged = survey };
        string runs = $"\"{channel.Name}\" runs from {Figures.Round(survey.Range.Min)} to {Figures.Round(survey.Range.Max)}";
        if (string.IsNullOrEmpty(channel.Unit))
        {
            (draft.Spec, draft.UnitIsBlank, draft.UnitIsLikely) = (draft.Spec with { Unit = guess.Unit }, true, guess.Evidence is not null);
            string likely = guess.Evidence is null ? "" : $" It is probably {guess.Unit}: {guess.Evidence}.";
            draft.UnitNote = $"{runs}, and the log gives no unit.{likely}";
            draft.Comments.Add(draft.UnitNote);
        }
        else if (!Units.TryFactor(channel.Unit, quantity, out _))
        {
            (draft.Spec, draft.NeedsCalibration) = (draft.Spec with { Unit = "deg" }, true);
            draft.Comments.Add($"{runs} {channel.Unit}, which a table must turn into degrees.");
        }

        if (survey.Tally.Text > 0)
        {
            draft.Comments.Add($"missing: \"{channel.Name}\" has {Figures.Count(survey.Tally.Text, "cell")} of text in place of a number.");
        }

        return draft;
    }
}
