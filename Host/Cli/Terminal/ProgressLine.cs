using System.Diagnostics;

namespace ApproxCounting.Cli;

/// <summary>One line on the terminal that shows a command's time and <see cref="Surroundings.Step"/>, once it has taken long enough to need it.</summary>
internal sealed class ProgressLine : IAsyncDisposable
{
    private readonly Terminal terminal;
    private readonly Timer? timer;

    public ProgressLine(Terminal terminal)
    {
        var clock = Stopwatch.StartNew();
        this.terminal = terminal;
        void Show() => terminal.Status(terminal.Step is { } step ? $"{clock.Elapsed.TotalSeconds:F0} s: {step}" : "");
        timer = terminal.ShowsProgress ? new Timer(_ => Show(), null, 2000, 250) : null;
    }

    // Disposing of the timer in this way waits for its last tick.
    public async ValueTask DisposeAsync()
    {
        if (timer is not null)
            await timer.DisposeAsync();
        terminal.Status("");
    }
}
