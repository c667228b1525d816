using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace LoadSpec.Rainflow.Internals;

/// <summary>The three vector paths give the same cycles in the same order and blocks, and the same sums to the last bit.</summary>
internal enum InstructionSet
{
    /// <summary>The specification, a sample at a time: the same cycles, in the order in which they close.</summary>
    Scalar,
    Portable,
    Avx2,
    Avx512,
}

internal static class InstructionSets
{
    // The runtime reports 512-bit vectors as not accelerated on processors that slow their clock for them.
    public static InstructionSet Best =>
        Avx512Vbmi2.IsSupported && Vector512.IsHardwareAccelerated ? InstructionSet.Avx512
        : Avx2.IsSupported ? InstructionSet.Avx2
        : InstructionSet.Portable;

    public static bool IsSupported(this InstructionSet instructions) => instructions switch
    {
        InstructionSet.Avx512 => Avx512Vbmi2.IsSupported,
        InstructionSet.Avx2 => Avx2.IsSupported,
        _ => true,
    };
}
