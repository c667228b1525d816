namespace LoadSpec.Logs;

/// <summary>
/// Takes the next samples of the channel at position <paramref name="request"/> among those asked for. The spans are valid during
/// the call only. Times are seconds from the log's first sample and never fall; values are finite, as logged.
/// </summary>
public delegate void SampleHandler(int request, ReadOnlySpan<double> timesS, ReadOnlySpan<double> values);
