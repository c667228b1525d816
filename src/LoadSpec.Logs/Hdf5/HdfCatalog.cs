using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;
using LoadSpec.Logs.Vectors;

namespace LoadSpec.Logs.Hdf5;

/// <summary>Finds the channels among the datasets of a plain HDF5 file.</summary>
internal sealed class HdfCatalog : VectorCatalog
{
    public const string ExternalLinks = "external links";

    private const string Others = "datasets that are not channels";
    private const int MostSoftLinks = 16;

    private readonly HdfFile _file;
    private readonly HashSet<HdfObject> _groups = [];

    private HdfCatalog(LogSource source)
        : base(source.Name, "HDF5", '/') => _file = new HdfFile(source, 0);

    public override string Noun => "dataset";

    public override string OwnClockAdvice => "Save it in a group with its own \"time\".";

    public override string EmptyAdvice => "Save each channel as a dataset of one dimension.";

    public static FormatReader Open(LogSource source, LogOptions options) => VectorLog.Open(source, new HdfCatalog(source), options);

    public override void List() => AddGroup(_file.Root, "", 0);

    public override void Release() => _file.DropChunks();

    public override void Dispose() => _file.Dispose();

    private static string? Unit(HdfObject owner) => owner.Text("units") ?? owner.Text("unit") ?? owner.Text("yunit");

    /// <summary>By the attributes of the CF conventions, which netCDF-4 files follow.</summary>
    private static StoredVector Unpacked(StoredVector stored, HdfObject owner)
    {
        string[] names = ["scale_factor", "add_offset", "_FillValue", "missing_value"];
        if (stored.Problem is not null || !names.Any(owner.Has))
        {
            return stored;
        }

        if (Array.Find(names, name => owner.Has(name) && owner.Number(name) is null) is { } odd)
        {
            return new UnreadableVector($"its attribute \"{odd}\" is not one number. Mend it, or save the values unpacked.");
        }

        double?[] numbers = [.. names.Select(owner.Number)];
        return new ScaledVector(stored, numbers[0] ?? 1, numbers[1] ?? 0, [.. numbers[2..].OfType<double>()]);
    }

    private void AddGroup(HdfObject group, string path, int depth)
    {
        _groups.Add(group);
        foreach ((string name, HdfLink link) in group.Links)
        {
            CountVisit(Join(path, name), depth);
            int hopsLeft = MostSoftLinks;
            HdfLink? end = Follow(group, link, ref hopsLeft);
            HdfObject? target = end?.Address is { } address ? _file.ObjectAt(address) : null;
            if (end is { IsExternal: true })
            {
                Skipped.Count(ExternalLinks);
                AddUnreadable(path, name, "it is an external link, which is not followed. Name the file that holds it as the log.");
            }
            else if (target?.Dataset is { } dataset)
            {
                AddDataset(target, dataset, path, name);
            }
            else if (target is { IsGroup: true } && link.Path is null && !_groups.Contains(target))
            {
                AddGroup(target, Join(path, name), depth + 1);
            }
            else if (target is null)
            {
                Skipped.Count("links that lead nowhere");
                AddUnreadable(path, name, "it is a link that leads nowhere. Mend it, or use another channel.");
            }
        }
    }

    /// <summary>The hard or external link at the end of any soft ones; null where they dangle or run in a circle.</summary>
    private HdfLink? Follow(HdfObject group, HdfLink link, ref int hopsLeft)
    {
        if (link.Path is not { } path)
        {
            return link;
        }

        HdfLink? end = null;
        group = path.StartsWith('/') ? _file.Root : group;
        foreach (string name in path.Split('/').Where(name => name is not ("" or ".")))
        {
            bool leadsOn = group.Links.TryGetValue(name, out HdfLink? next) && (next.Path is null || --hopsLeft > 0);
            end = leadsOn ? Follow(group, next!, ref hopsLeft) : null;
            if (end?.Address is not { } address)
            {
                return end;
            }

            group = _file.ObjectAt(address);
        }

        return end;
    }

    private void AddUnreadable(string path, string name, string problem) =>
        Add(new VectorEntry(path, name, new VectorSignal(new UnreadableVector(problem))));

    private void AddDataset(HdfObject owner, HdfDataset dataset, string path, string name)
    {
        if (dataset.NotFollowed is { } kind)
        {
            Skipped.Count(kind);
        }

        bool isVector = dataset.Rows == 1 || dataset.Columns == 1;
        int axis = dataset.Rows == 1 ? 1 : 0;
        bool isSeries = dataset.Shape is { Sizes.Length: 1 or 2, Count: > 1 } && (isVector || dataset.Rows >= dataset.Columns);
        if (isSeries && isVector && dataset.Type.Class == HdfClass.Compound)
        {
            AddFields(owner, dataset, axis, new HdfMember(name, 0, dataset.Type), path);
        }
        else if (isSeries && dataset.Type.IsNumeric)
        {
            for (long i = 0; i < (isVector ? 1 : dataset.Columns); i++)
            {
                string column = isVector ? name : FormattableString.Invariant($"{name}[:,{i}]");
                AddVector(owner, path, column, dataset.Vector(axis, i), Unit(owner));
            }
        }
        else
        {
            Skipped.Count(Others);
        }
    }

    private void AddFields(HdfObject owner, HdfDataset dataset, int axis, HdfMember part, string path)
    {
        CountVisit(Join(path, part.Name), 0);
        if (part.Type.IsNumeric)
        {
            AddVector(owner, path, part.Name, dataset.Vector(axis, 0, part), null);
        }
        else if (part.Type.Members.Length == 0)
        {
            Skipped.Count(Others);
        }

        foreach (HdfMember member in part.Type.Members)
        {
            AddFields(owner, dataset, axis, member with { Offset = part.Offset + member.Offset }, Join(path, part.Name));
        }
    }

    private void AddVector(HdfObject owner, string path, string name, StoredVector stored, string? unit)
    {
        var signal = new VectorSignal(Unpacked(stored, owner))
        {
            Unit = Headings.Unit(unit ?? "") ?? Headings.Split(name).Unit,
            Description = (owner.Text("description") ?? owner.Text("long_name")) is { } text ? TypedText.Tidy(text) : null,
        };

        // The step may as well be one of length or frequency, so it counts only with a unit of time.
        if (owner.Number("delta") is { } step && TimeUnits.TryFactor(owner.Text("xunit")?.Trim() ?? "", out double unitS))
        {
            signal = signal with { RateHz = 1 / (step * unitS), StartS = owner.Number("start") * unitS };
        }

        Add(new VectorEntry(path, name, signal) { IsApart = true, IsTableColumn = owner.Dataset!.Type.Class == HdfClass.Compound });
    }
}
