namespace LoadSpec.Reliability.Life;

/// <summary>
/// The log-likelihood of censored Weibull data in θ = (γ, β), where z = β·y − γ·x, y = ln t, γ = β·b and x starts with a 1. In these
/// parameters it is concave under any censoring (Burridge, 1981), so it has one maximum or none. y and x are centred on the failures
/// and x is scaled, as raw stresses are nearly collinear with the intercept.
/// </summary>
internal sealed class WeibullLikelihood
{
    private readonly IReadOnlyList<LifeRecord> _records;
    private readonly double[] _y, _x;

    public WeibullLikelihood(IReadOnlyList<LifeRecord> records, IReadOnlyList<Stress> stresses)
    {
        _records = records;
        Width = stresses.Count + 1;
        Failures = records.Sum(record => record.Failures);
        _y = [.. records.Select(record => Math.Log(record.Time))];
        TimeCentre = FailureMean(i => _y[i]);
        TimeSpan = _y.Max() - _y.Min();
        _x = new double[records.Count * Width];
        Centres = new double[Width];
        Spreads = new double[Width];
        for (int j = 0; j < Width; j++)
        {
            double[] terms = [.. records.Select(record => j == 0 ? 1 : stresses[j - 1].Term(record.Levels[j - 1]))];
            double centre = Centres[j] = j == 0 ? 0 : FailureMean(i => terms[i]);
            Spreads[j] = j == 0 ? 1 : Math.Sqrt(FailureMean(i => (terms[i] - centre) * (terms[i] - centre)));
            for (int i = 0; i < terms.Length; i++)
            {
                _x[(i * Width) + j] = (terms[i] - centre) / Spreads[j];
            }
        }

        for (int i = 0; i < _y.Length; i++)
        {
            _y[i] -= TimeCentre;
        }
    }

    /// <summary>The length of γ, and so the index of β in θ.</summary>
    public int Width { get; }

    public long Failures { get; }

    public double TimeCentre { get; }

    /// <summary>The range of ln t.</summary>
    public double TimeSpan { get; }

    public double[] Centres { get; }

    public double[] Spreads { get; }

    /// <summary>γ0 of η^β = Σ t^β / r, which is the maximum for right-censored data with no stress.</summary>
    public double Intercept(double shape)
    {
        double top = _y.Max(), sum = 0;
        for (int i = 0; i < _y.Length; i++)
        {
            sum += _records[i].Count * Math.Exp(shape * (_y[i] - top));
        }

        return (shape * top) + Math.Log(sum / Math.Max(1, Failures));
    }

    public LikelihoodPoint At(double[] theta)
    {
        var point = new LikelihoodPoint(theta);
        double shape = theta[Width], lnShape = Math.Log(shape);
        for (int i = 0; i < _y.Length; i++)
        {
            LifeRecord record = _records[i];
            ReadOnlySpan<double> x = _x.AsSpan(i * Width, Width);
            double count = record.Count, y = _y[i], z = shape * y;
            for (int j = 0; j < x.Length; j++)
            {
                z -= theta[j] * x[j];
            }

            double hazard = Math.Exp(z);
            if (record.IsRunning)
            {
                point.Add(count, -hazard, -hazard, -hazard, x, y);
            }
            else if (record.IsExact)
            {
                point.Add(count, z - hazard + lnShape - y - TimeCentre, 1 - hazard, -hazard, x, y);
                point.AddToShape(count / shape, -count / (shape * shape));
            }
            else
            {
                AddInterval(point, record, z, x, y);
            }
        }

        return point;
    }

    /// <summary>ln(S(l) − S(r)) = −H(l) + ln(1 − e^−d) with d = H(r) − H(l), which keeps its digits in a narrow interval.</summary>
    private void AddInterval(LikelihoodPoint point, LifeRecord record, double z, ReadOnlySpan<double> x, double y)
    {
        double shape = point.Theta[Width], lnD = z, lnDByShape = 0, lnDByShapeTwice = 0;
        if (record.From > 0)
        {
            double width = NearZero.Log1p((record.To - record.From) / record.From), before = Math.Exp(z - (shape * width));
            point.Add(record.Count, -before, -before, -before, x, y - width);
            lnD += Math.Log(-NearZero.Expm1(-shape * width));
            lnDByShape = width / NearZero.Expm1(shape * width);
            lnDByShapeTwice = -lnDByShape * (lnDByShape + width);
        }

        // Within these bounds e^lnD and e^d are finite and above 0; beyond them the terms are at their limits.
        double d = Math.Exp(Math.Clamp(lnD, -700, 6.5)), slope = d / NearZero.Expm1(d);
        double value = lnD < -700 ? lnD : Math.Log(-NearZero.Expm1(-d));
        point.Add(record.Count, value, slope, slope * (1 - d - slope), x, y + lnDByShape);
        point.AddToShape(0, record.Count * slope * lnDByShapeTwice);
    }

    private double FailureMean(Func<int, double> value)
    {
        double sum = 0;
        for (int i = 0; i < _records.Count; i++)
        {
            sum += _records[i].Failures * value(i);
        }

        return sum / Math.Max(1, Failures);
    }
}
