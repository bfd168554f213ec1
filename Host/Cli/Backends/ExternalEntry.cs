using System.Text.RegularExpressions;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>--backend external</c>: any device, through a runner.</summary>
internal sealed partial class ExternalEntry : QueuedEntry
{
    public override string Name => "external";

    public override IReadOnlyList<Flag> Takes => [NoiseOptions.Runner, .. Shared, MaxHours];

    // Only the runner knows its device.
    public override async Task<CostPreview> PreviewAsync(RunOrder order, Problem problem, CancellationToken cancel)
    {
        var (backend, circuits) = await OpenAsync(order, problem, order.Requests.Estimator, cancel);
        return await ((QueuedBackend)backend).PreviewAsync(circuits, order.Requests.For(problem.Quantity), cancel);
    }

    protected override Backend Create(RunOrder order, CircuitOptions circuits, CancellationToken cancel)
    {
        var command = order.Parsed.Get(NoiseOptions.Runner)
            ?? throw new InputException("--backend external needs --run COMMAND, such as --run \"python examples/qiskit_runner.py\"");
        return new ExternalBackend(WordsOf(command))
        {
            Circuits = circuits,
            Rules = RulesOf(order, cancel),
            Rates = NoiseOptions.Device(order.Parsed)?.Rates,
            TimeLimit = TimeLimit(order.Parsed),
            Notify = order.Terminal.Notify,
        };
    }

    // Blanks separate words, except between quotes of either kind.
    private static List<string> WordsOf(string command) =>
        string.IsNullOrWhiteSpace(Word().Replace(command, ""))
            ? [.. Word().Matches(command).Select(word => string.Concat(word.Groups["part"].Captures))]
            : throw new InputException("--run: the command has a quote that is never closed");

    [GeneratedRegex("""(?:"(?<part>[^"]*)"|'(?<part>[^']*)'|(?<part>[^\s"']))+""")]
    private static partial Regex Word();
}
