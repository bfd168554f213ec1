using System.CommandLine;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>All that a backend is told of a command line whose options have been checked.</summary>
internal sealed record RunOrder(ParseResult Parsed, Tasks Task, RequestOptions Requests, Terminal Terminal)
{
    /// <summary>What the run's jobs were billed, once it has ended.</summary>
    public Bills Bills { get; } = new();

    /// <summary>What it would cost, which <c>resources</c> and <c>--dry-run</c> print.</summary>
    public async Task<CostPreview> PreviewAsync(Problem problem, Target? target, CancellationToken cancel)
    {
        var request = Requests.For(problem.Quantity);
        var circuits = await CircuitFlags.BuildAsync(Parsed, problem, request.Estimator, Terminal, cancel);
        await CircuitFlags.WarnAsync(circuits, request.Estimator, target, Terminal, cancel);
        Terminal.Step = "compiling, and rehearsing the run";
        return await CostPreview.OfAsync(circuits, request, target, cancel);
    }
}

/// <summary>A line of <see cref="Backends.Table"/>. One that runs circuits derives from <see cref="CircuitBackendEntry"/>.</summary>
internal abstract class BackendEntry : Entry
{
    /// <summary>Whether it is told the true value in place of a problem.</summary>
    public virtual bool TakesTruth => false;

    /// <summary>Whether each of its rounds is a job in a queue.</summary>
    public virtual bool IsDevice => false;

    /// <summary>What <c>--dry-run</c> prints.</summary>
    public virtual Task<CostPreview> PreviewAsync(RunOrder order, Problem problem, CancellationToken cancel) =>
        order.PreviewAsync(problem, TargetOf(order.Parsed), cancel);

    /// <summary>The target that its rounds would queue for, if the options name one.</summary>
    public virtual Target? TargetOf(ParseResult parsed) => null;

    public virtual CircuitNeeds NeedsOf(RunOrder order) => CircuitNeeds.Of(order.Requests.Estimator, order.Requests.Accuracy);

    /// <summary>Reads the problem, and simplifies a formula that is too wide to run here as it stands.</summary>
    public Task<Problem> ReadAsync(RunOrder order, CancellationToken cancel)
    {
        var qubits = (int)Math.Min(MostQubits(order.Parsed), order.Parsed.Get(CircuitFlags.MaxQubits) ?? int.MaxValue);
        return Formats.ReadAsync(order.Parsed, order.Task, order.Terminal, NeedsOf(order), cancel, problem =>
            Resumed(order, problem).Within(qubits, order.Requests.Estimator)
        );
    }

    /// <summary>The problem as its journal knows it, if the backend keeps one.</summary>
    protected virtual Problem Resumed(RunOrder order, Problem problem) => problem;

    /// <inheritdoc cref="Backend.MostQubits"/>
    protected virtual int MostQubits(ParseResult parsed) => TargetOf(parsed)?.Qubits ?? int.MaxValue;

    public abstract Task<FinishedRun> RunAsync(RunOrder order, CancellationToken cancel);
}
