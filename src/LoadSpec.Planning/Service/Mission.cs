using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>A group of logs, and the share of the flight hours in service that it stands for.</summary>
public sealed record Mission(string Name, double Share, CountedLoads Loads);
