using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>What a <see cref="QuantileSearch"/> asks of a random value, each question being a mean that a backend estimates.</summary>
/// <param name="value">The random value.</param>
/// <param name="backend">What runs its circuits.</param>
/// <param name="estimator">The method, which must offer both kinds of error.</param>
/// <param name="seed">The seed from which each run gets its own.</param>
public sealed class MeasuredTail(RandomValue value, Backend backend, Estimator estimator, long seed) : ITail
{
    private long runs;

    // 1, or −1 for the negated value.
    private int Sign { get; init; } = 1;

    private ComputedValue? Computed => field ??= Sign < 0 ? value.Computed?.Negated() : value.Computed;

    /// <summary>Told of each round as its shots arrive.</summary>
    public IProgress<Round>? Progress { get; init; }

    /// <inheritdoc/>
    public IReadOnlyList<double> Values =>
        field ??= Computed is null
            ? [.. AtPoints(each => each).Where(each => !double.IsNaN(each)).Distinct().Order()]
            : new Candidates(Computed.Number);

    /// <inheritdoc/>
    public double Rounding => value.Computed?.Error ?? 0;

    /// <inheritdoc/>
    public (double Least, double Most) Range =>
        Computed?.Number.Form is { } form ? (form.Low.Nearest(), form.High.Nearest()) : (Values[0], Values[^1]);

    /// <inheritdoc/>
    public string? Defect =>
        backend.Circuits.Library.IsEdited
            ? "the Q# is edited, and a quantile, which takes many circuits, is proved only with the built-in Q#"
            : null;

    /// <inheritdoc/>
    public Task<Estimate> ChanceAsync(double bound, Accuracy accuracy, CancellationToken cancel) =>
        EstimateAsync(
            Computed is null
                ? MeanProblem.Of(value, AtPoints(each => each > bound ? 1 : 0), isCondition: true)
                : ComputedProblem.Of(value, Computed.IsAbove(Candidates.IndexOf(bound, Computed.Number))),
            accuracy,
            cancel
        );

    /// <inheritdoc/>
    public Task<Estimate> ExcessAsync(double bound, Accuracy accuracy, CancellationToken cancel) =>
        EstimateAsync(
            Computed is null
                ? MeanProblem.Of(value, AtPoints(each => Math.Max(each - bound, 0)), isCondition: false)
                : ComputedProblem.Of(value, Computed.Excess(Candidates.IndexOf(bound, Computed.Number))),
            accuracy,
            cancel
        );

    /// <inheritdoc/>
    public ITail Negated() =>
        new MeasuredTail(value, backend, estimator, Sampling.Derive(seed, runs++)) { Sign = -Sign, Progress = Progress };

    // To 15 digits, so that sqrt(2)^2 does not lie beyond 2. A whole number keeps all its digits.
    private static double Rounded(double each) => 0.0 + (Math.Abs(each) > 1e-12 && !double.IsInteger(each) ? (double)(decimal)each : each);

    private IEnumerable<double> AtPoints(Func<double, double> function) =>
        value.ExactValues.Select(each => double.IsNaN(each) ? each : function(Rounded(Sign * each)));

    private Task<Estimate> EstimateAsync(Problem problem, Accuracy accuracy, CancellationToken cancel) =>
        backend.EstimateAsync(problem, estimator, accuracy, Sampling.Derive(seed, runs++), Progress, cancel);
}
