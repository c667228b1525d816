using System.Text.RegularExpressions;
using LoadSpec.Logs;
using LoadSpec.Studies.Tables;

namespace LoadSpec.Studies.Plans;

/// <summary>What the headings of a typed spectrum say of its numbers.</summary>
internal static partial class SpectrumHeadings
{
    /// <summary>What a torque is multiplied by to give an amplitude in N·m.</summary>
    public static double ToAmplitudeNm(HeadingNotes notes, bool isNamedNm)
    {
        const string Fix = "Head it torque_nm, or put the unit in brackets, as in \"torque (lbf ft)\".";
        double amplitudeShare = notes.Take(AmplitudeShare) ?? 1;
        double? toNm = notes.Take(unit => Units.TryFactor(unit, Quantity.Torque, out double factor) ? factor : null);
        notes.RefuseRest(Fix, "torque");
        if (isNamedNm && toNm is not (null or 1))
        {
            throw notes.Error($"its name says N·m, and its unit says otherwise. {Fix}");
        }

        if (!isNamedNm && toNm is null)
        {
            throw notes.Error($"it has no unit. {Fix}");
        }

        return amplitudeShare * (toNm ?? 1);
    }

    public static double ToHours(HeadingNotes notes)
    {
        double factor = (notes.Take(HeadingNotes.Multiplier) ?? 1) * (notes.Take(HeadingNotes.Hours) ?? 1);
        notes.RefuseRest("Give the time that the whole spectrum stands for, in h, min or s.", "flight", "total");
        return factor;
    }

    public static CountScale ScaleOf(HeadingNotes notes)
    {
        double? perHours = notes.Take(PerHours);
        double multiplier = notes.Take(HeadingNotes.Multiplier) ?? 1;
        notes.RefuseRest("Give whole cycles: as they are, in (thousands) or (per hour).", "cycles", "whole", "full", "total");
        return new CountScale(multiplier, perHours);
    }

    private static double? AmplitudeShare(string phrase) => phrase.ToLowerInvariant().Replace('-', ' ') switch
    {
        "amplitude" or "peak" or "0 peak" or "±" or "+/ " => 1,
        "range" or "peak to peak" or "peak to peak amplitude" or "peak peak" or "pk pk" or "p p" or "pp" or "p2p" => 0.5,
        _ => null,
    };

    /// <summary>1 for "per hour" or "1/h", and 1,000 for "per 1000 flight hours".</summary>
    private static double? PerHours(string phrase)
    {
        Match rate = Rate().Match(phrase);
        if (!rate.Success)
        {
            return null;
        }

        return rate.Groups["many"].Success ? HeadingNotes.Multiplier(rate.Groups["many"].Value) : 1;
    }

    [GeneratedRegex(@"^(per |(1|cycles)?/ ?)((?<many>\S+) )??(flight[ -])?(h|hr|hours?|fh)$", RegexOptions.IgnoreCase)]
    private static partial Regex Rate();
}

/// <summary>How a column gives its counts.</summary>
/// <param name="Multiplier">1,000 for thousands.</param>
/// <param name="PerHours">The flight hours to which they refer, where they are a rate.</param>
internal sealed record CountScale(double Multiplier, double? PerHours)
{
    public double CyclesIn(double hours, double typed) => typed * Multiplier * (hours / PerHours ?? 1);
}
