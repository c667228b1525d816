namespace LoadSpec.Rainflow;

/// <summary>Takes cycles from a <see cref="RainflowCounter"/> and decides what to keep.</summary>
public interface ICycleSink
{
    /// <summary>The block is valid only during the call, which must not use the counter that made it.</summary>
    void Add(CycleBlock cycles);
}
