using System.CommandLine;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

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
    public static Target TargetNamed(ParseResult parsed, string id) =>
        NoiseOptions.Apply(
            parsed,
            Target.ForEstimate(id) with
            {
                Debiases = parsed.Get(Debias),
                Options = JobOptions.Parse(parsed.Get(JobOption) ?? []),
            }
        );

    public override Target TargetOf(ParseResult parsed) =>
        TargetNamed(
            parsed,
            parsed.Get(NoiseOptions.TargetId)
                ?? throw new InputException("--backend azure needs --target ID: 'approxcount azure targets' lists them")
        );

    protected override Backend Create(RunOrder order, CircuitOptions circuits, CancellationToken cancel)
    {
        var target = TargetOf(order.Parsed);
        var rules = RulesOf(order, cancel);
        return new AzureBackend(order.Terminal.Workspace(), target.Id)
        {
            Circuits = circuits,
            JournalPath = rules.JournalPath,
            MaxJobs = rules.MaxJobs,
            MaxShots = rules.MaxShots,
            MaxCost = order.Parsed.Get(MaxCost),
            Debiases = target.Debiases,
            Options = target.Options,
            Rates = target.Rates,
            Confirm = rules.Confirm,
            ReportBills = rules.ReportBills,
            Notify = order.Terminal.Notify,
        };
    }
}
