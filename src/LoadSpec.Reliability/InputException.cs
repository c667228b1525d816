namespace LoadSpec.Reliability;

/// <summary>A value that is out of range, missing, or at odds with another.</summary>
public sealed class InputException : LoadSpecException
{
    internal InputException(string[] path, string problem)
        : base(path.Length == 0 ? problem : $"{string.Join(' ', path)}: {problem}")
    {
        Path = path;
        Problem = problem;
    }

    /// <summary>Where the value is, in the keys of the manual, with lists counted from 1: "stage", "2", "pinion", "teeth".</summary>
    public IReadOnlyList<string> Path { get; }

    /// <summary>The cause and the fix, without the place.</summary>
    public string Problem { get; }
}
