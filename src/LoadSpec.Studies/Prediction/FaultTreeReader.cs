using LoadSpec.Logs;
using LoadSpec.Reliability;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Reliability.Prediction.Trees;
using LoadSpec.Studies.Tables;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

internal static class FaultTreeReader
{
    public static void Read(TomlSection section, SystemTables tables, SystemModel model)
    {
        if (section.Allow("top", "events", "gates").Has("events"))
        {
            tables.Read(section, "events", "the file of basic events", columns => ReadEvents(columns, tables, model));
        }

        if (section.Section("gates") is not { } gates || !gates.Keys.Any())
        {
            throw section.Missing("gates", "a [fault_tree.gates] table, with lines such as leak = { or = [\"seal\", \"hose\"] }");
        }

        try
        {
            model.AddFaultTree([.. gates.Keys.Select(name => ReadGate(gates.Section(name)!, name))], section.Text("top"));
        }
        catch (InputException fault) when (fault.Path is ["fault_tree", "gates", var name])
        {
            throw gates.Error(name, fault.Problem);
        }
        catch (InputException fault) when (fault.Path is ["fault_tree", "gates", var name, "inputs"])
        {
            TomlSection gate = gates.Section(name)!;
            throw gate.Error(gate.OneOf("or", "and", "of"), fault.Problem);
        }
    }

    private static Gate ReadGate(TomlSection gate, string name)
    {
        string kind = gate.Allow("or", "and", "at_least", "of").OneOf("or", "and", "at_least");
        string[] inputs = gate.Texts(kind == "at_least" ? "of" : gate.OneOf(kind, "of")) ?? [];
        return kind switch
        {
            "and" => Gate.And(name, inputs),
            "at_least" when inputs.Length > 0 => new Gate(name, gate.Integer("at_least", 1, inputs.Length)!.Value, inputs),
            _ => Gate.Or(name, inputs),
        };
    }

    private static int ReadEvents(NamedColumns columns, SystemTables tables, SystemModel model)
    {
        tables.SetSource("event", columns.Table, null);
        Channel names = columns.Required("event", "name");
        Channel? probability = columns.Optional("probability"), part = columns.Optional("part"), share = columns.Optional("share");
        double certain = Whole(columns, probability), all = Whole(columns, share);
        var rates = new RateColumns(columns);
        foreach (int row in columns.Rows)
        {
            string name = columns.Text(row, names) ?? throw columns.Empty(row, names);
            switch (columns.Number(row, probability, 0, certain) / certain, rates.PerMillionH(row), columns.Text(row, part),
                columns.Number(row, share, 0, all) / all)
            {
                case ({ } p, null, null, null):
                    model.AddEvent(name, p);
                    break;
                case (null, { } rate, null, null):
                    model.AddEventAtRate(name, rate);
                    break;
                case (null, null, { } whole, { } fraction):
                    model.AddEventOfPart(name, whole, fraction);
                    break;
                default:
                    throw columns.Table.Error(
                        row,
                        null,
                        $"give \"{name}\" just one of: a probability; a rate ({RateColumns.Headings}); a part and a share of its rate.");
            }
        }

        return columns.Table.RowCount;
    }

    /// <summary>What stands for certainty, or for all of a part's rate: 100 under (%), and otherwise 1.</summary>
    private static double Whole(NamedColumns columns, Channel? column)
    {
        if (column is null)
        {
            return 1;
        }

        HeadingNotes notes = columns.Notes(column);
        double whole = notes.Take(word => word is "%" or "percent" ? 100 : null) ?? 1;
        notes.RefuseRest("Give a number from 0 to 1, or head the column with (%).", whole == 1 ? "0-1" : "0-100");
        return whole;
    }
}
