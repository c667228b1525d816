using System.Text.Json.Nodes;
using LoadSpec.Cli;
using LoadSpec.Cli.Printing;

namespace LoadSpec.Tests.Support;

/// <summary>What one command line did.</summary>
internal sealed record Outcome(int Exit, string Out, string Error)
{
    public JsonNode Json
    {
        get
        {
            Assert.True(Exit is 0 or 3, $"Exit {Exit}: {Error}");
            return JsonNode.Parse(Out);
        }
    }

    /// <summary>In this process, or by the executable that <see cref="Processes.OtherBuild"/> names.</summary>
    public static Outcome Of(params string[] args)
    {
        Outcome outcome = Processes.OtherBuild is { } tool ? Processes.Run([tool, .. args]) : InProcess(args);
        Assert.DoesNotContain("error: loadspec failed (", outcome.Error);
        return outcome;
    }

    public static Outcome InProcess(params string[] args)
    {
        using StringWriter output = new(), error = new();
        int exit = Tool.Run(args, new Terminal(output, error, isInteractive: false));
        return new Outcome(exit, output.ToString(), error.ToString());
    }
}
