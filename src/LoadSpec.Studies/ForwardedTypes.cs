using System.Runtime.CompilerServices;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Verification;

// These were released in this assembly, and live in LoadSpec.Planning.
[assembly: TypeForwardedTo(typeof(ByPhase))]
[assembly: TypeForwardedTo(typeof(DamagingCycle))]
[assembly: TypeForwardedTo(typeof(DamagingFlight))]
[assembly: TypeForwardedTo(typeof(GearCheck))]
[assembly: TypeForwardedTo(typeof(GearExposure))]
[assembly: TypeForwardedTo(typeof(Interval))]
[assembly: TypeForwardedTo(typeof(LifeTarget))]
[assembly: TypeForwardedTo(typeof(LifeUnit))]
[assembly: TypeForwardedTo(typeof(ModeDelivery))]
[assembly: TypeForwardedTo(typeof(PassCriteria))]
[assembly: TypeForwardedTo(typeof(Sensitivity))]
[assembly: TypeForwardedTo(typeof(TestBlock))]
[assembly: TypeForwardedTo(typeof(TestPlan))]
[assembly: TypeForwardedTo(typeof(ToothExposure))]
[assembly: TypeForwardedTo(typeof(TorqueChoice))]
