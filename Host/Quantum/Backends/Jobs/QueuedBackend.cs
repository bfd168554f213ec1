using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum;

/// <summary>
/// A backend whose rounds are jobs that may cost money. It asks before it spends, keeps to limits, and writes a journal from which a stopped
/// run goes on without running anything twice.
/// </summary>
public abstract class QueuedBackend : Backend
{
    /// <summary>The journal, the limits and the confirmation.</summary>
    protected abstract JobRules GetRules();

    /// <summary>What a run would cost, from what the service says of its device. No job is submitted.</summary>
    public async Task<CostPreview> PreviewAsync(CoinCircuits circuits, Request request, CancellationToken cancel = default)
    {
        var service = await ConnectAsync(cancel).ConfigureAwait(false);
        await using (service.ConfigureAwait(false))
            return (await DevicePlan.OfAsync(service, circuits, request, request.Estimator.UsesChecks, cancel).ConfigureAwait(false)).Preview!;
    }

    /// <summary>Its runs share one journal, one confirmation and the limits.</summary>
    public sealed override async Task<QuantileEstimate> QuantileAsync(
        RandomValue value,
        QuantileSearch search,
        Estimator estimator,
        long seed,
        IProgress<Round>? progress = null,
        CancellationToken cancel = default
    )
    {
        var mean = await ResumedAsync(value.Mean(), search, estimator, cancel).ConfigureAwait(false);
        return await SearchAsync(mean, search, estimator, seed, progress, cancel).ConfigureAwait(false);
    }

    internal sealed override async Task<QuantileEstimate> SearchAsync(
        Problem mean,
        QuantileSearch search,
        Estimator estimator,
        long seed,
        IProgress<Round>? progress,
        CancellationToken cancel
    )
    {
        var service = await ConnectAsync(cancel).ConfigureAwait(false);
        const string Outlook =
            "these figures are of a quantile's first run. It takes one for each step of its bisection, and two or more for the tail mean";
        var run = new JournalledRun(service, GetRules(), Notify) { Series = (IdentityOf(mean, search, estimator, service), Outlook) };
        await using (run.ConfigureAwait(false))
        {
            var result = await new Steps(run) { Circuits = Circuits }
                .QuantileAsync(mean.RandomValue!, search, estimator, seed, progress, cancel)
                .ConfigureAwait(false);
            run.HasAnswer = JournalledRun.IsFinal(result.Status);
            return result;
        }
    }

    internal sealed override Task<Problem> ResumedAsync(Problem problem, Request? request, double padding, CancellationToken cancel)
    {
        RunIdentity IdentityOf(Problem other, JobService on) =>
            new(
                new CoinCircuits(request is null ? other : other.For(request.Estimator), padding, Circuits),
                request?.Moved(problem.Quantity, other.Quantity),
                on.Target.Id,
                on.Account
            );
        return ResumedAsync(problem, IdentityOf, cancel);
    }

    internal Task<Problem> ResumedAsync(Problem mean, QuantileSearch search, Estimator estimator, CancellationToken cancel) =>
        ResumedAsync(mean, (other, on) => IdentityOf(other, search, estimator, on), cancel);

    /// <summary>Connects to the device. Nothing may be spent yet.</summary>
    protected abstract Task<JobService> ConnectAsync(CancellationToken cancel);

    /// <inheritdoc/>
    protected sealed override async Task<Coin> OpenAsync(CoinCircuits circuits, Request? request, long seed, CancellationToken cancel)
    {
        var run = new JournalledRun(await ConnectAsync(cancel).ConfigureAwait(false), GetRules(), Notify) { HasAnswer = request is null };
        try
        {
            return await run.OpenCoinAsync(circuits, request, seed, cancel).ConfigureAwait(false);
        }
        catch
        {
            await run.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    // A fingerprint holds the device's name and account, which only the service knows.
    private async Task<Problem> ResumedAsync(Problem problem, Func<Problem, JobService, RunIdentity> identityOf, CancellationToken cancel)
    {
        var begun = new BegunProblem(problem, GetRules().JournalPath);
        if (!begun.IsInDoubt)
            return problem;
        var service = await ConnectAsync(cancel).ConfigureAwait(false);
        await using (service.ConfigureAwait(false))
            return begun.Find(form => identityOf(form, service));
    }

    private RunIdentity IdentityOf(Problem mean, QuantileSearch search, Estimator estimator, JobService on)
    {
        var method = RunIdentity.MethodOf(estimator, search.Accuracy);
        var goal = Invariant($"the quantile at {search.Level} within {search.Resolution}, and its {search.Tail} tail, {method}");
        goal += search.Within is { } amount ? Invariant($", to ±{amount}") : "";
        return new RunIdentity(new CoinCircuits(mean, 1, Circuits), goal, on.Target.Id, on.Account);
    }

    private sealed class Steps(JournalledRun run) : Backend
    {
        public override string Name => "steps";

        protected override Task<Coin> OpenAsync(CoinCircuits circuits, Request? request, long seed, CancellationToken cancel) =>
            run.OpenCoinAsync(circuits, request, seed, cancel);
    }
}
