using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Rainflow.Internals;

/// <summary>Lists the set bits of a word a byte at a time from a table, so that no branch depends on the signal.</summary>
internal static unsafe class BitLists
{
    /// <summary>Eight places for each value of a byte: the positions of its set bits, counted from the highest.</summary>
    public static ushort[] Table { get; } = ListEveryByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void List(ulong bits, int first, ushort* table, ushort* positions)
    {
        var offset = Vector128.Create((ushort)first);
        positions = ListByte(bits, 56, table, ref offset, positions);
        positions = ListByte(bits, 48, table, ref offset, positions);
        positions = ListByte(bits, 40, table, ref offset, positions);
        positions = ListByte(bits, 32, table, ref offset, positions);
        positions = ListByte(bits, 24, table, ref offset, positions);
        positions = ListByte(bits, 16, table, ref offset, positions);
        positions = ListByte(bits, 8, table, ref offset, positions);
        ListByte(bits, 0, table, ref offset, positions);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort* ListByte(ulong bits, int lowestBit, ushort* table, ref Vector128<ushort> offset, ushort* positions)
    {
        // The byte times eight is where its list starts, and has as many set bits.
        ulong row = ulong.RotateRight(bits, lowestBit - 3) & (0xFF << 3);
        (Vector128.Load(table + row) + offset).Store(positions);
        offset += Vector128.Create((ushort)8);
        return positions + ulong.PopCount(row);
    }

    private static ushort[] ListEveryByte()
    {
        var table = new ushort[256 * 8];
        for (int bits = 0; bits < 256; bits++)
        {
            int next = 8 * bits;
            for (ushort position = 0; position < 8; position++)
            {
                if ((bits & (0x80 >> position)) != 0)
                {
                    table[next++] = position;
                }
            }
        }

        return table;
    }
}
