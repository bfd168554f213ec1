namespace ApproxCounting.Core;

/// <summary>
/// An r and the quadrant that holds rθ for every θ in some bounds. There sin²(rθ) is monotonic, so it can be inverted.
/// The index is kept rather than worked out again, which stalls when a bound lands on a quadrant's edge.
/// </summary>
internal readonly record struct Quadrant(double R, double Index)
{
    private const double Size = Math.PI / 2;

    // Near θ = π/6 or π/4, billions of values in a row may fail to fit. After this many, the search goes on in steps of a millionth.
    private const int MostTries = 1_000_000;

    public static Quadrant First => new(1, 0);

    /// <summary>The largest odd r, at least twice this one, that fits the bounds into one quadrant.</summary>
    public Quadrant? Next(AngleBounds bounds)
    {
        // Clamping keeps r finite and its neighbours distinct; the run then refuses so large an r.
        var tries = 0;
        for (var r = Odd.AtMost(Math.Min(Size / bounds.Width, 1.8e16)); r >= 2 * R; tries++)
        {
            var index = Math.Floor(r * bounds.Min / Size);
            var largestThatFits = (index + 1) * Size / bounds.Max * (1 + 1e-15);
            if (r <= largestThatFits)
                return new Quadrant(r, index);
            r = Math.Min(r - 2, Odd.AtMost(Math.Min(largestThatFits, tries < MostTries ? r : r - r / MostTries)));
        }
        return null;
    }

    /// <summary>The angles in this quadrant whose heads probability lies in the tally's Clopper–Pearson interval.</summary>
    public AngleBounds Invert(Tally tally, double level)
    {
        var (low, high) = BinomialInterval.Of(tally, level);
        var (near, far) = (Math.Asin(Math.Sqrt(low)), Math.Asin(Math.Sqrt(high)));
        return Index % 2 == 0
            ? new AngleBounds((Index * Size + near) / R, (Index * Size + far) / R)
            : new AngleBounds(((Index + 1) * Size - far) / R, ((Index + 1) * Size - near) / R);
    }
}
