namespace ApproxCounting.Tests.Core;

public class QuantileTests
{
    // Over 60 random distributions at δ = 0.05, more than 8 failures would be three standard deviations too many.
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Search_FindsTheQuantileAndTheMeanBeyondIt()
    {
        var (random, failures) = (new Random(1), 0);
        for (var seed = 0; seed < 60; seed++)
        {
            var values = Enumerable.Range(0, random.Next(1, 20)).Select(_ => 20 * random.NextDouble() - 12).Order().ToArray();
            var weights = Array.ConvertAll(values, _ => Math.Pow(random.NextDouble(), 3));
            var (tail, level) = (new IdealTail(values, weights, seed), 0.02 + 0.97 * random.NextDouble());
            var accuracy = seed % 2 == 0 ? Accuracy.Relative(0.05, 0.05) : Accuracy.Absolute(0.1, 0.05);

            var found = await new QuantileSearch(level, accuracy).RunAsync(tail);

            var quantile = values.First(value => tail.Chance(value) <= 1 - level);
            var beyond = quantile + tail.Excess(quantile) / tail.Chance(quantile);
            var allowed = accuracy.Epsilon * (seed % 2 == 0 ? Math.Abs(beyond) : 1);
            var isRight = found.TailMean is { } mean ? Math.Abs(mean.Value - beyond) <= allowed : quantile == values[^1];
            failures += found.Value == quantile && isRight ? 0 : 1;
            Assert.Equal(RunStatus.Complete, found.Status);
            Assert.InRange(found.Steps.Sum(step => step.Accuracy.Delta), 0, 0.05);
        }
        Assert.InRange(failures, 0, 8);
    }

    [Theory]
    [InlineData(new double[] { 1, 1, 1, 1 }, 2, 3)]
    [InlineData(new double[] { 1, 1, 0, 0, 0, 0, 0, 1, 1 }, 2, 8)]
    public async Task Search_OnAStep_EndsAndSaysSo(double[] weights, double lower, double upper)
    {
        var tail = new IdealTail([.. weights.Select((_, index) => index + 1.0)], weights, 1);

        var found = await new QuantileSearch(0.5, Accuracy.Relative(0.1, 0.01)).RunAsync(tail);

        Assert.Equal(
            (RunStatus.Complete, true, lower, lower, upper),
            (found.Status, found.IsOnStep, found.Value, found.Lower, found.Upper)
        );
        Assert.InRange(found.Steps.Sum(step => step.Accuracy.Delta), 0, 0.01);
    }

    [Fact]
    public async Task Search_Interrupted_KeepsBoundsThatHold()
    {
        var search = new QuantileSearch(0.6, Accuracy.Relative(0.1, 0.01));

        var found = await search.RunAsync(new IdealTail([1, 2, 3, 4], [1, 1, 1, 1], 1), new CancellationToken(canceled: true));

        Assert.Equal((RunStatus.Interrupted, null, 1, 4), (found.Status, found.Value, found.Lower, found.Upper));
    }

    private sealed class IdealTail(double[] values, double[] weights, long seed) : ITail
    {
        private int runs;

        public IReadOnlyList<double> Values => values;

        public double Chance(double bound) => Mean(value => value > bound ? 1 : 0);

        public double Excess(double bound) => Mean(value => Math.Max(0, value - bound));

        public Task<Estimate> ChanceAsync(double bound, Accuracy accuracy, CancellationToken cancel) =>
            RunAsync(Quantity.Probability(), Chance(bound), accuracy, cancel);

        public Task<Estimate> ExcessAsync(double bound, Accuracy accuracy, CancellationToken cancel) =>
            RunAsync(Quantity.Mean(0, values[^1] - bound), Excess(bound), accuracy, cancel);

        private double Mean(Func<double, double> function) =>
            values.Zip(weights, (value, weight) => weight * function(value)).Sum() / weights.Sum();

        private Task<Estimate> RunAsync(Quantity quantity, double truth, Accuracy accuracy, CancellationToken cancel) =>
            new Request(new Sequential(), quantity, accuracy, Sampling.Derive(seed, runs++)).RehearseAsync(truth, cancel);
    }
}
