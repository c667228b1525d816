using System.Buffers.Binary;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.DataFlash;

/// <summary>ArduPilot's binary log, by the notes of its AP_Logger library. A record is a marker, a format's id, and its fields.</summary>
internal sealed class DataFlashScanner : RecordScanner
{
    private const int FmtId = 128, FmtBytes = 89;

    private readonly DataFlashUnits _units;
    private readonly DataFlashFormat?[] _formats = new DataFlashFormat?[256];
    private readonly Kind?[] _kinds = new Kind?[256];

    private DataFlashScanner(LogSource source, DataFlashUnits units)
        : base(source)
    {
        _units = units;
        _formats[FmtId] = new DataFlashFormat(FmtId, FmtBytes, "FMT", "BBnNZ", "Type,Length,Name,Format,Columns");
    }

    public static ReadOnlySpan<byte> Signature => [0xA3, 0x95, FmtId];

    private static ReadOnlySpan<byte> Marker => [0xA3, 0x95];

    public static FormatReader Open(LogSource source)
    {
        // Units may be logged after the first records that they describe, so they take a pass of their own.
        var units = new DataFlashUnits();
        using (var scanner = new DataFlashScanner(source, units))
        {
            while (scanner.NextRecord(out ReadOnlySpan<byte> record) is { } format)
            {
                units.Note(format, record);
            }
        }

        return new RecordLog(source, "DataFlash", () => new DataFlashScanner(source, units));
    }

    public override bool Next(out int series, out long timeUs, out ReadOnlySpan<byte> record)
    {
        while (NextRecord(out record) is { } format)
        {
            Kind kind = _kinds[format.Id] ??= KindOf(format);
            if (kind.Fields.Count > 0)
            {
                ReadOnlySpan<byte> time = format.Bytes(record, format.TimeField);
                timeUs = time.Length == 8
                    ? BinaryPrimitives.ReadInt64LittleEndian(time)
                    : BinaryPrimitives.ReadUInt32LittleEndian(time) * 1000L;
                if (timeUs >= 0)
                {
                    timeUs = Unwrap(timeUs);
                    series = SeriesOf(kind, record);
                    return true;
                }
            }

            if (!format.IsSound)
            {
                Count("records of no known format");
            }
            else if (!IsSetting(format) && (format.TimeField < 0 || kind.Fields.Count > 0))
            {
                Count("records without a time");
            }
        }

        (series, timeUs) = (0, 0);
        return false;
    }

    private static bool IsSetting(DataFlashFormat format) =>
        format.Name is "FMT" or "FMTU" or "UNIT" or "MULT" or "PARM" or "MSG" or "FILE";

    private DataFlashFormat? NextRecord(out ReadOnlySpan<byte> record)
    {
        for (ReadOnlySpan<byte> ahead; !(ahead = Peek(byte.MaxValue + Marker.Length)).IsEmpty;)
        {
            DataFlashFormat? format = ahead.Length > Marker.Length && ahead.StartsWith(Marker) ? _formats[ahead[2]] : null;
            if (format is null ? Marker.StartsWith(ahead) : format.Length > ahead.Length)
            {
                Count(CutOff);
                Advance(ahead.Length);
            }
            else if (format is not null && IsWhole(format, ahead))
            {
                record = ahead[..format.Length];
                Advance(format.Length);
                if (format.Id == FmtId)
                {
                    Define(DataFlashFormat.Parse(record));
                }

                return format;
            }
            else
            {
                int skipped = ahead[1..].IndexOf(Marker[0]) is >= 0 and int next ? next + 1 : ahead.Length;
                Count(Corrupt, skipped);
                Advance(skipped);
            }
        }

        record = [];
        return null;
    }

    /// <summary>There is no checksum. A record that no marker follows has probably lost bytes, and would give wild values.</summary>
    private static bool IsWhole(DataFlashFormat format, ReadOnlySpan<byte> ahead) =>
        ahead[format.Length..].StartsWith(Marker) || Marker.StartsWith(ahead[format.Length..])
            || (format.Id == FmtId && DataFlashFormat.Parse(ahead).IsSound);

    private void Define(DataFlashFormat format)
    {
        if (format.Id == FmtId || format.Length < DataFlashFormat.HeaderBytes)
        {
            return;
        }

        if (_formats[format.Id] is not { IsSound: true } known)
        {
            (_formats[format.Id], _kinds[format.Id]) = (format, null);
        }
        else if (format.IsSound && !known.IsLike(format))
        {
            throw new LogException(
                File,
                FormattableString.Invariant($"byte {Position - FmtBytes}"),
                $"the format of \"{known.Name}\" is defined again differently. The log is damaged or joined from two: split it there.");
        }
    }

    /// <summary>Firmware may give one format several ids.</summary>
    private Kind KindOf(DataFlashFormat format) => format.TimeField < 0 || IsSetting(format)
        ? new Kind(format, [], -1)
        : Array.Find(_kinds, kind => kind?.Format.IsLike(format) == true)
            ?? new Kind(format, _units.Fields(format), _units.InstanceField(format));

    private int SeriesOf(Kind kind, ReadOnlySpan<byte> record)
    {
        DataFlashFormat format = kind.Format;
        ReadOnlySpan<byte> instance = kind.InstanceField < 0 ? [] : format.Bytes(record, kind.InstanceField);
        StoredType? type = instance.IsEmpty ? StoredType.UInt8 : DataFlashFormat.TypeOf(format.Letters[kind.InstanceField]);
        (double Number, string? Text) key = instance.IsEmpty
            ? default
            : type is { } number ? (number.Read(instance), null) : (0, DataFlashFormat.Text(instance));
        if (!kind.Series.TryGetValue(key, out int series))
        {
            kind.Series[key] = series = AddSeries(instance.IsEmpty
                ? new RecordSeries(format.Name, null, kind.Fields)
                : new RecordSeries($"{format.Name}[{key.Text ?? Figures.Exact(key.Number)}]", format.Name, kind.Fields));
        }

        return series;
    }

    private sealed record Kind(DataFlashFormat Format, List<RecordField> Fields, int InstanceField)
    {
        public Dictionary<(double Number, string? Text), int> Series { get; } = [];
    }
}
