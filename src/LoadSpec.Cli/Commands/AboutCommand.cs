using System.CommandLine;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LoadSpec.Cli.Printing;
using LoadSpec.Rainflow;

namespace LoadSpec.Cli.Commands;

internal sealed class AboutCommand() : ToolCommand("about", "Say which build this is, and which vectors it counts with.", "loadspec about")
{
    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        var about = new About(
            typeof(About).Assembly.GetName().Version!.ToString(3),
            RuntimeFeature.IsDynamicCodeSupported ? "managed" : "native",
            Terminal.Word(RuntimeInformation.ProcessArchitecture),
            RainflowCounter.Vectors);
        Print(line, terminal, about, () => terminal.Line(
            $"loadspec {about.Version}: {about.Build} code for {about.Processor}, counting with {about.Vectors} vectors."));
        return ExitCode.Done;
    }
}
