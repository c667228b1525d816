namespace LoadSpec.Planning;

/// <summary>A block's torque as a share of the test torque, and its share of the test's cycles.</summary>
public sealed record BlockLevel(double Level, double Share);

/// <summary>Levels relative to the test torque, in running order.</summary>
public sealed class BlockProgramme
{
    // Miner's rule ignores the order of loads, which is the nearer the truth the more often the levels alternate.
    internal const int DefaultRepeats = 10;

    /// <param name="blocks">The highest has a level of 1. The shares are scaled to add up to 1.</param>
    /// <param name="repeats">How many times they are run through; by default 10.</param>
    public BlockProgramme(IReadOnlyList<BlockLevel> blocks, int? repeats = null)
    {
        if (!blocks.Any(block => block.Level == 1) || !blocks.All(block => block is { Level: > 0 and <= 1, Share: > 0 and <= 1 }))
        {
            throw new ArgumentException("Levels and shares must be above 0 and at most 1, and one level must be 1.", nameof(blocks));
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(repeats ?? 1, 1);
        double sum = blocks.Sum(block => block.Share);
        Blocks = [.. blocks.Select(block => block with { Share = block.Share / sum })];
        Repeats = blocks.Count == 1 ? 1 : repeats ?? DefaultRepeats;
    }

    /// <summary>One block at the test torque.</summary>
    public static BlockProgramme Constant { get; } = new([new BlockLevel(1, 1)]);

    public IReadOnlyList<BlockLevel> Blocks { get; }

    public int Repeats { get; }

    /// <summary>Σ share·level^p: under a power law, the damage of the mean period over that of one at the test torque.</summary>
    internal double Factor(double exponent) => Blocks.Sum(block => block.Share * Math.Pow(block.Level, exponent));
}
