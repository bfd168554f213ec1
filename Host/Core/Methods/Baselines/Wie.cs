using MathNet.Numerics.Distributions;

namespace ApproxCounting.Core;

/// <summary>
/// Wie's "Simpler quantum counting" (arXiv:1907.08119): Hadamard tests of G, G², G⁴, … until one gives 1 half of the time, and
/// that one is inverted. The measured rate is taken for the probability, so a test that ends the search too early or too late goes unnoticed.
/// </summary>
/// <remarks>The proposal names no number of shots. Each test gets as many as a normal approximation says that ε and δ need.</remarks>
public sealed class Wie : Estimator
{
    /// <inheritdoc/>
    public override string Name => "wie";

    /// <inheritdoc/>
    public override RoundKind RoundKind => RoundKind.HadamardTest;

    internal override bool IsRelativeToHeads => true;

    /// <inheritdoc/>
    public override bool Offers(ErrorKind kind) => kind == ErrorKind.Relative;

    /// <inheritdoc/>
    protected override async Task<Conclusion> RunAsync(Experiment experiment)
    {
        var quantity = experiment.Goal.Quantity;
        var accuracy = experiment.Goal.Accuracy;

        // The last angle is π/4 or more, and its estimate has a deviation of 1/(2√shots). Squaring doubles a relative error.
        var reach = Math.PI / 4 * accuracy.Epsilon / (quantity.Kind == QuantityKind.Amplitude ? 1 : 2);
        var shots = Math.Pow(Normal.InvCDF(0, 1, accuracy.Delta / 2) / (2 * reach), 2);
        for (var power = 1.0; power * quantity.AngleOf(quantity.Floor) <= Math.PI / 2; power *= 2)
        {
            var tally = await experiment.TestAsync(power, shots, "hadamard").ConfigureAwait(false);
            if (!tally.Reaches(0.5))
                continue;
            var angle = Math.Asin(Math.Sqrt((double)tally.Marked / tally.Shots));
            var bounds = new AngleBounds((angle - reach) / power, Math.Min(Math.PI / 2, (angle + reach) / power));
            experiment.Narrow(bounds);
            return Conclusion.Complete(quantity.ValueAt(angle / power), quantity.ValueAt(bounds.Min), quantity.ValueAt(bounds.Max));
        }
        return Conclusion.UnderFloor(quantity);
    }
}
