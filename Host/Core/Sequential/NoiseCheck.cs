namespace ApproxCounting.Core;

/// <summary>
/// Tests whether tallies can have come from a Grover coin at all. While the true value survives, a noiseless coin
/// fails some test of a run with probability at most <c>level</c>.
/// </summary>
internal sealed class NoiseCheck(double level)
{
    // The audit is tossed where every survivor predicts under 5% or over 95% heads.
    private static readonly double AuditTurn = Math.Asin(Math.Sqrt(0.05));
    private const double AuditShotsPerNat = 3;
    private const int MostAuditTries = 4096;

    private int rounds;

    /// <summary>Enough for a fair coin to fail the audit 19 times in 20 and more.</summary>
    public double AuditShots => Math.Ceiling(AuditShotsPerNat * Math.Log(4 / level));

    /// <summary>
    /// The deepest r at which the survivors agree on a nearly certain outcome. The search itself tosses where they
    /// disagree, and there a coin that has decayed to ½ just looks like the value in the middle.
    /// </summary>
    public static double? AuditR(AngleBounds hull, double largestR)
    {
        var r = 2 * Math.Floor((Math.Min(largestR, 2 * AuditTurn / hull.Width) - 1) / 2) + 1;
        var step = 2 * Math.Max(1, Math.Floor(0.01 / hull.Max));
        for (var attempt = 0; attempt < MostAuditTries && r >= 1; attempt++, r -= step)
        {
            var turn = Turn.Of(r, hull);
            if (turn.High <= AuditTurn || turn.Low >= Math.PI / 2 - AuditTurn)
                return r;
        }
        return null;
    }

    /// <summary>Round t of the search has level / 2t(t + 1), which sums to half the level.</summary>
    public bool FitsRound(IEnumerable<AngleBounds> survivors, double r, Tally tally)
    {
        rounds++;
        return Fits(survivors, r, tally, level / (2.0 * rounds * (rounds + 1)));
    }

    /// <summary>The audit has the other half.</summary>
    public bool FitsAudit(AngleBounds hull, double r, Tally tally) => Fits([hull], r, tally, level / 2);

    // Chernoff's bound: shots·KL(observed ‖ true) exceeds ln(2/α) with probability at most α.
    private static bool Fits(IEnumerable<AngleBounds> survivors, double r, Tally tally, double alpha)
    {
        var perfect = new Turn(0, Math.PI / 2).MostLogLikelihood(tally);
        return survivors.Any(stretch => perfect - Turn.Of(r, stretch).MostLogLikelihood(tally) <= Math.Log(2 / alpha));
    }
}
