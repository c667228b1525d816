using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Reports.Prediction;
using LoadSpec.Studies.Prediction;

namespace LoadSpec.Cli.Commands.Life;

internal sealed class PredictCommand : MethodCommand
{
    private readonly Argument<string> _system = new("SYSTEM.toml") { Description = "The system's parts and ways of failing." };

    public PredictCommand()
        : base(
            "predict",
            "Predict a system's reliability from parts, FMEA, a fault tree, bearings and stress against strength.",
            "loadspec life predict sample-data/life/accumulator/system.toml",
            "loadspec life predict sample-data/life/gyroscope/system.toml --report gyroscope.html")
    {
        Arguments.Add(_system);
        AddOptions();
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        string path = OnePath(line, _system);
        SystemPrediction prediction = SystemFile.Predict(path);
        return Deliver(line, terminal, prediction, PredictionReport.Of(prediction), path);
    }
}
