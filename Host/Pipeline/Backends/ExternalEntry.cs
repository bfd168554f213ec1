using System.Text.RegularExpressions;

namespace ApproxCounting.Pipeline;

/// <summary><c>--backend external</c>: any device, through a runner.</summary>
internal sealed partial class ExternalEntry : QueuedEntry
{
    public override string Name => "external";

    public override IReadOnlyList<Flag> Takes => [NoiseOptions.Runner, .. Shared, MaxHours];

    // Only the runner knows its device.
    public override Task<CostPreview> PreviewAsync(BackendOrder order, CoinCircuits circuits, Request request) =>
        ((QueuedBackend)Create(order)).PreviewAsync(circuits, request, order.Cancel);

    public override Backend Create(BackendOrder order)
    {
        var command = order.Asked.Get(NoiseOptions.Runner)
            ?? throw new InputException("--backend external needs --run COMMAND, such as --run \"python examples/qiskit_runner.py\"");
        return new ExternalBackend(WordsOf(command))
        {
            Circuits = order.Circuits,
            Rules = RulesOf(order),
            Rates = NoiseOptions.Device(order.Asked)?.Rates,
            TimeLimit = TimeLimit(order.Asked),
            Running = order.Around.Runner,
            Notify = order.Around.Notify,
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
