using LoadSpec.Damage;

namespace LoadSpec.Reports.Workbook;

/// <summary><see cref="DamageMode.OfPeriod"/> as a formula, from the addresses of a wave's figures.</summary>
/// <param name="MeanNm">Its mean torque.</param>
/// <param name="AmplitudeNm">Its amplitude.</param>
/// <param name="Low">Its lowest torque over the maximum.</param>
/// <param name="High">Its highest.</param>
/// <param name="MoveDeg">The length of each of its two moves, beyond the deadband.</param>
/// <param name="Change">How much the load changes along a move.</param>
/// <param name="MaxNm">The maximum torque.</param>
internal sealed record PeriodFormulas(
    string MeanNm, string AmplitudeNm, string Low, string High, string MoveDeg, string Change, string MaxNm)
{
    public const string Key =
        "A period is one cycle and two moves of L = 2 · stroke − d, which end at high and at low. Held: (high − low)^p. "
        + "Moving, rolling and wear: L times the mean of load^p along each move. Loads below 0 count as 0. Reversed and S-N: the "
        + "amplitude of the FKM Haigh diagram, to the power p. Side − takes the mirrored torques.";

    public string Damage(DamageMode law, int side)
    {
        (string low, string high) = side > 0 ? (Low, High) : ($"-{High}", $"-{Low}");
        return law switch
        {
            HeldLoad held => Power($"MAX({high},0)-MAX({low},0)", held.Exponent),
            MovingLoad moving => Moving(low, high, moving.Exponent),
            SnCurve curve => Fatigue(curve, side > 0 ? MeanNm : $"(-{MeanNm})"),
            Travel => $"2*{MoveDeg}",
            Reversals => $"IF({MoveDeg}>0,2,0)",
            _ => throw new ArgumentException($"A study has no law like that of \"{law.Name}\".", nameof(law)),
        };
    }

    /// <summary>0 for a base below 0, and for a power that would underflow, which LibreOffice takes for an error.</summary>
    private static string Power(string load, double exponent) =>
        $"IF({load}>1E-300^(1/{Figures.Exact(exponent)}),({load})^{Figures.Exact(exponent)},0)";

    private string Moving(string low, string high, double p)
    {
        string steady = $"{Power($"{high}-{Change}/2", p)}+{Power($"{low}+{Change}/2", p)}";
        string rising = $"{Power(high, p + 1)}-{Power($"{high}-{Change}", p + 1)}";
        string falling = $"{Power($"{low}+{Change}", p + 1)}-{Power(low, p + 1)}";
        return $"{MoveDeg}*IF({Change}<1E-7,{steady},({rising}+{falling})/({Figures.Exact(p + 1)}*{Change}))";
    }

    private string Fatigue(SnCurve curve, string mean)
    {
        (string a, string m, double k) = (AmplitudeNm, Figures.Exact(curve.MeanStressSensitivity), curve.Exponent);
        string equivalent = $"IF({mean}<-{a},{a}*(1-{m}),IF({mean}<={a},{a}+{m}*{mean},(1+{m})*(3*{a}+{m}*MIN({mean},3*{a}))/(3+{m})))";
        if (curve.Knee is not { } knee)
        {
            return Power($"{equivalent}/{MaxNm}", k);
        }

        string x = $"{equivalent}/{Figures.Exact(knee.AmplitudeNm)}";
        string below = knee.Rule switch
        {
            MinerRule.Haibach => Power(x, (2 * k) - 1),
            MinerRule.Original => "0",
            _ => Power(x, k),
        };
        return $"IF({x}>=1,({x})^{Figures.Exact(k)},{below})/{Figures.Exact(knee.Cycles)}";
    }
}
