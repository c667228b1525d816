using MathNet.Numerics;

namespace LoadSpec.Reliability.Life;

/// <summary>The part of a <see cref="Demonstration"/> that was worked out from the others.</summary>
public enum DemonstrationUnknown
{
    TestTime,
    Life,
    Confidence,
    Specimens,
}

/// <summary>The test time for another number of specimens and confidence.</summary>
public sealed class DemonstrationChoice
{
    public int Specimens { get; init; }

    public double Confidence { get; init; }

    public double TestTime { get; init; }
}

/// <summary>A test that shows a Weibull life of known shape: n·(t/η)^β = χ²(CL; 2r + 2)/2.</summary>
public sealed class Demonstration
{
    private static readonly int[] UsualSpecimens = [1, 2, 3, 5, 10, 20];
    private static readonly double[] UsualConfidences = [0.6, 0.7, 0.8, 0.9, 0.95, 0.99];

    private Demonstration()
    {
    }

    /// <summary>For each specimen, in the unit of the life.</summary>
    public double TestTime { get; private init; }

    /// <summary>The longer time needed if failed specimens leave the test. Null where no failure is allowed, or all may fail.</summary>
    public double? TestTimeWithoutRepair { get; private init; }

    public DemonstrationUnknown SolvedFor { get; private init; }

    public double Shape { get; private init; }

    public double Confidence { get; private init; }

    public int Specimens { get; private init; }

    public int Failures { get; private init; }

    /// <summary>η. It, <see cref="Mttf"/> and <see cref="BLife"/> are three measures of the one life that is shown.</summary>
    public double Scale { get; private init; }

    public double Mttf { get; private init; }

    /// <summary>The share that outlives the mean life.</summary>
    public double ReliabilityAtMttf { get; private init; }

    public double BPercent { get; private init; }

    public double BLife { get; private init; }

    public IReadOnlyList<DemonstrationChoice> Table { get; private init; } = [];

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <exception cref="LoadSpecException">A value is out of range, or too much or too little is given.</exception>
    public static Demonstration Solve(DemonstrationRequest request)
    {
        request.Check();
        double shape = request.Shape, percent = request.BPercent ?? 10;
        int failures = request.Failures;
        double? target = request.Mttf is { } mttf ? WeibullDemonstration.ScaleOfMean(mttf, shape)
            : request.BLife is { } life ? WeibullDemonstration.ScaleOfQuantile(life, percent / 100, shape)
            : null;
        DemonstrationUnknown unknown = request.TestTime is null ? DemonstrationUnknown.TestTime
            : target is null ? DemonstrationUnknown.Life
            : request.Confidence is null ? DemonstrationUnknown.Confidence
            : DemonstrationUnknown.Specimens;

        double HazardOfOne() => Math.Pow(request.TestTime!.Value / target!.Value, shape);
        int specimens = unknown == DemonstrationUnknown.Specimens
            ? SpecimensFor(HazardOfOne(), request.Confidence!.Value, failures)
            : request.Specimens ?? 1;
        Checks.That(failures <= specimens, "more specimens cannot fail than are tested. Allow fewer --failures, or test more --specimens.");
        double confidence = request.Confidence ?? SpecialFunctions.GammaLowerRegularized(
            failures + 1, Math.Min(specimens * HazardOfOne(), 1e9));
        double scale = Checks.Result(
            target ?? request.TestTime!.Value / WeibullDemonstration.TestTime(1, shape, confidence, specimens, failures), "the life");
        double TimeFor(int count, double level) =>
            Checks.Result(WeibullDemonstration.TestTime(scale, shape, level, count, failures), "the test time");

        double meanOverScale = 1 / WeibullDemonstration.ScaleOfMean(1, shape);
        double? withoutRepair = failures > 0 && failures < specimens && confidence is > 0 and < 1
            ? Checks.Result(WeibullDemonstration.TestTimeWithoutRepair(scale, shape, confidence, specimens, failures), "the test time")
            : null;
        return new Demonstration
        {
            TestTime = request.TestTime ?? TimeFor(specimens, confidence),
            TestTimeWithoutRepair = withoutRepair,
            SolvedFor = unknown,
            Shape = shape,
            Confidence = confidence,
            Specimens = specimens,
            Failures = failures,
            Scale = scale,
            Mttf = request.Mttf ?? Checks.Result(scale * meanOverScale, "the mean life"),
            ReliabilityAtMttf = Math.Exp(-Math.Pow(meanOverScale, shape)),
            BPercent = percent,
            BLife = request.BLife ?? Checks.Result(scale / WeibullDemonstration.ScaleOfQuantile(1, percent / 100, shape), "the B life"),
            Table =
            [
                .. from count in UsualSpecimens.Union([specimens]).Where(count => count >= failures).Order()
                   from level in UsualConfidences.Union([request.Confidence ?? UsualConfidences[0]]).Order()
                   select new DemonstrationChoice { Specimens = count, Confidence = level, TestTime = TimeFor(count, level) },
            ],
            Warnings = failures == 0 ? [] : [RepairWarning(withoutRepair)],
        };
    }

    /// <summary>
    /// The chance that parts of this true Weibull scale pass: of r failures or fewer, where their number is Poisson with mean n·(t/η)^β.
    /// </summary>
    public double ChanceToPass(double scale)
    {
        InputPath.Root.Require("scale", scale, scale >= 0, "0 or more");
        return SpecialFunctions.GammaUpperRegularized(Failures + 1, Math.Min(1e9, Specimens * Math.Pow(TestTime / scale, Shape)));
    }

    private static int SpecimensFor(double hazardOfOne, double confidence, int failures)
    {
        // The allowance keeps a time that was planned for n specimens from asking, by rounding, for n + 1.
        double needed = Math.Ceiling(WeibullDemonstration.HalfChiSquare(confidence, failures) / hazardOfOne * (1 - 1e-12));
        Checks.That(
            needed <= DemonstrationRequest.MostSpecimens, "so short a test needs over 1,000,000 specimens. Give a longer --test-time.");
        return Math.Max((int)needed, Math.Max(1, failures));
    }

    private static string RepairWarning(double? withoutRepair) => "this holds if a specimen that fails is repaired and runs on to the end. "
        + (withoutRepair is { } time
            ? $"If it leaves the test instead, the others must run {Figures.Round(time, 5)} each."
            : "If it leaves the test instead, the test shows less, and nothing where every specimen may fail.");
}
