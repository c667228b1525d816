namespace LoadSpec;

/// <summary>Input that cannot be used. The message is written for the user: the place, the cause and the fix.</summary>
public class LoadSpecException : Exception
{
    public LoadSpecException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
