using System.CommandLine;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Core;
using ApproxCounting.Quantum;
using ApproxCounting.Simulator;

namespace ApproxCounting.Cli;

/// <summary>The options that choose a backend and set it up.</summary>
internal sealed class BackendOptions
{
    public const string StateVector = "statevector";
    public const string Ideal = "ideal";
    public const string Azure = "azure";

    private readonly Option<string?> backend = Flags.Choice(
        "--backend",
        "What tosses the coin. [default: statevector]",
        StateVector,
        "qdk",
        Ideal,
        Azure
    );
    private readonly Option<bool> noFastForward = Flags.Switch("--no-fast-forward", "For statevector: apply every Grover iteration.");
    private readonly Option<double?> maxHours = Flags.Real(
        "--max-hours",
        "H",
        "For qdk and --no-fast-forward: the longest run allowed. [default: 4]"
    );
    private readonly Option<bool> yes = Flags.Switch("--yes", "For azure: submit to a paid target without asking.");
    private readonly Option<long?> maxJobs = Flags.Whole(
        "--max-jobs",
        "J",
        "For azure: stop, with the bounds reached, rather than pass this many jobs."
    );
    private readonly Option<long?> maxShots = Flags.Whole("--max-shots", "S", "For azure: the same for shots.");

    public BackendOptions(Command command) =>
        command.AddAll(backend, noFastForward, maxHours, Target, DryRun, yes, maxJobs, maxShots, Journal, FewQubits);

    public Option<string?> Target { get; } = Flags.Text("--target", "ID", "For azure: the target, such as ionq.simulator.");

    public Option<bool> DryRun { get; } = Flags.Switch("--dry-run", "For azure: print the run's size and price, without signing in.");

    public Option<string?> Journal { get; } =
        Flags.Text("--journal", "FILE", "For azure: the run's journal, from which it resumes. [default: a file in this folder]");

    public Option<bool> FewQubits { get; } = FewQubitsOption();

    public static Option<bool> FewQubitsOption() =>
        Flags.Switch("--few-qubits", "Use the oracle and diffusion that spend gates to save work qubits.");

    /// <summary>The chosen backend's name, once the options are known to suit it.</summary>
    public string Check(ParseResult parsed, bool hasTruth)
    {
        var name = parsed.GetValue(backend) ?? (hasTruth ? Ideal : StateVector);
        if (hasTruth != (name == Ideal))
        {
            throw new InputException(
                hasTruth
                    ? $"--backend {name} runs circuits, and only the ideal backend takes a true value"
                    : "--backend ideal needs --true-count or --true-amplitude in place of a problem"
            );
        }

        if (name != StateVector)
            parsed.Refuse("needs --backend statevector", noFastForward);
        if (name != "qdk" && !parsed.GetValue(noFastForward))
            parsed.Refuse("needs --backend qdk or --no-fast-forward", maxHours);
        if (name != Azure)
            parsed.Refuse("needs --backend azure", Target, DryRun, yes, maxJobs, maxShots, Journal, FewQubits);
        else if (!parsed.Has(Target))
            throw new InputException("--backend azure needs --target ID: 'approxcount azure targets' lists them");
        else
            AzureBackend.Usable(parsed.GetValue(Target)!);
        return name;
    }

    public Backend Create(ParseResult parsed, string name, Terminal terminal, CancellationToken cancel)
    {
        var limit = parsed.GetValue(maxHours) switch
        {
            null => TimeBudget.DefaultLimit,
            > 0 and <= 1e6 and var hours => TimeSpan.FromHours(hours),
            _ => throw new InputException("--max-hours must be above 0 and at most 1e6"),
        };
        void Notify(string notice) => terminal.Note($"note: {notice}");
        bool Confirm(string preview)
        {
            Array.ForEach(preview.Split('\n'), terminal.Note);
            return parsed.GetValue(yes) || terminal.Confirm("Submit?", cancel);
        }
        return name switch
        {
            "qdk" => new QdkBackend { TimeLimit = limit, Notify = Notify },
            Azure => new AzureBackend(terminal.Workspace(), parsed.GetValue(Target)!)
            {
                JournalPath = parsed.GetValue(Journal),
                MaxJobs = parsed.GetValue(maxJobs),
                MaxShots = parsed.GetValue(maxShots),
                FewQubits = parsed.GetValue(FewQubits),
                Confirm = Confirm,
                Notify = Notify,
            },
            _ => new StateVectorBackend
            {
                FastForward = !parsed.GetValue(noFastForward),
                TimeLimit = limit,
                Notify = Notify,
            },
        };
    }
}
