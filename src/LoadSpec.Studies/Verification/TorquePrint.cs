namespace LoadSpec.Studies.Verification;

/// <summary>A hash of the last samples of a log, which rolls on with each (Karp and Rabin).</summary>
/// <param name="negligibleNm">Less is taken as 0: a computed sine passes zero with another rounding error each time.</param>
internal sealed class TorquePrint(double negligibleNm)
{
    public const int Length = 256;

    private const ulong Base = 0x9E3779B97F4A7C15;

    private static readonly ulong BaseToLength = Enumerable.Repeat(Base, Length).Aggregate((power, factor) => power * factor);

    private readonly ulong[] _last = new ulong[Length];

    public long Samples { get; private set; }

    /// <summary>Of the last <see cref="Length"/> samples.</summary>
    public ulong Recent { get; private set; }

    /// <summary>Of all samples.</summary>
    public ulong Whole { get; private set; }

    public void Add(double torqueNm)
    {
        // Single precision, so that a copy in a binary format has the same print as its text.
        ulong bits = Math.Abs(torqueNm) < negligibleNm ? 1 : BitConverter.SingleToUInt32Bits((float)torqueNm);
        ref ulong oldest = ref _last[Samples++ % Length];
        Recent = (Recent * Base) + bits - (oldest * BaseToLength);
        Whole = ((Whole ^ (Whole >> 32)) * Base) + bits;
        oldest = bits;
    }
}
