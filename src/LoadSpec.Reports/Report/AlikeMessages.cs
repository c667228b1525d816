namespace LoadSpec.Reports.Report;

/// <summary>The messages of one kind. Only the first few are held, as every log of a fleet may have one.</summary>
internal sealed class AlikeMessages
{
    private string? _lastLog;

    public List<LogMessage> First { get; } = [];

    public int Count { get; private set; }

    /// <summary>How many logs they are about.</summary>
    public int Logs { get; private set; }

    /// <param name="messages">Log by log.</param>
    /// <param name="held">How many of each kind are kept.</param>
    public static AlikeMessages[] Of(IEnumerable<LogMessage> messages, int held)
    {
        OrderedDictionary<string, AlikeMessages> kinds = [];
        foreach (LogMessage message in messages)
        {
            string kind = message.Kind;
            if (!kinds.TryGetValue(kind, out AlikeMessages? alike))
            {
                alike = kinds[kind] = new AlikeMessages();
            }

            alike.Logs += message.Log == alike._lastLog ? 0 : 1;
            alike._lastLog = message.Log;
            if (alike.Count++ < held)
            {
                alike.First.Add(message);
            }
        }

        return [.. kinds.Values];
    }
}
