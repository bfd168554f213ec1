using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>A backend that runs circuits: reads the problem, has its circuits checked, and runs the request.</summary>
internal abstract class CircuitBackendEntry : BackendEntry
{
    protected static Flag<double?> MaxHours { get; } =
        Flags.Real(
            "--max-hours",
            "H",
            "The longest run allowed, where every iteration is applied; or the longest wait for a runner's reply. [default: 4]"
        );

    /// <summary>Whether it sees by itself that a user's circuit is faulty. If not, the simulator looks first.</summary>
    protected virtual bool ChecksCircuits => false;

    public override async Task<FinishedRun> RunAsync(RunOrder order, CancellationToken cancel)
    {
        var problem = await ReadAsync(order, cancel);
        RequireRoom(order.Parsed, problem);
        var request = order.Requests.For(problem.Quantity);
        var (backend, circuits) = await OpenAsync(order, problem, request.Estimator, cancel);
        order.Terminal.Step = "compiling, and running the first round";
        var estimate = await backend.RunAsync(problem, request, new RoundProgress(order.Terminal), cancel);
        return new FinishedRun(request, estimate, backend.Name, backend.Caveat, circuits) { Bills = order.Bills };
    }

    /// <summary>The backend, once a problem's circuits have passed their checks.</summary>
    public async Task<(Backend Backend, CoinCircuits Circuits)> OpenAsync(
        RunOrder order,
        Problem problem,
        Estimator method,
        CancellationToken cancel
    )
    {
        var circuits = await CircuitFlags.BuildAsync(order.Parsed, problem, method, order.Terminal, cancel);
        var options = circuits.Options;
        if (!ChecksCircuits)
        {
            var check = await CircuitFlags.CheckAsync(circuits, method, TargetOf(order.Parsed), order.Terminal, cancel);
            if (check.Defect is { } defect)
                throw new InputException($"{defect}. --backend statevector --no-fast-forward runs it all the same, with no guarantee");
            options = options with { IsEditChecked = !check.IsTooLarge };
        }
        return (Create(order, options, cancel), circuits);
    }

    protected static TimeSpan TimeLimit(ParseResult parsed) =>
        parsed.Get(MaxHours) switch
        {
            null => TimeBudget.DefaultLimit,
            > 0 and <= 1e6 and var hours => TimeSpan.FromHours(hours),
            _ => throw new InputException("--max-hours must be above 0 and at most 1e6"),
        };

    /// <summary>Refuses a problem that is too wide whatever is asked of it, so that no refusal of the request gives vain advice.</summary>
    protected virtual void RequireRoom(ParseResult parsed, Problem problem) { }

    protected abstract Backend Create(RunOrder order, CircuitOptions circuits, CancellationToken cancel);
}
