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
        var targets = new ToolCommand("targets", "List the workspace's targets.", ("Find an id for --target.", "azure targets"));
        var jobs = new ToolCommand(
            "jobs",
            "List the workspace's jobs, newest first.",
            ("See what is waiting, and what it cost.", "azure jobs --top 10")
        );
        var cancel = new ToolCommand(
            "cancel",
            "Cancel waiting jobs.",
            ("Give up a run that was stopped.", "azure cancel --journal run.journal")
        )
        {
            ids,
        };
        Add(targets, TargetsAsync, Flags.Json);
        Add(jobs, JobsAsync, Top, Flags.Json);
        Add(cancel, CancelAsync, Journal);
    }

    private void Add(ToolCommand command, Func<ParseResult, Workspace, CancellationToken, Task> action, params Flag[] flags)
    {
        command.Take(flags);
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
        Print(parsed, "targets", ["id", "availability", "qubits", "queue", "use"], rows);
    }

    private async Task JobsAsync(ParseResult parsed, Workspace workspace, CancellationToken cancel)
    {
        var most = (int)(parsed.Get(Top) ?? DefaultJobs);
        var jobs = await workspace.JobsAsync(cancel).Take(most + 1).ToListAsync(cancel);
        var rows = jobs.Take(most).Select(job => new[] { job.Id, job.Name, job.Target, job.Status, job.Created, job.Cost });
        Print(parsed, "jobs", ["id", "name", "target", "status", "created", "cost"], rows);
        if (jobs.Count > most)
            terminal.Notify($"there are more than {most} jobs: raise --top to see them");
    }

    private async Task CancelAsync(ParseResult parsed, Workspace workspace, CancellationToken cancel)
    {
        var named = parsed.GetValue(ids) ?? [];
        if (!parsed.Has(Journal) && named is [])
            throw new InputException("name the jobs to cancel, or give --journal FILE");
        var foundAny = false;
        await foreach (var (id, status) in workspace.CancelJobsAsync(named, parsed.Get(Journal), cancel))
        {
            terminal.Print([$"{id}  {status ?? "not in this workspace"}"]);
            foundAny = true;
        }
        if (!foundAny)
            terminal.Notify("the journal is waiting for no job");
    }

    private void Print(ParseResult parsed, string name, string[] columns, IEnumerable<string?[]> rows)
    {
        var cells = rows.Select(row => Array.ConvertAll(row, cell => cell ?? "")).ToList();
        if (parsed.Get(Flags.Json))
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
