using ApproxCounting.AzureQuantum;
using ApproxCounting.Quantum.Backends;

namespace ApproxCounting.Pipeline;

/// <summary>What a front end does for a command while it runs: it shows notes and progress, and asks before money is spent.</summary>
internal abstract class Surroundings
{
    /// <summary>What the command is doing; null to show nothing.</summary>
    public virtual string? Step { get; set; } = "working";

    /// <summary>Whether someone may be typing on standard input.</summary>
    public virtual bool IsInteractive => false;

    /// <summary>The front end's own device, if it has one. It takes the place of the runner that <c>--run</c> would start.</summary>
    public virtual IRunner? Runner => null;

    /// <summary>Shows a line that is no part of the result.</summary>
    public abstract void Note(string line);

    public void Notify(string notice) => Note($"note: {notice}");

    public void Warn(string warning) => Note($"warning: {warning}");

    public virtual bool Confirm(string question, CancellationToken cancel) => false;

    public virtual Workspace Workspace() => throw new InputException("only the command-line tool can reach Azure Quantum");

    /// <summary>Shows each round of a run as a step.</summary>
    public IProgress<Round> RoundProgress() => new Rounds(this);

    private sealed class Rounds(Surroundings around) : IProgress<Round>
    {
        private int rounds;
        private Int128 queries;

        public void Report(Round value)
        {
            rounds++;
            queries += value.Queries;
            around.Step = $"round {rounds} done ({value.Stage}, r = {value.R:N0}), {queries:N0} queries so far";
        }
    }
}
