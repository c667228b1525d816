namespace LoadSpec.Studies;

/// <summary>A study, or another file of settings, that is wrong. The message names the file, the line and the key.</summary>
public sealed class StudyException : LoadSpecException
{
    public StudyException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
