using LoadSpec.Reliability.Life;
using LoadSpec.Reliability.Prediction.Trees;
using MathNet.Numerics;

namespace LoadSpec.Reliability.Prediction;

/// <summary>Independent terms in series: their cumulative hazards add.</summary>
internal sealed class SeriesModel
{
    private const double Negligible = 1e-10;

    private readonly List<(string Name, string Source, Func<double, double> Hazard, double? MeanLifeH)> _terms = [];

    public bool IsEmpty => _terms.Count == 0;

    public void Add(string name, string source, FailureLaw law) => _terms.Add((name, source, law.Hazard, law.MeanLifeH));

    public void Add(string name, string source, FaultTree tree) => _terms.Add((name, source, tree.Hazard, MeanLifeH(tree.Hazard)));

    public SeriesReliability At(double missionH, IEnumerable<double> timesH)
    {
        double total = Hazard(missionH);
        return new SeriesReliability
        {
            Reliability = Math.Exp(-total),
            FailureProbability = FailureLaw.FailureOf(total),
            InitialReliability = Math.Exp(-Hazard(0)),
            MeanLifeH = _terms is [var only] ? only.MeanLifeH : MeanLifeH(Hazard),
            B10H = TimeOf(Hazard, -Math.Log(0.9)),
            Hazard = Hazard,
            Terms =
            [
                .. from term in _terms
                   let hazard = term.Hazard(missionH)
                   orderby hazard descending
                   select new SeriesTerm
                   {
                       Name = term.Name,
                       Source = term.Source,
                       Reliability = Math.Exp(-hazard),
                       FailureProbability = FailureLaw.FailureOf(hazard),
                       Share = double.IsFinite(total) ? Finite.OrNull(hazard / total) : null,
                       MeanLifeH = term.MeanLifeH,
                       Hazard = term.Hazard,
                   },
            ],
            Times = [.. timesH.Select(time => ReliabilityAt.Of(time, Hazard))],
        };
    }

    private static double? TimeOf(Func<double, double> hazard, double level) =>
        hazard(0) < level && hazard(1e100) > level ? Roots.Positive(hours => hazard(hours) - level, 1000) : null;

    /// <summary>∫R dt, an octave at a time outwards from the median, since lives in one system may lie many decades apart.</summary>
    private static double? MeanLifeH(Func<double, double> hazard)
    {
        if (R(0) == 0)
        {
            return 0;
        }

        if (R(double.PositiveInfinity) > 0 || TimeOf(hazard, hazard(0) + Math.Log(2)) is not { } median)
        {
            return null;
        }

        double area = 0, time = median;
        for (; time > 1e-6 * median; time /= 2)
        {
            area += Octave(time / 2);
        }

        area += time * R(time / 2);

        // A small share of long-lived systems may still hold much of the area, so the whole tail is looked at.
        for (time = median; R(time) > 0 && time < 1e300; time *= 2)
        {
            area += time * R(time) > Negligible * area ? Octave(time) : 0;
        }

        return Finite.OrNull(area);

        double R(double hours) => Math.Exp(-hazard(hours));

        double Octave(double from) => Integrate.GaussKronrod(R, from, 2 * from, targetRelativeError: 1e-8, maximumDepth: 6);
    }

    private double Hazard(double hours) => _terms.Sum(term => term.Hazard(hours));
}
