using System.Runtime.CompilerServices;
using System.Text.Json;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Backends;

/// <summary>Asks a runner for fidelities and for counts. Jobs that are submitted together go in one request.</summary>
internal sealed class RunnerJobs(IRunner runner, Target target, CircuitLanguage format) : JobService(target, account: "external")
{
    private const string Register = "c";
    private static readonly TimeSpan TimeToGreet = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan TimeToRoute = TimeSpan.FromMinutes(10);

    private readonly Dictionary<string, Circuit> submitted = [];

    /// <summary>Reads the runner's first line.</summary>
    public static async Task<RunnerJobs> OpenAsync(IRunner runner, ErrorRates? rates, CancellationToken cancel)
    {
        const string Awaited = "its first line";
        var first = RunnerReplies.Parse<RunnerGreeting>(
            await runner.AskAsync(null, Awaited, TimeToGreet, cancel).ConfigureAwait(false),
            Awaited
        );
        if (
            first is not { Name: [_, ..] name, Qubits: > 0 and var qubits }
            || CircuitLanguage.All.FirstOrDefault(each => each.Name == first.Format) is not { } format
        )
        {
            throw new BackendException(
                $"the runner's first line needs a \"name\", a number of \"qubits\", and a \"format\": one of {string.Join(", ", CircuitLanguage.All.Select(each => each.Name))}"
            );
        }

        var least = first.LeastShots ?? 1;
        var most = first.MostShots ?? Math.Max(least, Target.MostShots);
        return least >= 1 && least <= most && least <= int.MaxValue
            ? new RunnerJobs(runner, Target.OfRunner(name, qubits) with { Rates = rates, JobShots = (least, most) }, format)
            : throw new BackendException($"the runner's first line allows from {least} to {most} shots, which no job can have");
    }

    public override ValueTask DisposeAsync() => runner.DisposeAsync();

    protected internal override async Task<IReadOnlyList<double?>> FidelitiesAsync(
        IReadOnlyList<Circuit> circuits,
        CancellationToken cancel
    )
    {
        var distinct = circuits.Distinct().ToList();
        var request = new { ask = "fidelity", circuits = distinct.ConvertAll(circuit => new { qasm = TextOf(circuit) }) };
        var results = await AskAsync(request, distinct.Count, "a circuit's fidelity", TimeToRoute, cancel).ConfigureAwait(false);
        return
        [
            .. circuits.Select(circuit =>
                new[] { results[distinct.IndexOf(circuit)].Fidelity, Target.Rates?.FidelityOf(format.SizeOf(circuit)) }.Min()
            ),
        ];
    }

    // Only the runner can tell. It gets the same id again, by which it may find the job.
    protected internal override Task<bool> HasArrivedAsync(string id, CancellationToken cancel) => Task.FromResult(false);

    protected internal override Task SubmitAsync(Job job, Circuit circuit, CancellationToken cancel)
    {
        submitted[job.Id] = circuit;
        return Task.CompletedTask;
    }

    protected internal override async IAsyncEnumerable<(string Id, JobOutput Output)> CollectAsync(
        IReadOnlyList<Job> jobs,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var request = new
        {
            ask = "run",
            circuits = jobs.Select(job => new
            {
                id = job.Id,
                qasm = TextOf(submitted[job.Id]),
                shots = job.Shots,
            })
                .ToList(),
        };
        submitted.Clear();
        var results = await AskAsync(request, jobs.Count, "a job's counts", TimeSpan.MaxValue, cancel).ConfigureAwait(false);

        // The sound results of a reply are kept, whatever is wrong with the others.
        string? refusal = null;
        foreach (var (job, result) in jobs.Zip(results))
        {
            if (RunnerReplies.FaultOf(result, job) is { } fault)
                refusal ??= $"the runner sent {fault} for job {job.Id}. Resuming asks for that job again";
            else
                yield return (job.Id, OutputOf(result));
        }
        if (refusal is not null)
            throw new BackendException(refusal);
    }

    private static JobOutput OutputOf(RunnerResult result) =>
        new(result.Counts!, Lost: 0) { Fidelity = result.Fidelity, IsFidelityUnknown = result.IsFidelityUnknown };

    private async Task<List<RunnerResult>> AskAsync(
        object request,
        int circuits,
        string awaited,
        TimeSpan patience,
        CancellationToken cancel
    ) =>
        RunnerReplies.ResultsOf(
            await runner.AskAsync(JsonSerializer.Serialize(request), awaited, patience, cancel).ConfigureAwait(false),
            awaited,
            circuits
        );

    private string TextOf(Circuit circuit) => format.Write(circuit, Register);
}
