namespace ApproxCounting.Quantum.Backends;

/// <summary>Something that speaks the runner's protocol: a process of its own, or the program that started the tool.</summary>
internal interface IRunner : IAsyncDisposable
{
    /// <summary>Sends a line, if there is one, and reads the next.</summary>
    /// <param name="request">The line to send; null to hear the runner's first line.</param>
    /// <param name="awaited">What the reply is, for messages.</param>
    /// <param name="patience">The longest wait, if it is under the run's limit.</param>
    /// <param name="cancel">Stops the waiting.</param>
    /// <exception cref="Core.BackendException">No line came.</exception>
    Task<string> AskAsync(string? request, string awaited, TimeSpan patience, CancellationToken cancel);
}
