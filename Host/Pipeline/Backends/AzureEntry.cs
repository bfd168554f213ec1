using ApproxCounting.AzureQuantum;

namespace ApproxCounting.Pipeline;

/// <summary><c>--backend azure</c>.</summary>
internal sealed class AzureEntry : QueuedEntry
{
    private static readonly Flag<double?> MaxCost = Flags.Real(
        "--max-cost",
        "AMOUNT",
        "Stop before a job that would pass this, in the target's own unit."
    );
    private static readonly Flag<string[]?> JobOption = Flags.Texts(
        "--job-option",
        "NAME=JSON",
        "A provider's own input parameter. With any but no-opt, no guarantee is claimed. Repeat it for several."
    );

    public static Flag<bool> Debias { get; } =
        Flags.Switch("--debias", "Have an IonQ QPU debias each job, which takes 500 shots and a higher price.");

    public override string Name => "azure";

    public override IReadOnlyList<Flag> Takes => [NoiseOptions.TargetId, .. Shared, MaxCost, Debias, JobOption];

    /// <summary>The target with this id, as the options set it up.</summary>
    public static Target TargetNamed(UserRequest asked, string id) =>
        NoiseOptions.Apply(
            asked,
            Target.ForEstimate(id) with
            {
                Debiases = asked.Get(Debias),
                Options = JobOptions.Parse(asked.Get(JobOption) ?? []),
            }
        );

    public override Target TargetOf(UserRequest asked) =>
        TargetNamed(
            asked,
            asked.Get(NoiseOptions.TargetId)
                ?? throw new InputException("--backend azure needs --target ID: 'approxcount azure targets' lists them")
        );

    public override Backend Create(BackendOrder order)
    {
        var target = TargetOf(order.Asked);
        var rules = RulesOf(order);
        return new AzureBackend(order.Around.Workspace(), target.Id)
        {
            Circuits = order.Circuits,
            JournalPath = rules.JournalPath,
            MaxJobs = rules.MaxJobs,
            MaxShots = rules.MaxShots,
            MaxCost = order.Asked.Get(MaxCost),
            Debiases = target.Debiases,
            Options = target.Options,
            Rates = target.Rates,
            Confirm = rules.Confirm,
            ReportBills = rules.ReportBills,
            Notify = order.Around.Notify,
        };
    }
}
