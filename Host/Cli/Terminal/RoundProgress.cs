using ApproxCounting.Core;

namespace ApproxCounting.Cli;

/// <summary>Tells the progress line of each round.</summary>
internal sealed class RoundProgress(Terminal terminal) : IProgress<Round>
{
    private int rounds;
    private Int128 queries;

    public void Report(Round value) =>
        terminal.Step = $"round {++rounds} done ({value.Stage}, r = {value.R:N0}), {queries += value.Queries:N0} queries so far";
}
