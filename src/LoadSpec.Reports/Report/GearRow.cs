using LoadSpec.Reliability.Gears;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>One pinion or gear, with its rating and its Miner sums.</summary>
internal sealed record GearRow(GearRating Rating, GearExposure Exposure)
{
    public string Name => $"{Exposure.Stage} {Exposure.Member}";

    public static GearRow[] AllOf(GearCheck gears) =>
        [.. gears.Rating.Stages.SelectMany(stage => new[] { stage.Pinion, stage.Gear })
            .Zip(gears.Exposure, (rating, sums) => new GearRow(rating, sums))];
}
