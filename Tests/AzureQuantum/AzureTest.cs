using ApproxCounting.AzureQuantum;

namespace ApproxCounting.Tests.AzureQuantum;

/// <summary>A base for tests against the stand-in. Each ends by checking that no request broke the protocol or submitted a job twice.</summary>
public abstract class AzureTest(Azurite storage) : Scratch, IAsyncLifetime
{
    /// <summary>It has 3 models, and no symmetry that would hide a reversed bit order.</summary>
    protected const string Formula = "p cnf 4 3\n1 0\n-4 0\n2 -3 0\n";

    internal StandIn Service { get; } = new(storage);

    protected string JournalPath => PathOf("run.journal");

    protected string Command => $"count \"{Write("f.cnf", Formula)}\" --backend azure --journal \"{JournalPath}\" --json";

    protected List<string> Notices { get; } = [];

    public Task InitializeAsync() => Service.StartAsync();

    public async Task DisposeAsync()
    {
        await Service.DisposeAsync();
        Assert.Empty(Service.Violations);
    }

    internal Task<Outcome> ToolAsync(string arguments, string? answer = null, CancellationToken cancel = default) =>
        Tool.RunAsync(arguments, Service.Connection, answer, cancel);

    /// <summary>A run through the library, with its waits cut short.</summary>
    protected Task<Estimate> RunAsync(
        Estimator? method = null,
        Accuracy? accuracy = null,
        Problem? problem = null,
        string target = "rigetti.sim.qvm",
        long? maxJobs = null
    )
    {
        var backend = new AzureBackend(Tool.QuickWorkspace(Service.Connection), target)
        {
            JournalPath = JournalPath,
            MaxJobs = maxJobs,
            Confirm = _ => true,
            Notify = Notices.Add,
        };
        return backend.EstimateAsync(
            problem ?? Dimacs.Parse(Formula),
            method ?? new Sequential(10),
            accuracy ?? Accuracy.Exact(1e-3),
            seed: 1
        );
    }

    protected async Task UntilJobsAsync(int count)
    {
        while (Service.Jobs.Count < count)
            await Task.Delay(10);
    }
}
