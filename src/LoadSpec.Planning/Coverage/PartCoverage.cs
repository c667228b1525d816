using System.Text.Json.Serialization;
using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>What share of its damage of service a test gives one part.</summary>
public sealed class PartCoverage
{
    // A power of 200 can be infinite, which JSON cannot hold.
    private const double Largest = 1e300;

    public string Part { get; init; } = "";

    /// <summary>The least of test ÷ service over the sides that count; null where service does no damage.</summary>
    public double? Ratio { get; init; }

    /// <summary>The sum of service over the required hours, on that side. Torques in it are shares of the maximum torque.</summary>
    public double ServiceDamage { get; init; }

    /// <summary>The sum of the test on that side, in whole periods.</summary>
    public double TestDamage { get; init; }

    /// <summary>The test's larger side ÷ that of service; null where service does no damage.</summary>
    public double? Overtest { get; init; }

    /// <summary>1 for the side that positive torque loads, also on a tie, and −1 for the other.</summary>
    public int Side { get; init; } = 1;

    public PartKind Kind { get; init; }

    /// <summary>Whether the part gets less than 0.99 of its damage.</summary>
    [JsonIgnore]
    public bool IsShort => Ratio < 0.99;

    /// <summary>Sets any damage against that of service.</summary>
    public static PartCoverage Of(Part part, Sides service, Sides test)
    {
        int[] sides = [.. part.SidesThatCount(service)];
        double RatioOn(int side) => Math.Min(test[side] / service[side], Largest);
        bool negativeIsWorse = sides is [-1] || (sides is [1, -1] && RatioOn(-1) < RatioOn(1) * (1 - 1e-12));
        int worst = negativeIsWorse ? -1 : 1;
        return new PartCoverage
        {
            Part = part.Name,
            Ratio = sides is [] ? null : sides.Min(RatioOn),
            ServiceDamage = Math.Min(service[worst], Largest),
            TestDamage = Math.Min(test[worst], Largest),
            Overtest = sides is [] ? null : Math.Min(test.Larger / service.Larger, Largest),
            Side = worst,
            Kind = part.Kind,
        };
    }

    /// <summary>Null where the loads lack a sum.</summary>
    internal static PartCoverage[]? AllOf(ServiceDamage service, TestPlan test) =>
        service.Uncounted.Count > 0 ? null : [.. service.Parts.Select(part => Of(part, part.Sum(service.Of), part.Sum(test.DamageOf)))];
}
