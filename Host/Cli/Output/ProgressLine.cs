using System.Diagnostics;
using ApproxCounting.Core;

namespace ApproxCounting.Cli;

/// <summary>One line on the terminal that shows how far a run has come, once it has taken long enough to need it.</summary>
internal sealed class ProgressLine : IProgress<Round>, IDisposable
{
    private readonly Terminal terminal;
    private readonly Timer timer;
    private readonly Lock gate = new();
    private bool hasEnded;
    private int rounds;
    private Int128 queries;

    public ProgressLine(Terminal terminal)
    {
        var clock = Stopwatch.StartNew();
        this.terminal = terminal;
        timer = new Timer(
            _ => Show($"{clock.Elapsed.TotalSeconds:F0} s: {Step}"),
            null,
            terminal.ShowsProgress ? 2000 : Timeout.Infinite,
            250
        );
    }

    public string Step { get; set; } = "compiling, and running the first round";

    public void Report(Round value) =>
        Step = $"round {++rounds} done ({value.Stage}, r = {value.R:N0}), {queries += value.Queries:N0} queries so far";

    public void Dispose()
    {
        lock (gate)
            hasEnded = true;
        timer.Dispose();
        terminal.Status("");
    }

    private void Show(string line)
    {
        lock (gate)
        {
            if (!hasEnded)
                terminal.Status(line);
        }
    }
}
