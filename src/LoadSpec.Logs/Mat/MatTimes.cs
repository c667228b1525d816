using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Clocks;

namespace LoadSpec.Logs.Mat;

/// <summary>One vector of times, held whole, as it may lie after its values in the file.</summary>
internal sealed class MatTimes : IDisposable
{
    private readonly PooledBuffer<double> _buffer = new();

    /// <summary>Reads the raw times, and begins their clock.</summary>
    public MatTimes(MatVectorReader reader, MatVector vector, TimeSource source, Dictionary<string, long> counts)
    {
        BinaryLimits.Check(source.File, vector.Length, BinaryLimits.MatTimes, "times in one vector");
        Length = (int)vector.Length;
        reader.Start(vector, fromFirst: true);
        for (int row = 0; row < Length; row += SampleSink.BlockLength)
        {
            // The buffer grows with what is really there, not with what is declared.
            reader.Read(_buffer.Take(Math.Min(row + SampleSink.BlockLength, Length), row).Span[row..]);
        }

        // Damage is to be reported as such, and not as time that runs backwards.
        reader.Finish();
        Clock = new Clock(source with { Origin = reader.Offset }, counts);
        int first = 0;
        while (first < Length && double.IsNaN(Times[first]))
        {
            first++;
        }

        if (first < Length)
        {
            Clock.Begin(Times[first], first);
        }
    }

    public Clock Clock { get; }

    public int Length { get; }

    /// <summary>Raw, until <see cref="Convert"/> makes them seconds.</summary>
    public Span<double> Times => _buffer.Items.AsSpan(0, Length);

    public void Convert()
    {
        Clock.Convert(Times, 0);
        Clock.Finish();
    }

    public void Dispose() => _buffer.Dispose();
}
