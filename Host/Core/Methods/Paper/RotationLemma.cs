namespace ApproxCounting.Core;

/// <summary>
/// Lemma 2 of the paper. Two runners circle a track at speeds θ_min and θ_max. At the chosen r the slow one is near
/// the start or the midpoint, where the coin rarely lands heads, and the fast one about a quarter lap ahead.
/// </summary>
internal sealed class RotationLemma(PaperConstants constants)
{
    /// <summary>The odd r with r·θ_min ≈ πk and r·θ_max ≈ πk + π/2.</summary>
    public static double ChooseR(AngleBounds bounds)
    {
        var k = Math.Round(bounds.Min / (2 * bounds.Width));
        return Odd.Nearest(Math.PI * k / bounds.Min);
    }

    /// <summary>The shots that keep θ in the interval except with probability <paramref name="delta"/>.</summary>
    public double Shots(double delta) => Math.Max(1, Math.Ceiling(constants.RefineShots * Math.Log(1 / delta)));

    /// <summary>Cuts off the end of the interval that the tally speaks against.</summary>
    public AngleBounds Update(AngleBounds bounds, Tally tally)
    {
        var gamma = bounds.Max / bounds.Min - 1;
        return tally.Reaches(constants.RefineThreshold)
            ? new AngleBounds(bounds.Max / (1 + constants.Shrink * gamma), bounds.Max)
            : new AngleBounds(bounds.Min, (1 + constants.Shrink * gamma) * bounds.Min);
    }
}
