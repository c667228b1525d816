namespace LoadSpec.Planning;

/// <summary>A test that cannot be planned as it was asked for. The message names the setting to change.</summary>
public sealed class TestRequestException : LoadSpecException
{
    internal TestRequestException(string message)
        : base(message)
    {
    }
}
