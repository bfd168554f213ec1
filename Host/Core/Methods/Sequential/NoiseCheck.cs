namespace ApproxCounting.Core;

/// <summary>
/// Tests whether tallies can have come from a Grover coin at all. While the true value survives, a noiseless coin
/// fails some test of a run with probability at most <c>level</c>.
/// </summary>
internal sealed class NoiseCheck(double level)
{
    // A fair coin is expected to give this many times the evidence that fails the audit.
    private const double AuditMargin = 2.5;
    private const int MostAuditTries = 4096;

    // The audit is tossed where every survivor gives one outcome at most this chance. Noise draws the search to angles
    // such as π/8, at which no odd r comes near certainty, so the later chances are tried if the first cannot be had.
    private static readonly double[] RareChances = [0.05, 0.2, 0.33];

    private int rounds;

    /// <summary>
    /// The largest r at which all surviving values predict nearly certain heads, or nearly certain tails, if there is one. A coin that
    /// noise has turned into a fair one fails there. The ordinary rounds cannot show that, because they use an r at which the survivors
    /// disagree.
    /// </summary>
    public (double R, double Shots)? Audit(AngleBounds hull, double largestR)
    {
        var deepest = Odd.AtMost(Math.Min(largestR, 2 * Math.Asin(Math.Sqrt(RareChances[0])) / hull.Width));
        var step = 2 * Math.Max(1, Math.Floor(0.01 / hull.Max));
        foreach (var chance in RareChances)
        {
            var r = deepest;
            for (var tries = 0; tries < MostAuditTries && r >= 1; tries++)
            {
                if (IsLopsided(hull, r, chance))
                    return (r, ShotsFor(chance));
                r -= step;
            }
        }
        return null;
    }

    /// <summary>Whether recorded tosses can serve as the audit: the first is one that it might have been, and any others top that up.</summary>
    public bool IsAudit(AngleBounds hull, IReadOnlyList<(long R, long Shots)> tosses)
    {
        var (r, shots) = tosses[0];
        return tosses.All(toss => toss.R == r) && RareChances.Any(chance => IsLopsided(hull, r, chance) && shots >= ShotsFor(chance));
    }

    /// <summary>Round t of the search has level / 2t(t + 1), which sums to half the level.</summary>
    public bool FitsRound(IEnumerable<AngleBounds> survivors, double r, Tally tally)
    {
        rounds++;
        return Fits(survivors, r, tally, level / (2.0 * rounds * (rounds + 1)));
    }

    /// <summary>The audit has the other half of the level.</summary>
    public bool FitsAudit(AngleBounds hull, double r, Tally tally) => Fits([hull], r, tally, level / 2);

    private static bool IsLopsided(AngleBounds hull, double r, double chance)
    {
        var turn = Turn.Of(r, hull);
        var edge = Math.Asin(Math.Sqrt(chance));
        return turn.High <= edge || turn.Low >= Math.PI / 2 - edge;
    }

    private double ShotsFor(double chance)
    {
        var natsPerFairShot = -Math.Log(4 * chance * (1 - chance)) / 2;
        return Math.Ceiling(AuditMargin * Math.Log(4 / level) / natsPerFairShot);
    }

    // Chernoff's bound: shots·KL(observed ‖ true) exceeds ln(2/α) with probability at most α.
    private static bool Fits(IEnumerable<AngleBounds> survivors, double r, Tally tally, double alpha)
    {
        var perfect = new Turn(0, Math.PI / 2).MostLogLikelihood(tally);
        return survivors.Any(stretch => perfect - Turn.Of(r, stretch).MostLogLikelihood(tally) <= Math.Log(2 / alpha));
    }
}
