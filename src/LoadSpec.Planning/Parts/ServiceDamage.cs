using LoadSpec.Damage;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>What service does to each part in the required hours, in the mix of missions.</summary>
public sealed class ServiceDamage
{
    // The counter cuts powers off at 2^900.
    private const double LargestSum = 1e250;

    private readonly ServiceLoads _service;
    private readonly double _margin;

    internal ServiceDamage(ServiceLoads service, TestRequest request, double requiredHours)
    {
        (_service, _margin, Scale) = (service, request.DamageMargin, requiredHours / service.Hours);
        Parts = Part.AllOf(service, request);
        Uncounted = [.. Parts.Where(part => part.Kind != PartKind.Gear && !IsKnown(part))];
    }

    public IReadOnlyList<Part> Parts { get; }

    /// <summary>The parts whose sums the loads lack.</summary>
    public IReadOnlyList<Part> Uncounted { get; }

    /// <summary>The required hours over the logged ones.</summary>
    public double Scale { get; }

    /// <summary>The sum of a part's <see cref="Part.Mode"/> or <see cref="Part.Moving"/>.</summary>
    /// <exception cref="TestRequestException">It was not counted.</exception>
    public Sides Of(DamageMode law) => Scale * (AsLogged(law) ?? throw Lacks(law));

    /// <summary>What a test must give a part: its damage, times the margin for teeth.</summary>
    internal Sides Required(Part part) => MarginOf(part) * part.Sum(Of);

    internal double MarginOf(Part part) => part.Kind == PartKind.Teeth ? _margin : 1;

    internal bool IsKnown(Part part) => AsLogged(part.Mode) is not null;

    private Sides? AsLogged(DamageMode law)
    {
        if (_service.Design is CountedLoads counted)
        {
            return counted.Damage.Of(law) is { Larger: < LargestSum } sum ? sum : null;
        }

        return law is CycleMode mode && _service.Spectrum.Damage(mode) is var damage ? new Sides(damage, damage) : null;
    }

    private TestRequestException Lacks(DamageMode law) => new($"surface \"{_service.Name}\": " + (_service.Design?.Damage.Of(law) is null
        ? $"these loads lack the damage sum of \"{law.Name}\", as they were counted for other exponents or parts, or by an earlier "
            + "release. Count the logs again, with \"loadspec run\" and this study."
        : $"the damage of \"{law.Name}\" is too large to hold. Raise max_torque_nm to the loads, or remove bad samples."));
}
