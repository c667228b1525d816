using System.Text.Json.Serialization;
using LoadSpec.Phases;
using LoadSpec.Reliability.Gears;
using LoadSpec.Reliability.Life;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Reports;
using LoadSpec.Reports.Rig;
using LoadSpec.Studies.Inspection;
using LoadSpec.Studies.Runs;
using LoadSpec.Studies.Slurm;
using LoadSpec.Studies.Verification;

namespace LoadSpec.Cli.Printing;

/// <summary>What commands print with <c>--json</c>.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(About))]
[JsonSerializable(typeof(Acceleration))]
[JsonSerializable(typeof(Demonstration))]
[JsonSerializable(typeof(DraftedStudy))]
[JsonSerializable(typeof(DriveFiles))]
[JsonSerializable(typeof(GearTrainRating))]
[JsonSerializable(typeof(LogExport))]
[JsonSerializable(typeof(LogInspection))]
[JsonSerializable(typeof(PrintedScript))]
[JsonSerializable(typeof(RigDelivery))]
[JsonSerializable(typeof(ShardResult))]
[JsonSerializable(typeof(SlurmSubmission))]
[JsonSerializable(typeof(SystemPrediction))]
[JsonSerializable(typeof(Timeline))]
[JsonSerializable(typeof(WeibullFit))]
internal sealed partial class PrintedTypes : JsonSerializerContext;

internal sealed record About(string Version, string Build, string Processor, string Vectors);

internal sealed record PrintedScript(string Script);
