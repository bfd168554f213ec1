namespace ApproxCounting.Pipeline;

/// <summary>A backend whose rounds are jobs: the options of its journal, its limits and its confirmation.</summary>
internal abstract class QueuedEntry : BackendEntry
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

    protected static IReadOnlyList<Flag> Shared => [DryRun, Yes, MaxJobs, MaxShots, Journal, NoiseOptions.Noise, .. CircuitFlags.All];

    protected static JobRules RulesOf(BackendOrder order)
    {
        bool Confirm(string preview)
        {
            Array.ForEach(preview.Split('\n'), order.Around.Note);
            return order.Asked.Get(Yes) || order.Around.Confirm("Submit?", order.Cancel);
        }

        return new JobRules
        {
            JournalPath = order.Asked.Get(Journal),
            MaxJobs = order.Asked.Get(MaxJobs),
            MaxShots = order.Asked.Get(MaxShots),
            Confirm = Confirm,
            ReportBills = order.Bills.Jobs.AddRange,
        };
    }
}
