using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Reports.Life;

namespace LoadSpec.Cli.Commands.Life;

/// <summary>A command whose result is printed, and with <c>--report</c> also written as a page.</summary>
internal abstract class MethodCommand(string name, string description, params string[] examples) : ToolCommand(name, description, examples)
{
    private readonly Option<string> _report = new("--report") { Description = "Also write a report with plots.", HelpName = "FILE.html" };

    /// <summary>Where all that a calculation takes is on the command line, whatever it refuses is wrong usage.</summary>
    protected static T FromFlags<T>(Func<T> calculate)
    {
        try
        {
            return calculate();
        }
        catch (LoadSpecException fault)
        {
            throw new UsageException(fault.Message);
        }
    }

    protected void AddOptions(params IEnumerable<Option> options)
    {
        foreach (Option option in options.Append(_report))
        {
            Options.Add(option);
        }
    }

    protected ExitCode Deliver<T>(ParseResult line, Terminal terminal, T result, LifeReport report, string? input = null)
    {
        if (line.GetValue(_report) is { } path)
        {
            // This also keeps a slip of the hand from writing over the data.
            if (Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
            {
                throw new UsageException($"--report \"{path}\" must end in .html.");
            }

            if (input is not null && Path.GetFullPath(input).Equals(Path.GetFullPath(path), StringComparison.OrdinalIgnoreCase))
            {
                throw new UsageException($"{input}: the report would replace this input. Give --report another name.");
            }

            report.Write(path);
        }

        Print(line, terminal, result, () =>
        {
            foreach (LifeReportPart part in report.Parts)
            {
                terminal.Line(part.Text);
                if (part.Headings.Count > 0)
                {
                    terminal.Table(part.Headings, part.Rows);
                }
            }
        });
        foreach (string warning in report.Warnings)
        {
            terminal.Warn(warning);
        }

        return ExitCode.Done;
    }
}
