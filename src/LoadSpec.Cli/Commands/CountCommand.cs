using System.CommandLine;
using System.Text.RegularExpressions;
using LoadSpec.Cli.Printing;
using LoadSpec.Logs;
using LoadSpec.Rainflow;
using LoadSpec.Studies;

namespace LoadSpec.Cli.Commands;

internal sealed partial class CountCommand : ToolCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A log of any format, or a bare list of numbers." };
    private readonly Option<string> _column =
        new("--column") { Description = "The column's name, or its position from 1.", HelpName = "NAME" };
    private readonly NumberOption _gate = new("--gate", "G", "Drop cycles whose range is below this.");
    private readonly Option<string> _residue =
        new("--residue") { Description = "What becomes of open ranges; half by default.", HelpName = "half|repeat|discard" };
    private readonly Option<string[]> _missing =
        new("--missing") { Description = "A word or number that means \"not sampled\". May be repeated.", HelpName = "TEXT" };
    private readonly FormatFlags _format = new();

    public CountCommand()
        : base(
            "count",
            "Count the rainflow cycles of one column (ASTM E1049).",
            "loadspec count history.txt",
            "loadspec count flight.csv --column elevator --gate 0.5 --residue repeat --json")
    {
        Arguments.Add(_file);
        Options.Add(_column);
        Options.Add(_gate);
        Options.Add(_residue);
        Options.Add(_missing);
        Array.ForEach(_format.All, Options.Add);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        double gate = (line.GetValue(_gate) ?? 0) is >= 0 and double given
            ? given
            : throw new UsageException("--gate is a range, so it must be 0 or more.");
        Residue residue = line.GetValue(_residue)?.ToLowerInvariant() switch
        {
            null or "half" => Residue.Half,
            "repeat" => Residue.Repeat,
            "discard" => Residue.Discard,
            string other => throw new UsageException($"--residue \"{other}\" is not known. Use half, repeat or discard."),
        };
        ColumnCount count = _format.Read(line, format => Count(line, residue, gate, format));
        if (WantsJson(line))
        {
            CyclesPrinter.PrintJson(terminal, count);
        }
        else
        {
            CyclesPrinter.Print(terminal, count);
        }

        return ExitCode.Done;
    }

    [GeneratedRegex(@"add missing = \[(.*)\] to this channel in the study|list it under missing")]
    private static partial Regex StudyAdvice();

    private ColumnCount Count(ParseResult line, Residue residue, double gate, LogOptions format)
    {
        try
        {
            return ColumnCount.Skipping(line.GetValue(_missing) ?? [], OnePath(line, _file), line.GetValue(_column), residue, gate, format);
        }
        catch (LogException fault) when (StudyAdvice().IsMatch(fault.Message))
        {
            throw new LoadSpecException(StudyAdvice().Replace(fault.Message, key => $"give --missing {key.Groups[1]}".TrimEnd()), fault);
        }
    }
}
