namespace ApproxCounting.Core;

/// <summary>
/// The two boxed algorithms of Aaronson and Rall's "Quantum Approximate Counting, Simplified" (Theorems 1 and 3).
/// </summary>
/// <param name="constants">The constants to run with in place of the paper's.</param>
public sealed class AaronsonRall(PaperConstants constants) : Estimator
{
    private const double PaddingItemsPerItem = 1e6;
    private const double AmplitudeOfR = 1.0 / 1001;
    private const double SearchDeltaDivisor = 5;

    // k₀ is the last k with θ·1.05^k ≤ 0.9. Step 1 should end at one of the next ten, and 1.05¹⁰ ≤ 1.65.
    private const double TurnAtK0 = 0.9;
    private const int StepsPastK0 = 10;
    private const double FirstRatio = 1.65;

    private const double RefineDeltaDivisor = 65;
    private const double EpsilonDivisor = 5;

    /// <summary>The method with the paper's own constants.</summary>
    public AaronsonRall()
        : this(new PaperConstants()) { }

    /// <summary>The constants in use.</summary>
    public PaperConstants Constants => constants;

    /// <inheritdoc/>
    public override string Name => "aaronson-rall";

    /// <inheritdoc/>
    public override bool IsProved => !constants.Changes().Any();

    /// <inheritdoc/>
    public override string Settings =>
        string.Join(", ", constants.Changes().Select(each => FormattableString.Invariant($"{each.Name}={each.Value}")).Prepend(Name));

    /// <inheritdoc/>
    public override bool IsPractical => false;

    internal override bool IsRelativeToHeads => true;

    /// <summary>The paper makes θ ≤ 0.001, with 10⁶·N unmarked items or with R.</summary>
    public override double PaddingFor(Quantity quantity) =>
        constants.Padding ?? (quantity.Kind == QuantityKind.Amplitude ? AmplitudeOfR : 1 / Math.Sqrt(PaddingItemsPerItem + 1));

    /// <inheritdoc/>
    public override bool Offers(ErrorKind kind) => kind == ErrorKind.Relative;

    /// <inheritdoc/>
    protected override async Task<Conclusion> RunAsync(Experiment experiment)
    {
        var quantity = experiment.Goal.Quantity;
        var padding = PaddingFor(quantity);

        if (await SearchAsync(experiment, quantity.AngleOf(quantity.Floor, padding)).ConfigureAwait(false) is not { } rough) // Step 1
            return Conclusion.UnderFloor(quantity);
        var bounds = await RefineAsync(experiment, rough).ConfigureAwait(false); // Step 2
        var estimate = quantity.ValueAt(bounds.Max, padding); // Step 3
        return Conclusion.Complete(estimate, quantity.ValueAt(bounds.Min, padding), estimate);
    }

    /// <summary>
    /// Step 1: grows r until the coin almost always lands heads, which gives θ within a factor 1.65.
    /// Any θ of at least <paramref name="smallestTheta"/> ends it by that angle's k₀ + 10, so going past means K = 0.
    /// </summary>
    private async Task<AngleBounds?> SearchAsync(Experiment experiment, double smallestTheta)
    {
        var shots = constants.SearchShots * Math.Log(SearchDeltaDivisor / experiment.Goal.Accuracy.Delta);
        var lastK = Math.Floor(Math.Log(TurnAtK0 / smallestTheta, constants.Growth)) + StepsPastK0;
        for (var k = 0; k <= lastK; k++)
        {
            var r = Odd.AtMost(Math.Pow(constants.Growth, k));
            var tally = await experiment.TossAsync(r, shots, "search").ConfigureAwait(false);
            if (tally.Reaches(constants.SearchThreshold))
            {
                var thetaMin = TurnAtK0 * Math.Pow(constants.Growth, -k);
                return new AngleBounds(thetaMin, FirstRatio * thetaMin);
            }
        }
        return null;
    }

    /// <summary>Step 2: shrinks the interval by the Rotation Lemma. The costly late rounds get most of the failure budget.</summary>
    private async Task<AngleBounds> RefineAsync(Experiment experiment, AngleBounds bounds)
    {
        var epsilon = experiment.Goal.Accuracy.Epsilon;
        var delta = experiment.Goal.Accuracy.Delta;
        var lemma = new RotationLemma(constants);
        experiment.Narrow(bounds);
        for (var t = 0; bounds.Max > (1 + epsilon / EpsilonDivisor) * bounds.Min; t++)
        {
            var deltaT = delta * epsilon / RefineDeltaDivisor * Math.Pow(constants.Shrink, -t);
            var tally = await experiment.TossAsync(RotationLemma.ChooseR(bounds), lemma.Shots(deltaT), "refine").ConfigureAwait(false);
            bounds = lemma.Update(bounds, tally);
            experiment.Narrow(bounds);
        }
        return bounds;
    }
}
