using System.CommandLine;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>--backend azure</c>.</summary>
internal sealed class AzureEntry : CircuitBackendEntry
{
    private static readonly Flag<bool> Yes = Flags.Switch("--yes", "Submit to a paid target without asking.");
    private static readonly Flag<long?> MaxJobs = Flags.Whole(
        "--max-jobs",
        "J",
        "Stop, with the bounds reached, rather than pass this many jobs."
    );
    private static readonly Flag<long?> MaxShots = Flags.Whole("--max-shots", "S", "The same for shots.");

    public static Flag<bool> Debias { get; } = Flags.Switch("--debias", "Have an IonQ QPU debias each job, at a higher minimum price.");

    public static Flag<bool> DryRun { get; } = Flags.Switch("--dry-run", "Print the run's size and price, without signing in.");

    public static Flag<string?> Journal { get; } =
        Flags.Text("--journal", "FILE", "The run's journal, from which it resumes. [default: a file in this folder]");

    public override string Name => "azure";

    public override IReadOnlyList<Flag> Takes =>
        [NoiseOptions.TargetId, DryRun, Yes, MaxJobs, MaxShots, Journal, Debias, NoiseOptions.Noise, .. CircuitFlags.All];

    /// <summary>The target with this id, as the options set it up.</summary>
    public static Target TargetNamed(ParseResult parsed, string id) =>
        NoiseOptions.Apply(parsed, Target.ForEstimate(id) with { Debiases = parsed.Get(Debias) });

    public override Target TargetOf(ParseResult parsed) =>
        TargetNamed(
            parsed,
            parsed.Get(NoiseOptions.TargetId) ?? throw new InputException("--backend azure needs --target ID: 'approxcount azure targets' lists them")
        );

    protected override Backend Create(ParseResult parsed, CircuitOptions circuits, Terminal terminal, CancellationToken cancel)
    {
        bool Confirm(string preview)
        {
            Array.ForEach(preview.Split('\n'), terminal.Note);
            return parsed.Get(Yes) || terminal.Confirm("Submit?", cancel);
        }
        return new AzureBackend(terminal.Workspace(), TargetOf(parsed).Id)
        {
            Circuits = circuits,
            JournalPath = parsed.Get(Journal),
            MaxJobs = parsed.Get(MaxJobs),
            MaxShots = parsed.Get(MaxShots),
            Debiases = parsed.Get(Debias),
            Rates = NoiseOptions.Device(parsed)?.Rates,
            Confirm = Confirm,
            Notify = terminal.Notify,
        };
    }
}
