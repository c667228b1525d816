using System.Runtime.CompilerServices;
using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;

namespace LoadSpec.Cli.Commands;

/// <summary>
/// Counts and plans a made-up flight on a core that is idle while the study is read, and throws the plan away. The runtime has then
/// compiled the kernels and the planner, for which every worker would otherwise wait.
/// </summary>
internal static class Rehearsal
{
    private const int Samples = 600;

    private static Task? _task;

    /// <summary>The native build has nothing to compile.</summary>
    public static void Start() =>
        _task ??= RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1 ? Task.Run(Play) : Task.CompletedTask;

    internal static PlannedTest Play()
    {
        double[] timesS = new double[Samples], altitudesM = new double[Samples], loads = new double[Samples];
        for (int i = 0; i < Samples; i++)
        {
            (timesS[i], altitudesM[i], loads[i]) = (i, Math.Max(0, 1000 - (5 * Math.Abs(i - (Samples / 2)))), Math.Sin(i));
        }

        var phases = new PhaseDetector();
        phases.AddAltitude(timesS, altitudesM);
        var request = new TestRequest
        {
            Life = LifeTarget.Of(life: 1000, weibullShape: 2, confidence: 0.9),
            HeatTreatment = HeatTreatment.CaseCarburized,
            TorqueNm = 1,
            StrokeDeg = 1,
            FrequencyHz = 1,
        };
        var counter = new SpectrumCounter(maxTorqueNm: 1, modes: request.ModesToCount);
        counter.Start(phases.Finish(timesS[^1]));
        counter.Add(timesS, loads, loads);
        return TestPlanner.Plan(new ServiceLoads(counter.Finish()), request);
    }
}
