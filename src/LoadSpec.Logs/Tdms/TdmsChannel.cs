using System.Text.RegularExpressions;
using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Tdms;

/// <summary>What the whole file says of one channel.</summary>
internal sealed partial class TdmsChannel
{
    private TdmsChannel(TdmsObject stored, TdmsObject[] owners, string group, Channel bare, Channel channel)
    {
        (Stored, Group, Bare, Channel) = (stored, group, bare, channel);
        Scales = new TdmsScales(owners, stored.Index!.Daqmx);
        Problem = stored.Index.Type.Unreadable is { } what ? $"it holds {what}, which cannot be read. Save it as doubles." : Scales.Problem;
        if (owners.FirstOrDefault(owner => owner.Changed is not null) is { } changed)
        {
            Problem = $"its {changed.Changed} changes within the file. Save each part as a file of its own.";
        }

        string? axisUnit = Headings.Unit(stored.TextOf("wf_xunit_string") ?? "");
        double? stepS = stored.NumberOf(TdmsObject.Increment) * Units.TimeFactor("", axisUnit ?? "s");
        RateHz = SteadyClock.IsRate(1 / stepS) && double.IsFinite(stored.StartS) ? 1 / stepS : null;
    }

    public TdmsObject Stored { get; }

    public string Group { get; }

    /// <summary>Under its name within the group, and at its position there.</summary>
    public Channel Bare { get; }

    public Channel Channel { get; }

    public TdmsScales Scales { get; }

    /// <summary>Why its values cannot be read, and the fix.</summary>
    public string? Problem { get; }

    /// <summary>Null unless it is a waveform in time.</summary>
    public double? RateHz { get; }

    /// <summary>A channel goes by its own name where no other group has that name, as groups are often named for the day.</summary>
    public static TdmsChannel[] ListAll(IReadOnlyDictionary<string, TdmsObject> objects)
    {
        List<(TdmsObject Stored, string GroupPath, string Group, Channel Bare)> found = [];
        var paths = objects.Values.Where(stored => stored.Index is not null)
            .Select(stored => (Stored: stored, Parts: ChannelPath().Match(stored.Path).Groups))
            .Where(path => path.Parts[0].Success);
        foreach (var group in paths.GroupBy(path => path.Parts[1].Value))
        {
            Channel[] bare = Headings.ToChannels([.. group.Select(path => Unquote(path.Parts[2].Value))]);
            found.AddRange(group.Select((path, i) => (path.Stored, $"/'{group.Key}'", Unquote(group.Key), bare[i])));
        }

        Dictionary<string, int> uses = new(found.CountBy(one => one.Bare.Name));
        return [.. found.Select((one, i) =>
        {
            string prefix = uses[one.Bare.Name] > 1 ? $"{one.Group}/" : "";
            var channel = new Channel(i, prefix + one.Bare.Name)
            {
                Heading = TypedText.Tidy($"{one.Group}/{one.Bare.Heading ?? one.Bare.Name}"),
                Alias = one.Bare.Heading,
                Unit = Headings.Unit(one.Stored.TextOf(TdmsObject.Unit) ?? "") ?? one.Bare.Unit,
                IsClock = one.Stored.Index!.Type == TdmsType.Timestamp,
            };
            var bare = new Channel(one.Bare.Index, one.Bare.Name) { IsClock = channel.IsClock };
            TdmsObject?[] owners = [one.Stored, objects.GetValueOrDefault(one.GroupPath), objects.GetValueOrDefault("/")];
            return new TdmsChannel(one.Stored, [.. owners.OfType<TdmsObject>()], one.Group, bare, channel);
        })];
    }

    private static string Unquote(string name) => name.Replace("''", "'", StringComparison.Ordinal);

    [GeneratedRegex("^/'((?:[^']|'')*)'/'((?:[^']|'')*)'$")]
    private static partial Regex ChannelPath();
}
