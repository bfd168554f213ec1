using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Backends;

/// <summary>Finds the commonest mistake of a new runner: to spell an outcome with bit 0 last, as Qiskit does.</summary>
internal static class BitOrder
{
    private const string Hint =
        "They would fit if the bits of each outcome were reversed: its first character must be bit 0, the reverse of Qiskit's order";

    /// <summary>The estimate, with a hint if its outcomes fit nothing, and would fit some value the other way round.</summary>
    public static Estimate Explained(Estimate estimate, Request request, Coin coin)
    {
        if (estimate.Status != RunStatus.Inconsistent || coin.ReversedRounds is [])
            return estimate;

        // With one bit to a shot, or outcomes that read the same both ways, the order cannot be the cause.
        var rows = coin.ReversedRounds;
        if (rows.Sum(row => row.Tally.Marked) == estimate.Rounds.Sum(round => round.Marked))
            return estimate;
        var sieve = Sieve.For(request.Goal, request.Estimator.Assumes, request.Estimator.AllowedDrift);
        if (rows.Where(row => row.Tally.Shots > 0).OrderBy(row => row.R).All(sieve.Observe))
            estimate.Reason += $". {Hint}";
        return estimate;
    }
}
