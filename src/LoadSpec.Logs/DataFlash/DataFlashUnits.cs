using System.Globalization;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.DataFlash;

/// <summary>The units, multipliers and instance fields that a log's FMTU, UNIT and MULT records state.</summary>
internal sealed class DataFlashUnits
{
    private readonly Dictionary<int, (string Units, string Multipliers)> _byFormat = [];
    private readonly Dictionary<char, string> _units = [];

    // The logger's standard table, so that a lost MULT record does not change a channel's scale.
    private readonly Dictionary<char, double> _multipliers = new()
    {
        ['2'] = 1e2,
        ['1'] = 1e1,
        ['0'] = 1,
        ['A'] = 1e-1,
        ['B'] = 1e-2,
        ['C'] = 1e-3,
        ['D'] = 1e-4,
        ['E'] = 1e-5,
        ['F'] = 1e-6,
        ['G'] = 1e-7,
        ['I'] = 1e-9,
        ['!'] = 3.6,
        ['/'] = 3600,
    };

    public void Note(DataFlashFormat format, ReadOnlySpan<byte> record)
    {
        switch (format.IsSound ? format.Name : null, format.Letters)
        {
            case ("FMTU", "QBNN"):
                _byFormat[format.Bytes(record, 1)[0]] =
                    (DataFlashFormat.Text(format.Bytes(record, 2)), DataFlashFormat.Text(format.Bytes(record, 3)));
                break;
            case ("UNIT", "QbZ"):
                _units[(char)format.Bytes(record, 1)[0]] = DataFlashFormat.Text(format.Bytes(record, 2));
                break;
            case ("MULT", "Qbd") when StoredType.Double.Read(format.Bytes(record, 2)) is >= 1e-15 and <= 1e15 and double stored:
                // Firmware rounds its constants to single precision: 0.01 arrives as 0.009999999776.
                string digits = stored.ToString("G7", CultureInfo.InvariantCulture);
                _multipliers[(char)format.Bytes(record, 1)[0]] = double.Parse(digits, CultureInfo.InvariantCulture);
                break;
        }
    }

    /// <summary>The field that tells one sensor of a kind from another; −1 where there is none.</summary>
    public int InstanceField(DataFlashFormat format) =>
        _byFormat.GetValueOrDefault(format.Id).Units?.IndexOf('#', StringComparison.Ordinal) is { } field && field < format.Letters.Length
            ? field
            : -1;

    public List<RecordField> Fields(DataFlashFormat format)
    {
        (string unitIds, string multiplierIds) = _byFormat.GetValueOrDefault(format.Id, ("", ""));
        List<RecordField> fields = [];
        for (int i = 0; i < format.Letters.Length; i++)
        {
            char letter = format.Letters[i];
            if (i != format.TimeField && i != InstanceField(format) && DataFlashFormat.TypeOf(letter) is { } type)
            {
                var stored = new RecordField(format.Labels[i], type, format.Offsets[i]);
                RecordField field = Scale(
                    stored, letter, i < unitIds.Length ? unitIds[i] : '-', i < multiplierIds.Length ? multiplierIds[i] : '-');
                fields.AddRange(letter != 'a' ? [field] : Enumerable.Range(0, 32).Select(item =>
                    field with { Name = FormattableString.Invariant($"{field.Name}[{item}]"), Offset = field.Offset + (2 * item) }));
            }
        }

        return fields;
    }

    /// <summary>
    /// A multiplier applies to the stored number, so it restates the scale that a letter such as 'c' implies and must not be added to it.
    /// Where the two differ, or the multiplier is marked unknown, no unit is given, and the study has to state one.
    /// </summary>
    private RecordField Scale(RecordField field, char letter, char unitId, char multiplierId)
    {
        double? implied = letter switch { 'c' or 'C' or 'e' or 'E' => 1e-2, 'L' => 1e-7, _ => null };
        double? stated = multiplierId is not ('-' or '?') && _multipliers.TryGetValue(multiplierId, out double found) ? found : null;
        double scale = implied ?? stated ?? 1;
        bool certain = stated is null ? multiplierId == '-' || implied is not null : stated == scale;
        bool divides = scale < 1 && 1 / Math.Round(1 / scale) == scale;
        return field with
        {
            Factor = divides ? 1 : scale,
            Divisor = divides ? Math.Round(1 / scale) : 1,
            Unit = certain && unitId != '?' && _units.GetValueOrDefault(unitId) is { Length: > 0 } unit ? unit : null,
            Description = scale == 1 ? null : $"the stored number × {Figures.Round(scale, 7)}",
        };
    }
}
