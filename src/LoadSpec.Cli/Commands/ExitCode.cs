namespace LoadSpec.Cli.Commands;

internal enum ExitCode
{
    Done = 0,
    Failed = 1,
    WrongUsage = 2,
    SomeLogsRejected = 3,
    NotStrict = 4,
}
