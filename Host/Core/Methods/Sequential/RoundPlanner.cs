namespace ApproxCounting.Core;

/// <summary>
/// Chooses the next r and number of shots: those with the most expected gain per query.
/// Whatever it chooses, the guarantee holds. Its constants were tuned on the ideal coin, and only the cost depends on them.
/// </summary>
/// <remarks>
/// <see cref="Posterior"/> measures how spread out the survivors are, by S = Σ (posterior probability)ᵖ · (distance from their centre).
/// A round's gain is the fall in ln S. The power p keeps unlikely candidates in view: the test drops one only when the evidence against it
/// reaches 1/δ, which for a small δ is long after its posterior probability has become negligible. Without the power, no round would be
/// aimed at such a candidate.
/// </remarks>
internal sealed class RoundPlanner(Goal goal, RoundLimits limits)
{
    // Let σ be the standard deviation of θ so far. For single shots, r is sought from LeastTurn/σ to MostTurn/σ.
    private const double LeastTurn = 0.15;
    private const double MostTurn = 0.8;
    private const int Tries = 64;
    private const double LeastGain = 1e-3;

    // Whoever asks for batches waits in a queue for each round, so rounds are given a price in queries: RoundCost·(batch − 1)/Δθ, where Δθ
    // is the error in θ that ε allows.
    private const double RoundCost = 0.04;
    private const double MostBatches = 16;

    private const double GoldenRatio = 0.6180339887498949;

    public (double R, double Shots) Choose(Survivors survivors, int round)
    {
        var batch = limits.Batch;
        var largestR = limits.LargestR;
        var posterior = new Posterior(survivors.Cells, goal);
        var sigma = posterior.Deviation;
        var tolerance = goal.AngleAimAt(posterior.Mean + sigma);
        var excess = survivors.Hull.Width / (2 * tolerance);

        // When only a few counts survive, their width in θ does not show how much work is left.
        var isDownToIntegers = survivors.Cells.Count < 5 && survivors.Cells.All(cell => cell.Low == cell.High);
        var isLargeBatch = batch >= BatchPlanner.LeastBatch;
        var plansBackwards = isLargeBatch && !isDownToIntegers;
        if (plansBackwards && BatchPlanner.NextR(posterior, tolerance, excess, goal.Accuracy.Delta, limits, round) is { } next)
            return (next, batch);

        // Far from the end a shot costs next to nothing, so take more and save rounds.
        var shots = Math.Floor(batch * Math.Clamp(sigma / tolerance / (batch > 1 && !isLargeBatch ? 10 : 100), 1, MostBatches));
        var low = LeastTurn / posterior.Extent / Math.Sqrt(shots);
        var high = Math.Min(MostTurn / sigma / Math.Pow(shots, 0.1), largestR + 1);
        if (largestR < low)
        {
            // The best r is past the depth limit, so shots must do the work. Take enough to add a share of the information held so far: a
            // large share at first, and a small one near the end.
            var share = Math.Clamp((excess * excess - 1) / 3, 0.04, 3);
            shots = Math.Max(batch, Math.Ceiling(share / Math.Pow(2 * sigma * largestR, 2)));
            low = largestR / 4;
        }

        var roundCost = RoundCost * (batch - 1) / tolerance;
        (double R, double Gain) Best(double mostGain) =>
            Candidates(low, high, largestR, round)
                .Select(r => (R: r, Gain: posterior.ExpectedGain(r, shots, mostGain)))
                .MaxBy(choice => choice.Gain / (shots * (choice.R + 1) / 2 + roundCost));

        // Narrowing beyond what is asked for is no gain. If that leaves no round worth tossing, any gain will do.
        var best = Best(isDownToIntegers ? 1 : 0.15 + 3 * Math.Max(0, Math.Log(excess)));
        return (best.Gain > LeastGain ? best.R : Best(double.PositiveInfinity).R, shots);
    }

    /// <summary>
    /// Values of r to try: 1, and odd numbers spaced evenly in log r. They shift from round to round, so that no θ meets only unsuitable
    /// ones.
    /// </summary>
    public static IEnumerable<double> Candidates(double low, double high, double largestR, int round) =>
        Enumerable
            .Range(0, Tries)
            .Select(index => low * Math.Pow(high / low, (index + (round + index) * GoldenRatio % 1) / Tries))
            .Select(r => Math.Min(largestR, Odd.Nearest(r)))
            .Prepend(1)
            .Distinct();
}
