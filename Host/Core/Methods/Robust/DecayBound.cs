namespace ApproxCounting.Core;

/// <summary>A decay, as the factor d and the point (V, u, c), and the log-likelihood that it reaches.</summary>
internal sealed record Decay(double Factor, Triple Point, double LogLikelihood)
{
    public double HeadsAt(double depth, double ideal) => DecayBound.Row(Math.Pow(Factor, depth), ideal).Dot(Point);
}

/// <summary>
/// Proves that no θ in a cell, with any allowed decay, reaches some log-likelihood. After k iterations the chance of heads is
/// V·dᵏ·s + u·(1 − dᵏ) + c, with 0 ≤ u ≤ V and 0 ≤ c ≤ 1 − V. That is linear in (V, u, c), so the log-likelihood lies under its tangent
/// plane, which is highest at a corner. The range of d is halved until every part is under the level.
/// </summary>
internal sealed class DecayBound((double Depth, Tally Tally, double Low, double High)[] rounds)
{
    private const double LeastV = DecayTest.LeastContrast;
    private const int MostParts = 400;
    private const int MostSteps = 30;

    // The weight of the barrier that keeps Newton's steps inside. Each side loosens the bound by about as many nats.
    private const double Barrier = 0.02;

    private static readonly Triple Centre = new((1 + LeastV) / 2, (1 + LeastV) / 4, (1 - LeastV) / 4);
    private static readonly Triple[] Corners =
    [
        new(1, 0, 0),
        new(1, 1, 0),
        new(LeastV, 0, 0),
        new(LeastV, LeastV, 0),
        new(LeastV, 0, 1 - LeastV),
        new(LeastV, LeastV, 1 - LeastV),
    ];

    // Inside, Normal·x + Offset is positive for each.
    private static readonly (Triple Normal, double Offset)[] Sides =
    [
        (new(1, 0, 0), -LeastV),
        (new(0, 1, 0), 0),
        (new(1, -1, 0), 0),
        (new(0, 0, 1), 0),
        (new(-1, 0, -1), 1),
    ];

    // Each round's chance of heads, at the middle of the cell and of a range of d, is its row times (V, u, c).
    private readonly Triple[] rows = new Triple[rounds.Length];
    private readonly (double Least, double Middle, double Most)[] kept = new (double, double, double)[rounds.Length];

    public static Triple Row(double kept, double ideal) => new(kept * ideal, 1 - kept, 1);

    /// <summary>Null if the log-likelihood is under a level everywhere. Otherwise a decay that reaches it, or comes too near to tell.</summary>
    public Decay? Reaching(double level)
    {
        var parts = new Stack<(double Low, double High, Triple Start)>([(DecayTest.LeastFactor, 1, Centre)]);
        for (var count = 0; parts.TryPop(out var part); count++)
        {
            var (low, high, start) = part;
            var middle = (low + high) / 2;
            for (var index = 0; index < rounds.Length; index++)
            {
                var round = rounds[index];
                kept[index] = (Math.Pow(low, round.Depth), Math.Pow(middle, round.Depth), Math.Pow(high, round.Depth));
                rows[index] = Row(kept[index].Middle, (round.Low + round.High) / 2);
            }

            var point = Climb(start);
            var reached = LogLikelihoodAt(point);
            if (!(reached < level) || count == MostParts)
                return new Decay(middle, point, reached);
            if (reached + MostRise(point, (high - low) / (high + low)) < level)
                continue;
            parts.Push((low, middle, point));
            parts.Push((middle, high, point));
        }
        return null;
    }

    private static double SlopeAt(Tally tally, double heads) => tally.Marked / heads - tally.Unmarked / (1 - heads);

    private double LogLikelihoodAt(Triple point)
    {
        var sum = 0.0;
        for (var index = 0; index < rounds.Length; index++)
            sum += rounds[index].Tally.LogLikelihood(rows[index].Dot(point), 1 - rows[index].Dot(point));
        return sum;
    }

    // How far the tangent plane at a point rises, over all corners, angles and d. A power of d is convex, so it lies under its
    // chord and above its tangent: both are lines, whose sum is highest at an end of the range.
    private double MostRise(Triple point, double relativeRadius)
    {
        var most = double.NegativeInfinity;
        foreach (var (v, u, c) in Corners)
        {
            var (atLow, atHigh) = (0.0, 0.0);
            for (var index = 0; index < rounds.Length; index++)
            {
                var round = rounds[index];
                var heads = rows[index].Dot(point);
                var slope = SlopeAt(round.Tally, heads);
                var steady = slope * (u + c - heads);
                var ofPower = slope * (v * (slope > 0 ? round.High : round.Low) - u);
                var (least, middle, greatest) = kept[index];
                atLow += steady + ofPower * (ofPower > 0 ? least : middle * (1 - round.Depth * relativeRadius));
                atHigh += steady + ofPower * (ofPower > 0 ? greatest : middle * (1 + round.Depth * relativeRadius));
            }
            most = Math.Max(most, Math.Max(atLow, atHigh));
        }
        return most;
    }

    // Newton's method. The bound holds at any point, and is tight at the peak.
    private Triple Climb(Triple point)
    {
        for (var steps = 0; steps < MostSteps; steps++)
        {
            var slope = default(Triple);
            var curvature = default(Symmetric3);
            for (var index = 0; index < rounds.Length; index++)
            {
                var tally = rounds[index].Tally;
                var heads = rows[index].Dot(point);
                slope += SlopeAt(tally, heads) * rows[index];
                curvature = curvature.Plus(tally.Marked / (heads * heads) + tally.Unmarked / ((1 - heads) * (1 - heads)), rows[index]);
            }
            foreach (var (normal, offset) in Sides)
            {
                var room = normal.Dot(point) + offset;
                slope = slope + Barrier / room * normal;
                curvature = curvature.Plus(Barrier / (room * room), normal);
            }

            var step = curvature.Solve(slope);
            if (!(step.Dot(slope) > 1e-7))
                break;
            var stride = 1.0;
            foreach (var (normal, offset) in Sides)
                stride = normal.Dot(step) < 0 ? Math.Min(stride, -0.9 * (normal.Dot(point) + offset) / normal.Dot(step)) : stride;
            point += stride * step;
        }
        return point;
    }
}
