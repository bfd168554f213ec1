using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>
/// Runs every round through a runner: any program that talks to a device, and to this backend in lines of JSON.
/// The manual's page on hardware has the protocol.
/// </summary>
/// <param name="command">The program and its arguments. It is started once for a run, without a shell.</param>
public sealed class ExternalBackend(IReadOnlyList<string> command) : QueuedBackend
{
    /// <inheritdoc/>
    public override string Name => "external";

    /// <inheritdoc/>
    public override string? Caveat => "the guarantee assumes no noise, and the runner does not report a fidelity of 1";

    /// <summary>The journal, the limits and the confirmation, which every run needs.</summary>
    public JobRules Rules { get; init; } = new();

    /// <summary>Error rates for circuits as they are sent, before any routing. Of their fidelity and the runner's, the lower counts.</summary>
    public ErrorRates? Rates { get; init; }

    /// <summary>The longest wait for a reply. A reply that needs no queue gets less.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeBudget.DefaultLimit;

    /// <summary>A runner that is already there, so that the command is not started.</summary>
    internal IRunner? Running { get; init; }

    /// <inheritdoc/>
    protected override JobRules GetRules() => Rules;

    /// <inheritdoc/>
    protected override async Task<JobService> ConnectAsync(CancellationToken cancel)
    {
        if (Running is null && command is [])
            throw new InputException("the runner's command is empty");
        var runner = Running ?? RunnerProcess.Start(command, TimeLimit, Notify);
        try
        {
            return await RunnerJobs.OpenAsync(runner, Rates, cancel).ConfigureAwait(false);
        }
        catch
        {
            await runner.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }
}
