using System.Text;

namespace LoadSpec.Logs.Hdf5;

/// <summary>Reads forward through one structure of the file, which began at <paramref name="address"/>, and never past its end.</summary>
internal sealed class HdfBytes(HdfFile file, long address, ReadOnlyMemory<byte> bytes)
{
    private int _at;

    public int Left => bytes.Length - _at;

    public ReadOnlySpan<byte> Rest => bytes.Span[_at..];

    public LogException Damaged(string cause) => file.Damaged(address + _at, cause);

    /// <summary>The next bytes, as a structure of their own.</summary>
    public HdfBytes Take(long count)
    {
        int start = _at;
        Skip(count);
        return new HdfBytes(file, address + start, bytes[start.._at]);
    }

    /// <summary>What is left, to be read without moving this one on.</summary>
    public HdfBytes Copy() => new(file, address + _at, bytes[_at..]);

    public HdfBytes Skip(long count)
    {
        _at += count >= 0 && count <= Left ? (int)count : throw Damaged("a part is larger than what holds it");
        return this;
    }

    public HdfBytes Expect(ReadOnlySpan<byte> signature) =>
        Rest.StartsWith(signature) ? Skip(signature.Length) : throw Damaged($"the mark {Encoding.ASCII.GetString(signature)} is missing");

    /// <summary>Little-endian and unsigned, but that eight bytes of ones, the undefined address, give −1.</summary>
    public long Number(int size)
    {
        Skip(size);
        ReadOnlySpan<byte> digits = bytes.Span.Slice(_at - size, size);
        long number = 0;
        for (int i = size - 1; i >= 0; i--)
        {
            number = (number << 8) | digits[i];
        }

        return number;
    }

    public int Byte() => (int)Number(1);

    public int Short() => (int)Number(2);

    public long Long() => Number(8);

    /// <summary>Text that ends with a zero, and is padded to a multiple of <paramref name="alignment"/>.</summary>
    public string Name(int alignment = 1)
    {
        int length = Rest[..Math.Min(Left, ushort.MaxValue)].IndexOf((byte)0);
        return length < 0 ? throw Damaged("a name has no end") : Take((length + alignment) / alignment * alignment).Text();
    }

    /// <summary>What is left, up to any zero.</summary>
    public string Text() => Encoding.UTF8.GetString(Rest.IndexOf((byte)0) is >= 0 and int end ? Rest[..end] : Rest);
}
