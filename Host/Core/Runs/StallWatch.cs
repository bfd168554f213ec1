namespace ApproxCounting.Core;

/// <summary>
/// The safety net that ends a run whose bounds have stopped narrowing, whatever its method. A sound method on a sound coin stays far
/// from it. It only judges a method that reports its bounds.
/// </summary>
/// <param name="delta">The allowed chance of failure. A method needs evidence in proportion to ln(1/δ) before its bounds can move.</param>
/// <param name="patience">The factor by which the queries may grow while the bounds stand still.</param>
internal sealed class StallWatch(double delta, double patience)
{
    // Bounds stand still until they have shrunk to this share of their width.
    private const double LeastNarrowing = 0.8;

    // They may stand still for this many times the rounds that came before, and at least for the rounds below.
    private const double RoundsFactor = 4;
    private const double LeastRounds = 300;
    private const double RoundsPerNat = 20;
    private const double QueriesPerNat = 100;

    private (double Width, int Rounds, double Queries) lastProgress = (double.PositiveInfinity, 0, 0);

    public bool HasStalled { get; private set; }

    /// <summary>The queries that had been spent when the bounds last narrowed, and no fewer than any method needs to begin.</summary>
    public double QueriesAtLastProgress => Math.Max(lastProgress.Queries, QueriesPerNat * Nats);

    private double Nats => -Math.Log(delta);

    /// <summary>Takes in the bounds that a run has reached, and what it has spent so far.</summary>
    public void Note(AngleBounds bounds, int rounds, double queries)
    {
        if (bounds.Width < LeastNarrowing * lastProgress.Width)
            lastProgress = (bounds.Width, rounds, queries);

        var mostRounds = lastProgress.Rounds + Math.Max(RoundsFactor * lastProgress.Rounds, LeastRounds + RoundsPerNat * Nats);
        HasStalled = rounds > mostRounds || queries > patience * QueriesAtLastProgress;
    }
}

/// <summary>Ends a run that has stalled, with the bounds reached.</summary>
internal sealed class StalledException() : Exception("the bounds have stopped narrowing, however many shots are taken");
