using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>What a <see cref="QuantileSearch"/> asks of a random value, each question being a mean that a backend estimates.</summary>
/// <param name="value">The random value.</param>
/// <param name="backend">What runs its circuits.</param>
/// <param name="estimator">The method, which must offer both kinds of error.</param>
/// <param name="seed">The seed from which each run gets its own.</param>
public sealed class MeasuredTail(RandomValue value, Backend backend, Estimator estimator, long seed) : ITail, IKnownTail
{
    private long runs;

    private TailProblems Problems
    {
        get => field ??= TailProblems.Of(value);
        init;
    }

    /// <summary>Told of each round as its shots arrive.</summary>
    public IProgress<Round>? Progress { get; init; }

    /// <inheritdoc/>
    public IReadOnlyList<double> Values => Problems.Values;

    /// <inheritdoc/>
    public double Rounding => value.Computed?.Error ?? 0;

    /// <inheritdoc/>
    public (double Least, double Most) Range => Problems.Range;

    /// <inheritdoc/>
    public string? Defect =>
        backend.Circuits.Library.Rules.NeedsCheck
            ? "the Q# is edited, and a quantile, which takes many circuits, is proved only with the built-in Q#"
            : null;

    string? IKnownTail.Assumption => value.Assumption;

    // A journal of that time holds the runs of a tail that was always measured from the quantile.
    bool IKnownTail.MayChooseEnd => !value.IsAsReleased;

    double IKnownTail.LeastChance => LeastChance;

    // A tail that is rarer than the rarest point is empty, so no search has to go further down than that.
    private double? ChanceFloor => !value.IsAsReleased && LeastChance / 2 > Quantity.Probability().Floor ? LeastChance / 2 : null;

    private double LeastChance => value.Variables.Aggregate(1.0, (product, variable) => product * variable.LeastChance);

    /// <inheritdoc/>
    public Task<Estimate> ChanceAsync(double bound, Accuracy accuracy, CancellationToken cancel) =>
        EstimateAsync(Problems.IsAbove(bound), ChanceFloor, accuracy, cancel);

    /// <inheritdoc/>
    public Task<Estimate> ExcessAsync(double bound, Accuracy accuracy, CancellationToken cancel) =>
        EstimateAsync(Problems.Excess(bound), floor: null, accuracy, cancel);

    /// <inheritdoc/>
    public ITail Negated() =>
        new MeasuredTail(value, backend, estimator, Sampling.Derive(seed, runs++)) { Problems = Problems.Negated(), Progress = Progress };

    Cut IKnownTail.CutAt(int index) => Problems.CutAt(index);

    Task<Estimate> IKnownTail.GapAsync(double bound, double floor, Accuracy accuracy, CancellationToken cancel) =>
        EstimateAsync(Problems.Gap(bound), floor, accuracy, cancel);

    private Task<Estimate> EstimateAsync(Problem problem, double? floor, Accuracy accuracy, CancellationToken cancel)
    {
        var quantity = floor is { } least ? problem.Quantity.WithFloor(Math.Min(least, problem.Quantity.Maximum)) : problem.Quantity;
        return backend.RunAsync(problem, new Request(estimator, quantity, accuracy, Sampling.Derive(seed, runs++)), Progress, cancel);
    }
}
