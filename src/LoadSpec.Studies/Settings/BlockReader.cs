using LoadSpec.Planning;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Settings;

/// <summary>Reads a test's <c>blocks</c>.</summary>
internal static class BlockReader
{
    private const int MaxBlocks = 32;

    public static int? Repeats(TestLayers test) => test.Get("block_repeats", (section, key) => section.Integer(key, 1, 1_000_000));

    public static BlockProgramme Read(TestLayers test)
    {
        const string Key = "blocks";
        TomlSection owner = test.With(Key);
        TomlSection[] sections = owner.Sections(Key);
        int? repeats = Repeats(test);
        if (sections.Length == 0)
        {
            return BlockProgramme.Constant;
        }

        if (sections.Length > MaxBlocks)
        {
            throw owner.Error(Key, $"a programme may have {MaxBlocks} blocks at most. Join some of them.");
        }

        BlockLevel[] blocks = [.. sections.Select(section => new BlockLevel(
            section.Allow("level", "share").Number("level", x => x is >= 0.01 and <= 1, "from 0.01 to 1, as a share of the test torque")
                ?? throw section.Missing("level", "the block's torque as a share of the test torque"),
            section.Number("share", x => x is >= 1e-9 and <= 1, "above 0 and at most 1 (write 25 % as 0.25)")
                ?? throw section.Missing("share", "the block's share of the test's cycles")))];
        double sum = blocks.Sum(block => block.Share);
        if (Math.Abs(sum - 1) > 0.002)
        {
            throw owner.Error(Key, $"the shares add up to {Figures.Round(sum)}. Make them add up to 1.");
        }

        if (!blocks.Any(block => block.Level == 1))
        {
            throw owner.Error(Key, "the test torque is that of the highest block. Give that block level = 1.");
        }

        return new BlockProgramme(blocks, repeats);
    }
}
