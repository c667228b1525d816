namespace LoadSpec.Cli.Commands;

/// <summary>A command line that parses but cannot be meant.</summary>
internal sealed class UsageException(string message) : Exception(message);
