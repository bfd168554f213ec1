using System.CommandLine;
using System.Text.Json.Nodes;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>azure targets</c>, <c>azure jobs</c> and <c>azure cancel</c>.</summary>
internal sealed class AzureCommand : Command
{
    private const int DefaultJobs = 100;

    private static readonly Flag<long?> Top = Flags.Whole(
        "--top",
        "N",
        $"List at most this many. [default: {DefaultJobs}]",
        least: 1,
        most: 1_000_000
    );
    private static readonly Flag<string?> Journal = Flags.Text("--journal", "FILE", "Cancel the jobs that this journal is waiting for.");

    private readonly Terminal terminal;
    private readonly Argument<string[]> ids = new("ID") { Description = "The jobs to cancel.", Arity = ArgumentArity.ZeroOrMore };

    public AzureCommand(Terminal terminal)
        : base("azure", "Look at the workspace in AZURE_QUANTUM_CONNECTION_STRING, or in the other AZURE_QUANTUM_* variables.")
    {
        this.terminal = terminal;
        var targets = Add("targets", "List the workspace's targets.", ("Find an id for --target.", "azure targets"), Flags.Json);
        var jobs = Add("jobs", "List the workspace's jobs, newest first.", ("See what is waiting, and what it cost.", "azure jobs --top 10"), Top, Flags.Json);
        var stop = Add("cancel", "Cancel waiting jobs.", ("Give up a run that was stopped.", "azure cancel --journal run.journal"), Journal);
        stop.Add(ids);
        targets.SetAction((parsed, cancel) => TargetsAsync(targets.RequestIn(parsed), terminal.Workspace(), cancel));
        jobs.SetAction((parsed, cancel) => JobsAsync(jobs.RequestIn(parsed), terminal.Workspace(), cancel));
        stop.SetAction((parsed, cancel) => CancelAsync(stop.RequestIn(parsed), parsed.GetValue(ids) ?? [], terminal.Workspace(), cancel));
    }

    private CommandLine Add(string name, string description, (string Purpose, string Arguments) example, params Flag[] flags)
    {
        var command = new CommandLine(name, description, files: null, flags) { Examples = [example] };
        Add(command);
        return command;
    }

    private async Task TargetsAsync(UserRequest asked, Workspace workspace, CancellationToken cancel)
    {
        var rows = (await workspace.TargetsAsync(cancel)).Select(each =>
            new[]
            {
                each.Target.Id,
                each.Availability,
                $"{each.Target.Qubits}",
                each.QueueSeconds is > 0 and var seconds ? TimeBudget.InWords(seconds) : null,
                each.Target.IsSyntaxChecker ? "syntax checker: gives no estimate"
                : each.Target.IsFree ? "free"
                : "paid",
            }
        );
        Print(asked, "targets", ["id", "availability", "qubits", "queue", "use"], rows);
    }

    private async Task JobsAsync(UserRequest asked, Workspace workspace, CancellationToken cancel)
    {
        var most = (int)(asked.Get(Top) ?? DefaultJobs);
        var jobs = await workspace.JobsAsync(cancel).Take(most + 1).ToListAsync(cancel);
        var rows = jobs.Take(most).Select(job => new[] { job.Id, job.Name, job.Target, job.Status, job.Created, job.Cost });
        Print(asked, "jobs", ["id", "name", "target", "status", "created", "cost"], rows);
        if (jobs.Count > most)
            terminal.Notify($"there are more than {most} jobs: raise --top to see them");
    }

    private async Task CancelAsync(UserRequest asked, string[] named, Workspace workspace, CancellationToken cancel)
    {
        if (!asked.Has(Journal) && named is [])
            throw new InputException("name the jobs to cancel, or give --journal FILE");
        var foundAny = false;
        await foreach (var (id, status) in workspace.CancelJobsAsync(named, asked.Get(Journal), cancel))
        {
            terminal.Print([$"{id}  {status ?? "not in this workspace"}"]);
            foundAny = true;
        }
        if (!foundAny)
            terminal.Notify("the journal is waiting for no job");
    }

    private void Print(UserRequest asked, string name, string[] columns, IEnumerable<string?[]> rows)
    {
        var cells = rows.Select(row => Array.ConvertAll(row, cell => cell ?? "")).ToList();
        JsonObject RecordOf(string[] row) => new(columns.Zip(row, (column, cell) => KeyValuePair.Create(column, (JsonNode?)cell)));
        if (asked.Get(Flags.Json))
            terminal.Write(JsonOutput.TextOf(new JsonObject { [name] = new JsonArray([.. cells.Select(RecordOf)]) }));
        else
            terminal.Print(Table.Lines(columns, cells, textColumns: columns.Length));
    }
}
