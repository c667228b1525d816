using System.Globalization;
using LoadSpec.Simulator.Formats;
using LoadSpec.Tests.Logs.Hdf5;
using LoadSpec.Tests.Logs.Mat;
using Parquet;

namespace LoadSpec.Tests.Logs.Binary.Writers;

/// <summary>The same channel, <see cref="Values"/> at 4 Hz, in each format. Its name ends in "x".</summary>
internal static class SmallLogs
{
    public static double[] Values { get; } = [.. Enumerable.Range(0, 40).Select(i => (double)(i * i % 11) - 5)];

    public static double[] Times { get; } = [.. Enumerable.Range(0, 40).Select(i => i / 4.0)];

    public static byte[] Rig(string format, double rateHz, params (string Name, string Unit, double[] Values)[] columns)
    {
        Action<Stream, (string, string)[], double, long, Func<int, long, double>> write = format switch
        {
            "tdms" => (stream, names, rate, rows, value) => TdmsWriter.Write(stream, names, rate, rows, value, segmentRows: 16),
            "lvm" => LvmWriter.Write,
            _ => RpcWriter.Write,
        };
        var file = new MemoryStream();
        write(file, [.. columns.Select(one => (one.Name, one.Unit))], rateHz, columns[0].Values.Length, (i, row) => columns[i].Values[row]);
        return file.ToArray();
    }

    private static byte[] TimedTdms(TdmsFile f) =>
    [
        .. f.Segment([f.Object("g/x", f.Daqmx(20, 0, 0, 2), TdmsFile.Linear(1, 1, 0, 0))], f.Of([.. Values.Select(x => (short)x)])),
        .. f.Segment([f.Object("g/time", f.Index(TdmsFile.Timestamp, 40))], f.Stamps(Times)),
    ];

    public static byte[] Make(string format) => format switch
    {
        "csv" => Bytes.Text(
            "time,x\n" + string.Concat(Times.Zip(Values, (t, x) => string.Create(CultureInfo.InvariantCulture, $"{t},{x}\n")))),
        "tdms" or "lvm" or "rpc" => Rig(format, 4, ("x", "deg", Values), ("y", "Nm", Times)),
        "tdms timed" => TimedTdms(new TdmsFile()),
        "dashlink" => MatFile.Of(MatFile.Dashlink("x", 4, "DEG", Values), MatFile.Dashlink<short>("y", 1, "FEET", 1, 2, 3)),
        "mat" => MatFile.Of(
            MatFile.Vector("time", Times),
            MatFile.Chars("note", "bench"),
            MatFile.Struct("s", ("x", MatFile.Struct("", ("data", MatFile.Vector("", Values)), ("units", MatFile.Chars("", "deg")))))),
        "timetable v5" or "timetable v7.3" => MatVariables.Save(
            format["timetable ".Length..], ("a", MatVariables.Timetable(MatVariables.Duration(Times), ("x", "deg", Values)))),
        "hdf5 old" or "hdf5 new" => Hdf5Tests.Fixture($"small-{format["hdf5 ".Length..]}"),
        "ulog" => ULogFile.Of(
            1000,
            [
                ULogFile.Flags(0),
                ULogFile.Format("pair:int8_t[2] v;"),
                ULogFile.Format("a:uint64_t timestamp;double x;pair[2] p;uint8_t[4] _padding0;"),
                ULogFile.Subscribe(0, "a"),
                .. Values.Select((x, i) => ULogFile.Data(0, 2000 + (i * 250_000), [.. Bytes.Of(x), 1, 2, 3, 4])),
            ]),
        "dataflash" => DataFlashFile.Of(
            [
                DataFlashFile.Format(9, 11, "A", "QBc", "TimeUS,I,x"),
                DataFlashFile.Unit('d', "deg"),
                DataFlashFile.Multiplier('B', 0.01),
                DataFlashFile.FormatUnits(9, "s#d", "F-B"),
                .. Values.Select((x, i) => DataFlashFile.Record(9, 2000 + (i * 250_000), [0, .. Bytes.Of((short)(100 * x))])),
            ]),
        "mdf" => MdfFile.Stored(MdfFile.Listed),
        "mdf unsorted" => MdfFile.Unsorted(),
        "arrow" => Arrow(null, hasFooter: true),
        "arrow lz4" => Arrow(Apache.Arrow.Ipc.CompressionCodecType.Lz4Frame, hasFooter: true),
        "arrow zstd stream" => Arrow(Apache.Arrow.Ipc.CompressionCodecType.Zstd, hasFooter: false),
        "gzip" => Bytes.Gzip(Make("ulog")),
        "zip" => Bytes.Zip(("logs/a.mat", Make("mat"))),
        _ => Parquet(Enum.Parse<CompressionMethod>(format["parquet ".Length..])),
    };

    private static byte[] Arrow(Apache.Arrow.Ipc.CompressionCodecType? codec, bool hasFooter) => Bytes.Written(stream => ArrowWriter.Write(
        stream,
        new[] { ..25, 25.. }.Select(rows => ArrowWriter.Batch(
            ("time", ArrowTests.Doubles(Times[rows])),
            ("mode", ArrowTests.Coded(ArrowTests.Texts("1", "up"), [.. Values[rows].Select(x => x > 0 ? (sbyte?)(x % 2) : null)])),
            ("x", ArrowTests.Doubles(Values[rows])))),
        codec,
        hasFooter));

    private static byte[] Parquet(CompressionMethod codec) => ParquetFile.Of(
        new ParquetOptions
        {
            CompressionMethod = codec,
            RowGroupSize = 25,
            ColumnEncodingHints =
            {
                ["time_ms"] = EncodingHint.DeltaBinaryPacked,
                ["x"] = EncodingHint.ByteSplitStream,
                ["mode"] = EncodingHint.Dictionary,
            },
        },
        ParquetFile.Column("time_ms", [.. Times.Select(t => (long)(1000 * t))]),
        ParquetFile.Column("x", Values),
        ParquetFile.Sparse("y", [.. Values.Select(x => x > 0 ? (float?)x : null)]),
        ParquetFile.Column("cost", [.. Values.Select(x => (decimal)x)]),
        ParquetFile.Strings("mode", [.. Values.Select(x => x > 0 ? "1" : "up")]));
}
