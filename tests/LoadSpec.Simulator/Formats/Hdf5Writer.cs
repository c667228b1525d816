using PureHDF;
using PureHDF.Selections;

namespace LoadSpec.Simulator.Formats;

/// <summary>Writes columns of doubles as HDF5: a dataset for each with its "units", beside one named "time".</summary>
public static class Hdf5Writer
{
    private const int BlockRows = 1 << 16;

    /// <summary><paramref name="value"/> takes a column and a row. The stream must also read and seek.</summary>
    public static void Write(
        Stream stream, IReadOnlyList<(string Name, string Unit)> columns, double rateHz, long rows, Func<int, long, double> value)
    {
        var file = new H5File();
        List<H5Dataset<double[]>> datasets = [];
        foreach ((string name, string unit) in columns.Append(("time", "s")))
        {
            datasets.Add(new H5Dataset<double[]>(fileDims: [(ulong)rows]) { Attributes = { ["units"] = unit } });
            file[name] = datasets[^1];
        }

        using H5NativeWriter writer = file.BeginWrite(stream, new H5WriteOptions(PreferCompactDatasetLayout: false));
        double[] block = [];
        for (int column = 0; column < datasets.Count; column++)
        {
            for (long first = 0; first < rows; first += BlockRows)
            {
                Array.Resize(ref block, (int)Math.Min(BlockRows, rows - first));
                for (int i = 0; i < block.Length; i++)
                {
                    block[i] = column < columns.Count ? value(column, first + i) : (first + i) / rateHz;
                }

                writer.Write(datasets[column], block, fileSelection: new HyperslabSelection((ulong)first, (ulong)block.Length));
            }
        }
    }
}
