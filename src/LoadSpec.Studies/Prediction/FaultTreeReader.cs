using LoadSpec.Logs;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Reliability.Prediction.Trees;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

internal static class FaultTreeReader
{
    public static FaultTree Read(TomlSection section, SystemTables tables, ItemLedger items, List<string> warnings)
    {
        if (section.Allow("top", "events", "gates").Has("events"))
        {
            tables.Read(section, "events", "the file of basic events", columns => ReadEvents(columns, items));
        }

        TomlSection table = section.Section("gates") is { } given && given.Keys.Any()
            ? given
            : throw section.Missing("gates", "a [fault_tree.gates] table, with lines such as leak = { or = [\"seal\", \"hose\"] }");
        Dictionary<string, string> names = GateNames(table, items);
        Dictionary<string, Gate> gates = table.Keys.ToDictionary(name => name, name => ReadGate(table, name, names, items));
        try
        {
            // All the gates first: a cycle is refused wherever it lies, even one that leaves no gate on top.
            _ = new GateOrder(gates, gates.Values);
            var order = new GateOrder(gates, [gates[Top(section, gates, names)]]);
            var tree = new FaultTree(order, items.Take);
            string[] unused = [.. gates.Keys.Except(order.Gates.Select(gate => gate.Name)), .. items.UnusedEvents];
            if (unused.Length > 0)
            {
                warnings.Add($"Not below the top gate, and so left out: {Some(unused)}.");
            }

            return tree;
        }
        catch (FaultTreeException fault)
        {
            throw fault.Gate is { } gate ? table.Error(gate, fault.Message) : section.Error(fault.Message);
        }
    }

    private static string Some(string[] names) =>
        Spelling.Quoted(names.Take(10)) + (names.Length > 10 ? $" and {Figures.Round(names.Length - 10)} more" : "");

    private static Dictionary<string, string> GateNames(TomlSection table, ItemLedger items)
    {
        Dictionary<string, string> names = [];
        foreach (string name in table.Keys)
        {
            if (items.Find(name) is not null || !names.TryAdd(ItemLedger.Key(name), name))
            {
                throw table.Error(name, "an event, a part or another gate has this name too. Give the gate one of its own.");
            }

            if (names.Count > GateOrder.MostGates)
            {
                throw table.Error($"a tree may have {Figures.Count(GateOrder.MostGates, "gate")} at most. Name a repeated branch once.");
            }
        }

        return names;
    }

    private static Gate ReadGate(TomlSection table, string name, Dictionary<string, string> gates, ItemLedger items)
    {
        TomlSection gate = table.Section(name)!.Allow("or", "and", "at_least", "of");
        string kind = gate.OneOf("or", "and", "at_least"), key = kind == "at_least" ? "of" : gate.OneOf(kind, "of");
        string[] inputs = gate.Texts(key) is { Length: > 0 } typed
            ? [.. typed.Select(Resolve)]
            : throw gate.Error(key, "the gate has no inputs. List their names.");
        if (inputs.CountBy(input => input).FirstOrDefault(input => input.Value > 1).Key is { } twice)
        {
            throw gate.Error(key, $"\"{twice}\" is listed twice. Two like units are two events, each with a name of its own.");
        }

        return new Gate(name, kind == "or" ? 1 : kind == "and" ? inputs.Length : gate.Integer("at_least", 1, inputs.Length)!.Value, inputs);

        string Resolve(string input) => gates.GetValueOrDefault(ItemLedger.Key(input)) ?? items.Find(input) ?? throw gate.Error(
            key,
            $"\"{input}\" is not a gate, an event, a part or another item with a life. "
            + $"The nearest names are {Spelling.Quoted(Spelling.Nearest(input, gates.Values.Concat(items.Names), 3))}.");
    }

    private static string Top(TomlSection section, Dictionary<string, Gate> gates, Dictionary<string, string> names)
    {
        if (section.Text("top") is { } top)
        {
            return names.GetValueOrDefault(ItemLedger.Key(top))
                ?? throw section.Error("top", $"there is no gate \"{top}\". Did you mean \"{Spelling.Nearest(top, gates.Keys, 1)[0]}\"?");
        }

        string[] tops = [.. gates.Keys.Except(gates.Values.SelectMany(gate => gate.Inputs))];
        return tops is [var only] ? only : throw section.Missing("top", $"the top gate, as each of {Some(tops)} is an input to no other");
    }

    private static int ReadEvents(NamedColumns columns, ItemLedger items)
    {
        Channel names = columns.Required("event", "name");
        Channel? probability = columns.Optional("probability"), part = columns.Optional("part"), share = columns.Optional("share");
        var rates = new RateColumns(columns);
        foreach (int row in columns.Rows)
        {
            string name = columns.Text(row, names) ?? throw columns.Empty(row, names);
            switch (Fraction(columns, row, probability), rates.PerMillionH(row), columns.Text(row, part), Fraction(columns, row, share))
            {
                case ({ } p, null, null, null):
                    items.Add(name, ItemLedger.Event, FailureLaw.OfChance(p, 1 - p), Error);
                    break;
                case (null, { } rate, null, null):
                    items.Add(name, ItemLedger.Event, FailureLaw.OfRate(rate), Error);
                    break;
                case (null, null, { } whole, { } fraction):
                    items.AddMode(name, whole, fraction, Error);
                    break;
                default:
                    throw Error(
                        $"give \"{name}\" just one of: a probability; a rate ({RateColumns.Headings}); a part and a share of its rate.");
            }

            Exception Error(string problem) => columns.Table.Error(row, null, problem);
        }

        return columns.Table.RowCount;
    }

    private static double? Fraction(NamedColumns columns, int row, Channel? column) => column?.Unit switch
    {
        null => columns.Number(row, column, 0, 1),
        "%" => columns.Number(row, column, 0, 100) / 100,
        string unit =>
            throw columns.Table.Error(
                row, column, $"\"{unit}\" is not known here. Give a number from 0 to 1, or head the column with (%)."),
    };
}
