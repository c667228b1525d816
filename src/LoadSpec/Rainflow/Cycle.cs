namespace LoadSpec.Rainflow;

/// <summary>A cycle or half cycle, in the unit of the samples.</summary>
/// <param name="Range">Peak minus valley: twice the amplitude.</param>
/// <param name="Mean">Midway between peak and valley.</param>
/// <param name="Count">1 or 0.5.</param>
/// <param name="Start">The sample index of the earlier turning point, from 0.</param>
/// <param name="End">The sample index of the later turning point.</param>
public readonly record struct Cycle(double Range, double Mean, double Count, long Start, long End);
