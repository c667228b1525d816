using System.Buffers;
using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using LoadSpec.Studies.Files;

namespace LoadSpec.Studies.Store;

/// <summary>
/// Walks JSON whose every byte is known but for its values. Each method passes the text that it is given, and then reads a value. Anything
/// else throws a <see cref="FormatException"/>.
/// </summary>
internal sealed class CompactJson(byte[] json)
{
    private int _at;

    private ReadOnlySpan<byte> Rest => json.AsSpan(_at);

    /// <summary>Passes the text if it comes next.</summary>
    public bool Takes(ReadOnlySpan<byte> text)
    {
        bool isNext = Rest.StartsWith(text);
        _at += isNext ? text.Length : 0;
        return isNext;
    }

    public void Pass(ReadOnlySpan<byte> text) => Require(Takes(text));

    /// <summary>Passes the end of an object, and gives it back.</summary>
    public T Close<T>(T value, ReadOnlySpan<byte> text)
    {
        Pass(text);
        return value;
    }

    public bool IsNull(ReadOnlySpan<byte> before)
    {
        Pass(before);
        return Takes("null"u8);
    }

    public bool Flag(ReadOnlySpan<byte> before)
    {
        Pass(before);
        bool isSet = Takes("true"u8);
        Require(isSet || Takes("false"u8));
        return isSet;
    }

    public double Number(ReadOnlySpan<byte> before)
    {
        Pass(before);
        Require(Utf8Parser.TryParse(Rest, out double number, out int length));
        _at += length;
        return number;
    }

    public T Word<T>(ReadOnlySpan<byte> before)
        where T : struct, Enum
    {
        ReadOnlySpan<byte> text = Quoted(before);
        foreach ((byte[] word, T value) in Words<T>.All)
        {
            if (text.SequenceEqual(word))
            {
                return value;
            }
        }

        throw new FormatException();
    }

    public byte[] Bytes(ReadOnlySpan<byte> before)
    {
        ReadOnlySpan<byte> text = Quoted(before);
        Require(text.Length % 4 == 0);
        byte[] bytes = new byte[(text.Length / 4 * 3) - (text.Length - text.TrimEnd((byte)'=').Length)];
        Require(Base64.DecodeFromUtf8(text, bytes, out _, out _) == OperationStatus.Done);
        return bytes;
    }

    public double[] Numbers(ReadOnlySpan<byte> before) => PackedNumbers.Unpack(Bytes(before));

    public T[] List<T>(ReadOnlySpan<byte> before, Func<CompactJson, T> read)
    {
        Pass(before);
        Pass("["u8);
        List<T> items = [];
        while (!Takes("]"u8))
        {
            Require(items.Count == 0 || Takes(","u8));
            items.Add(read(this));
        }

        return [.. items];
    }

    public SortedDictionary<T, double[]> NumbersByWord<T>(ReadOnlySpan<byte> before)
        where T : struct, Enum
    {
        Pass(before);
        Pass("{"u8);
        SortedDictionary<T, double[]> lists = [];
        while (!Takes("}"u8))
        {
            lists[Word<T>(lists.Count == 0 ? [] : ","u8)] = Numbers(":"u8);
        }

        return lists;
    }

    /// <summary>Leaves a value to the serializer. What comes after it must have a quote, so that no string can hold it.</summary>
    public T Any<T>(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after, JsonSerializerOptions options)
    {
        Pass(before);
        return JsonSerializer.Deserialize(Until(after), options.For<T>())!;
    }

    private static void Require(bool isAsKnown)
    {
        if (!isAsKnown)
        {
            throw new FormatException();
        }
    }

    private ReadOnlySpan<byte> Quoted(ReadOnlySpan<byte> before)
    {
        Pass(before);
        Pass("\""u8);
        ReadOnlySpan<byte> text = Until("\""u8);
        _at++;
        return text;
    }

    private ReadOnlySpan<byte> Until(ReadOnlySpan<byte> end)
    {
        int length = Rest.IndexOf(end);
        Require(length >= 0);
        _at += length;
        return json.AsSpan(_at - length, length);
    }

    private static class Words<T>
        where T : struct, Enum
    {
        public static readonly (byte[] Word, T Value)[] All =
            Array.ConvertAll(Enum.GetValues<T>(), value => (Encoding.UTF8.GetBytes(Spelling.Word(value)), value));
    }
}
