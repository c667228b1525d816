using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Settings;

/// <summary>A group of logs that stands for a share of the flight hours in service.</summary>
internal sealed record MissionSection(string Name, double Share, string[] Logs, TomlSection Section);

/// <summary>How the logged flights stand for service: a study's <c>[fleet]</c> and each <c>[[mission]]</c>.</summary>
/// <param name="Missions">None where the logs count as they were flown.</param>
/// <param name="SeverityPercentile">Design to the flight that this percentage of flights is no worse than, rather than to the mean.</param>
/// <param name="Seed">Of the bootstrap.</param>
/// <param name="TailExtrapolation">Show what flights worse than the logged ones would do to the hours.</param>
internal sealed record FleetSettings(IReadOnlyList<MissionSection> Missions, double? SeverityPercentile, int Seed, bool TailExtrapolation)
{
    public static FleetSettings Read(TomlSection study)
    {
        List<MissionSection> missions = [];
        foreach (TomlSection section in study.Sections("mission"))
        {
            string name = section.Allow("name", "share", "logs").Text("name") ?? throw section.Missing("name", "the mission a name");
            if (name.Length == 0 || missions.Exists(mission => mission.Name == name))
            {
                throw section.Error("name", "each mission needs a name of its own. Rename this one.");
            }

            double share = section.Number("share", x => x is > 0 and <= 1, "above 0 and at most 1")
                ?? throw section.Missing("share", "its share of the flight hours");
            missions.Add(new MissionSection(name, share, section.Texts("logs") ?? [], section));
        }

        double total = missions.Sum(mission => mission.Share);
        if (missions.Count > 0 && Math.Abs(total - 1) > 1e-6)
        {
            throw missions[^1].Section.Error("share", $"the missions' shares add up to {Figures.Round(total, 7)}. Make them add up to 1.");
        }

        TomlSection fleet = study.SectionOrEmpty("fleet").Allow("severity_percentile", "seed", "tail_extrapolation");
        return new FleetSettings(
            missions,
            fleet.Number("severity_percentile", x => x is > 1 and <= 100, "above 1 and at most 100 (write the 90th percentile as 90)"),
            fleet.Integer("seed", 0, int.MaxValue) ?? 1,
            fleet.Flag("tail_extrapolation") ?? false);
    }
}
