using BenchmarkDotNet.Running;
using LoadSpec.Benchmarks;
using LoadSpec.Benchmarks.Counting;
using LoadSpec.Benchmarks.Fleets;
using LoadSpec.Benchmarks.Runs;

using InstalledTool tool = new(null, "LOADSPEC_TOOL"), release = new(InstalledTool.FirstRelease, "LOADSPEC_RELEASE");
var suite = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly);
OrderedDictionary<string, Action> parts = new()
{
    ["suite"] = () => suite.Run(["--filter", "*"]),
    ["counter"] = () => CounterComparison.Run(Console.Out),
    ["runs"] = () => RunComparison.Run(Console.Out, tool.Path, release.Path),
    ["coverage"] = () => CoverageCost.Run(Console.Out, tool.Path, release.Path),
    ["formats"] = () => FormatComparison.Run(Console.Out, tool.Path),
    ["start"] = () => StartUpComparison.Run(Console.Out, tool.Path),
    ["fleet"] = () => FleetScaling.Run(Console.Out, tool.Path),
    ["merge"] = () => MergeComparison.Run(Console.Out, tool.Path, release.Path),
};

if (args is ["memory"])
{
    FleetScaling.Run(Console.Out, tool.Path, onlyMemory: true);
    return;
}

// No arguments run every part. Arguments that name no part are BenchmarkDotNet's own.
if (!args.All(parts.ContainsKey))
{
    suite.Run(args);
    return;
}

foreach (string part in args.Length > 0 ? args : [.. parts.Keys])
{
    Console.WriteLine($"\n## {part}\n");
    parts[part]();
}
