using ApproxCounting.Quantum;
using ApproxCounting.Quantum.Backends;

namespace ApproxCounting.Cli;

/// <summary>A backend whose rounds are jobs: the options of its journal, its limits and its confirmation.</summary>
internal abstract class QueuedEntry : CircuitBackendEntry
{
    private static readonly Flag<bool> Yes = Flags.Switch("--yes", "Submit to a paid target without asking.");
    private static readonly Flag<long?> MaxJobs = Flags.Whole(
        "--max-jobs",
        "J",
        "Stop, with the bounds reached, rather than pass this many jobs."
    );
    private static readonly Flag<long?> MaxShots = Flags.Whole("--max-shots", "S", "The same for shots.");

    public static Flag<bool> DryRun { get; } =
        Flags.Switch("--dry-run", "Print the run's size and price, and submit nothing. Azure needs no sign-in for it.");

    public static Flag<string?> Journal { get; } =
        Flags.Text("--journal", "FILE", "The run's journal, from which it resumes. [default: a file in this folder]");

    public override bool IsDevice => true;

    protected static IReadOnlyList<Flag> Shared => [DryRun, Yes, MaxJobs, MaxShots, Journal, NoiseOptions.Noise, .. CircuitFlags.All];

    // An unnamed journal may be another problem's, so it never forces arithmetic, which might refuse this one.
    public override CircuitNeeds NeedsOf(RunOrder order)
    {
        var (needs, path) = (base.NeedsOf(order), order.Parsed.Get(Journal));
        return !order.Parsed.Has(VariableOptions.Variable) ? needs
            : Quantum.Journal.Holds(path, ValueCircuit.Table) ? needs with { PrefersTable = true }
            : needs with { NeedsArithmetic = path is not null && Quantum.Journal.Holds(path, ValueCircuit.Arithmetic) };
    }

    protected override Problem Resumed(RunOrder order, Problem problem) =>
        order.Parsed.Get(Journal) is { } path ? ReleasedJournals.Named(problem, path) : problem;

    protected static JobRules RulesOf(RunOrder order, CancellationToken cancel)
    {
        bool Confirm(string preview)
        {
            Array.ForEach(preview.Split('\n'), order.Terminal.Note);
            return order.Parsed.Get(Yes) || order.Terminal.Confirm("Submit?", cancel);
        }

        return new JobRules
        {
            JournalPath = order.Parsed.Get(Journal),
            MaxJobs = order.Parsed.Get(MaxJobs),
            MaxShots = order.Parsed.Get(MaxShots),
            Confirm = Confirm,
            ReportBills = order.Bills.Jobs.AddRange,
        };
    }
}
