using BenchmarkDotNet.Running;
using LoadSpec.Benchmarks.Counting;

if (args is ["counter"])
{
    CounterComparison.Run(Console.Out);
    return;
}

BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args);
