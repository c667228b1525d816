using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Vectors;

namespace LoadSpec.Logs.Mat;

internal enum MatKind
{
    Other,
    Numbers,
    Text,
    Cell,

    /// <summary>A single one, not an array of them.</summary>
    Struct,
}

/// <summary>A MATLAB array, from either version of the file. One that is not two-dimensional has no rows.</summary>
internal sealed record MatValue(MatKind Kind, long Rows = 0, long Columns = 0)
{
    public static MatValue Other { get; } = new(MatKind.Other);

    /// <summary>Of an object, whose numbers are only a reference into the file's object store.</summary>
    public string? ClassName { get; init; }

    public bool IsComplex { get; init; }

    public string[] Fields { get; init; } = [];

    /// <summary>A struct's field or a cell's item, by its position.</summary>
    public Func<int, MatValue> Member { get; init; } = _ => Other;

    /// <summary>The real parts of a column, or of the whole of a row vector.</summary>
    public Func<long, StoredVector> Column { get; init; } = _ => new UnreadableVector(NoVector);

    public Func<string?> Characters { get; init; } = () => null;

    public static string NoVector => "its data is not a vector of real numbers. Save it as one.";

    public long Count => Rows * Columns;

    public bool IsReal => Kind == MatKind.Numbers && !IsComplex && ClassName is null;

    public bool IsVector => Rows == 1 || Columns == 1;

    public double? Scalar => IsReal && Numbers(1) is [double only] ? only : null;

    /// <summary>One line of characters, alone or in a cell; null for anything else.</summary>
    public string? Text => (Kind == MatKind.Cell && Count == 1 ? Item(0) : this).Characters();

    public MatValue Field(string name) => Array.IndexOf(Fields, name) is >= 0 and int at ? Member(at) : Other;

    public MatValue Item(long index) => Kind == MatKind.Cell && index >= 0 && index < Count ? Member((int)index) : Other;

    /// <summary>Those of a vector of at most so many; else none.</summary>
    public double[] Numbers(int most)
    {
        if (Kind != MatKind.Numbers || !IsVector || Count > most || Column(0) is not { Problem: null } vector)
        {
            return [];
        }

        double[] numbers = new double[vector.Kept];
        for (int row = 0; row < numbers.Length; row += SampleSink.BlockLength)
        {
            vector.Read(row, numbers.AsSpan(row, Math.Min(SampleSink.BlockLength, numbers.Length - row)), NumberDecoder.Plain);
        }

        return numbers;
    }
}
