namespace ApproxCounting.Tests;

internal sealed class ScriptedCoin(Func<long, long, Tally> toss, double padding = 1) : IGroverCoin
{
    public double Padding => padding;

    public Task<Tally> TossAsync(long r, long shots, CancellationToken cancel) => Task.FromResult(toss(r, shots));
}

internal static class Ideal
{
    public static Task<Estimate> RunAsync(Estimator method, Quantity quantity, Accuracy accuracy, double truth, long seed = 1) =>
        new Request(method, quantity, accuracy, seed).RehearseAsync(truth, CancellationToken.None);

    public static Task<Trials> TrialsAsync(Estimator method, Quantity quantity, Accuracy accuracy, double truth, int runs) =>
        Trials.RunAsync(new Request(method, quantity, accuracy, 1), truth, runs, CancellationToken.None);

    /// <summary>Allows three standard deviations above a true failure rate of δ.</summary>
    public static void AssertRateAtMost(double delta, Trials trials) =>
        Assert.InRange(trials.Failures, 0, trials.Runs * delta + 3 * Math.Sqrt(trials.Runs * delta * (1 - delta)));
}
