namespace ApproxCounting.Quantum.Logic;

/// <summary>A bound on some work, counted rather than timed so that every machine simplifies a formula alike. Giving up is always sound.</summary>
internal sealed class Effort(long steps)
{
    private long left = steps;

    public bool IsSpent => left < 0;

    /// <summary>Whether there is any left after so many steps.</summary>
    public bool Spend(long work) => (left -= work) >= 0;
}
