using LoadSpec.Logs;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Inspection;

/// <summary>A channel as a drafted study names it, and why.</summary>
internal sealed class DraftChannel(ChannelSpec spec)
{
    /// <summary>Where <see cref="UnitIsBlank"/>, its unit is only an assumption to look for faults with.</summary>
    public ChannelSpec Spec { get; set; } = spec;

    public bool UnitIsBlank { get; set; }

    /// <summary>It is in counts or the like.</summary>
    public bool NeedsCalibration { get; set; }

    public double NeutralDeg { get; set; }

    public string? NeutralReason { get; set; }

    public List<string> Comments { get; } = [];

    /// <param name="key">Its place in the study.</param>
    /// <param name="survey">The channel in the log.</param>
    /// <param name="quantity">What it measures.</param>
    /// <param name="usualUnit">Assumed where neither the log nor the name gives one.</param>
    public static DraftChannel Of(string key, ChannelSurvey survey, Quantity quantity, string usualUnit)
    {
        Channel channel = survey.Channel;
        var draft = new DraftChannel(new ChannelSpec(key, channel.Name, quantity) { Missing = [.. survey.Tally.Examples] });
        string runs = $"\"{channel.Name}\" runs from {Figures.Round(survey.Range.Min)} to {Figures.Round(survey.Range.Max)}";
        if (string.IsNullOrEmpty(channel.Unit))
        {
            string? named = ChannelRoles.Words(channel.Name) switch
            {
                [.., "m", "s"] when quantity == Quantity.Speed => "m/s",
                [.., string last] when Units.TryFactor(last, quantity, out _) => last,
                _ => null,
            };
            (draft.Spec, draft.UnitIsBlank) = (draft.Spec with { Unit = named ?? usualUnit }, true);
            draft.Comments.Add($"{runs}. The log gives no unit{(named is null ? "" : $", but the name suggests {named}")}.");
        }
        else if (!Units.TryFactor(channel.Unit, quantity, out _))
        {
            (draft.Spec, draft.NeedsCalibration) = (draft.Spec with { Unit = usualUnit }, true);
            draft.Comments.Add($"{runs} {channel.Unit}, which a table must turn into degrees.");
        }

        if (survey.Tally.Text > 0)
        {
            draft.Comments.Add($"missing: \"{channel.Name}\" has {Figures.Count(survey.Tally.Text, "cell")} of text in place of a number.");
        }

        return draft;
    }
}
