namespace ApproxCounting.Core;

/// <summary>
/// Lemma 2 of the paper. Two runners circle a track at speeds θ_min and θ_max. At the chosen r the slow one is near
/// the start or the midpoint, where the coin rarely lands heads, and the fast one about a quarter lap ahead.
/// </summary>
internal static class RotationLemma
{
    /// <summary>The share of heads, in percent, from which θ is taken to lie in the upper part of the interval.</summary>
    public const int HeadsPercent = 12;

    /// <summary>Each round multiplies γ = θ_max / θ_min − 1 by this.</summary>
    public const double Shrink = 0.9;

    // Hoeffding: 2 · (4.5%)² · 250 ≥ 1, where 4.5% is the threshold's distance from both 7.5% and 16.5%.
    private const double ShotsPerNat = 250;

    /// <summary>The odd r with r·θ_min ≈ πk and r·θ_max ≈ πk + π/2.</summary>
    public static double ChooseR(AngleBounds bounds)
    {
        var k = Math.Round(bounds.Min / (2 * bounds.Width));
        return Odd.Nearest(Math.PI * k / bounds.Min);
    }

    /// <summary>The shots that keep θ in the interval except with probability <paramref name="delta"/>.</summary>
    public static double Shots(double delta) => Math.Ceiling(ShotsPerNat * Math.Log(1 / delta));

    /// <summary>Cuts off the end of the interval that the tally speaks against.</summary>
    public static AngleBounds Update(AngleBounds bounds, Tally tally)
    {
        var gamma = bounds.Max / bounds.Min - 1;
        return tally.ReachesPercent(HeadsPercent)
            ? new AngleBounds(bounds.Max / (1 + Shrink * gamma), bounds.Max)
            : new AngleBounds(bounds.Min, (1 + Shrink * gamma) * bounds.Min);
    }
}
