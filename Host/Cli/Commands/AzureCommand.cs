using System.CommandLine;
using System.Text.Json.Nodes;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>azure targets</c>, <c>azure jobs</c> and <c>azure cancel</c>.</summary>
internal sealed class AzureCommand : ToolCommand
{
    private const int DefaultJobs = 100;

    private readonly Terminal terminal;
    private readonly Option<bool> json = Flags.Switch("--json", "Print one JSON object.");
    private readonly Option<long?> top = Flags.Whole(
        "--top",
        "N",
        $"List at most this many. [default: {DefaultJobs}]",
        least: 1,
        most: 1_000_000
    );
    private readonly Argument<string[]> ids = new("ID") { Description = "The jobs to cancel.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<string?> journalPath = Flags.Text("--journal", "FILE", "Cancel the jobs that this journal is waiting for.");

    public AzureCommand(Terminal terminal)
        : base("azure", "Look at the workspace in AZURE_QUANTUM_CONNECTION_STRING, or in the other AZURE_QUANTUM_* variables.")
    {
        this.terminal = terminal;
        Add(
            new ToolCommand("targets", "List the workspace's targets.", ("Find an id for --target.", "azure targets")) { json },
            TargetsAsync
        );
        Add(
            new ToolCommand("jobs", "List the workspace's jobs.", ("See what is waiting, and what it cost.", "azure jobs --top 10"))
            {
                top,
                json,
            },
            JobsAsync
        );
        Add(
            new ToolCommand("cancel", "Cancel waiting jobs.", ("Give up a run that was stopped.", "azure cancel --journal run.journal"))
            {
                ids,
                journalPath,
            },
            CancelAsync
        );
    }

    private void Add(ToolCommand command, Func<ParseResult, Workspace, CancellationToken, Task> action)
    {
        command.Run(
            async (parsed, cancel) =>
            {
                await action(parsed, terminal.Workspace(), cancel);
                return ExitCode.Done;
            }
        );
        Add(command);
    }

    private async Task TargetsAsync(ParseResult parsed, Workspace workspace, CancellationToken cancel)
    {
        var targets = (await new WorkspaceClient(workspace).TargetsAsync(cancel)).Select(each =>
            (Listed: each.Target, Known: Target.Of(each.Target.Id))
        );
        Print(
            parsed,
            workspace,
            "targets",
            ["id", "availability", "qubits", "queue", "use"],
            targets.Select(each =>
                new[]
                {
                    each.Listed.Id,
                    each.Listed.CurrentAvailability,
                    $"{each.Listed.NumQubits ?? each.Known.Qubits}",
                    each.Listed.AverageQueueTime is > 0 and var seconds ? TimeBudget.InWords(seconds) : null,
                    each.Known.Kind == TargetKind.SyntaxChecker ? "syntax checker: gives no estimate"
                    : each.Known.IsFree ? "free"
                    : "paid",
                }
            )
        );
    }

    private async Task JobsAsync(ParseResult parsed, Workspace workspace, CancellationToken cancel)
    {
        var most = (int)(parsed.GetValue(top) ?? DefaultJobs);
        var jobs = await new WorkspaceClient(workspace).JobsAsync(cancel).Take(most + 1).ToListAsync(cancel);
        Print(
            parsed,
            workspace,
            "jobs",
            ["id", "name", "target", "status", "created", "cost"],
            jobs.Take(most)
                .Select(job =>
                    new[]
                    {
                        job.Id,
                        job.Name,
                        job.Target,
                        job.Status,
                        job.CreationTime,
                        job.CostEstimate is { EstimatedTotal: { } total } cost ? $"{total} {cost.CurrencyCode}" : null,
                    }
                )
        );
        if (jobs.Count > most)
            terminal.Note($"note: there are more than {most} jobs: raise --top to see them");
    }

    private async Task CancelAsync(ParseResult parsed, Workspace workspace, CancellationToken cancel)
    {
        using var journal = parsed.GetValue(journalPath) is { } path ? Journal.Open(path, FileMode.Open) : null;
        var named = parsed.GetValue(ids) ?? [];
        if (journal is null && named is [])
            throw new InputException("name the jobs to cancel, or give --journal FILE");
        var (client, waiting) = (new WorkspaceClient(workspace), journal?.WaitingJobs.ToList() ?? []);
        foreach (var id in named.Union(waiting))
        {
            var job = await client.CancelJobAsync(id, cancel);
            if (job is null && !waiting.Contains(id))
                throw new InputException($"the workspace has no job {id}");
            if (job is { HasEnded: true, HasSucceeded: false } && waiting.Contains(id))
                journal!.Add(new JournalEntry(JournalEntry.JobFailed, id));
            terminal.Print([workspace.Redact($"{id}  {(job is null ? "not in this workspace" : job.Status)}")]);
        }
        if (named is [] && waiting is [])
            terminal.Note("note: the journal is waiting for no job");
    }

    private void Print(ParseResult parsed, Workspace workspace, string name, string[] columns, IEnumerable<string?[]> rows)
    {
        var cells = rows.Select(row => Array.ConvertAll(row, cell => workspace.Redact(cell ?? ""))).ToList();
        if (parsed.GetValue(json))
        {
            JsonOutput.Print(
                terminal,
                new JsonObject
                {
                    [name] = new JsonArray([
                        .. cells.Select(row => new JsonObject(
                            columns.Zip(row, (column, cell) => KeyValuePair.Create(column, (JsonNode?)cell))
                        )),
                    ]),
                }
            );
        }
        else
        {
            terminal.Print(Table.Lines(columns, cells, textColumns: columns.Length));
        }
    }
}
