namespace ApproxCounting.Core;

/// <summary>Where r·θ can lie for θ in some bounds, folded into [0, π/2], on which sin² rises from 0 to 1.</summary>
/// <param name="Low">The least folded angle. It is 0 exactly when heads is impossible somewhere in the bounds.</param>
/// <param name="High">The greatest. It is π/2 exactly when tails is impossible somewhere.</param>
internal readonly record struct Turn(double Low, double High)
{
    private const double Quarter = Math.PI / 2;

    public static Turn Of(double r, AngleBounds bounds)
    {
        var (start, end) = (r * bounds.Min / Quarter, r * bounds.Max / Quarter);
        var (first, last) = (Math.Floor(start), Math.Floor(end));
        if (last - first > 1)
            return new(0, Quarter);
        var (one, other) = (Fold(start, first), Fold(end, last));
        var (low, high) = (Math.Min(one, other), Math.Max(one, other));
        return first == last ? new(low, high)
            : double.IsEvenInteger(last) ? new(0, high)
            : new(low, Quarter);
    }

    /// <summary>The folded angles within some distance of these.</summary>
    public Turn Widened(double slack) => new(Math.Max(0, Low - slack), Math.Min(Quarter, High + slack));

    /// <summary>The least and the greatest chance of heads without noise.</summary>
    public (double Low, double High) Heads => (Math.Pow(Math.Sin(Low), 2), Math.Pow(Math.Sin(High), 2));

    /// <summary>Whether the tally's likelihood is zero somewhere in the bounds.</summary>
    public bool RulesOut(Tally tally) => (tally.Marked > 0 && Low == 0) || (tally.Unmarked > 0 && High == Quarter);

    /// <summary>The most that the tally's log-likelihood reaches in the bounds: it has one peak, at the observed rate.</summary>
    public double MostLogLikelihood(Tally tally) =>
        tally.LogLikelihood(Math.Clamp(Math.Atan2(Math.Sqrt(tally.Marked), Math.Sqrt(tally.Unmarked)), Low, High));

    private static double Fold(double quarters, double whole) =>
        Quarter * (double.IsEvenInteger(whole) ? quarters - whole : whole + 1 - quarters);
}
