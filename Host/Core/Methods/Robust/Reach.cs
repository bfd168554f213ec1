using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>
/// Predicts the best accuracy that <see cref="Assumption.Faults"/> allows. If a shot is free of faults with probability F, no number of
/// shots fixes sin²(rθ) more closely than (1 − F)/F, less the share that checks catch. How much that leaves of θ depends on θ.
/// No guarantee rests on this prediction.
/// </summary>
internal sealed class Reach
{
    // The cost grows without bound as ε nears the limit, so ε must be this many times the limit. There, a run costs about nine times what
    // it would if the effect of the faults were known exactly.
    public const double Allowance = 1.5;
    private const int Values = 32;

    // Once Grover iterations are at their limit, a run goes on by plain sampling only if that costs at most this many times its queries.
    private const double MostSamplingFactor = 30;

    private readonly Goal goal;
    private readonly FaultRates faults;
    private readonly double largestR;
    private readonly (double R, double Open, double Slack)[] depths;
    private readonly bool allowsDrift;

    private Reach(Goal goal, FaultRates faults, double largestR, double caughtShare)
    {
        this.goal = goal;
        this.faults = faults;
        this.largestR = largestR;
        allowsDrift = faults.Drift != DriftAllowance.None;
        var deepest = Math.Clamp(Math.Min(2 / faults.PerIteration, faults.Drift.DeepestR), 1, Math.Min(largestR, 1e12));
        double OpenAt(double r) => (1 - faults.CaughtAt(r, caughtShare)) / faults.FidelityAt(r) - 1;
        depths =
        [
            .. RoundPlanner
                .Candidates(Math.Max(1, deepest / 1000), deepest, largestR, 0)
                .Select(r => (R: r, Open: Allowance * OpenAt(r), Slack: Allowance * faults.Drift.SlackAt(r)))
                .Where(depth => depth.Open < 1),
        ];
    }

    // For values across the range, whether the goal is reached, and the ε that can be.
    private List<(bool IsReached, double Epsilon)> ByValue => field ??= [.. SpreadValues().Select(value => At(value, leastR: 1))];

    // Why the run should not begin, if its ε is out of reach for most values.
    private string? Refusal =>
        2 * ByValue.Count(each => each.IsReached) >= ByValue.Count
            ? null
            : $"{Asked} is out of reach at {Rates}, which allow {Allowed}"
                + (allowsDrift ? "" : $". {Setting.RobustWithDecay} goes further, but gives a fit and no proof");

    private string Rates => allowsDrift ? "these error rates and this drift" : "these error rates";

    private string Faults => allowsDrift ? "the faults and the drift" : "the faults";

    private string Asked => goal.Accuracy.Kind == ErrorKind.Exact ? "an exact count" : Invariant($"ε = {goal.Accuracy.Epsilon}");

    private string Allowed
    {
        get
        {
            var epsilons = ByValue.Select(each => each.Epsilon).Order().ToList();
            var usual = OptionFor(epsilons[epsilons.Count * 3 / 4]);
            var worst = OptionFor(epsilons[^1]);
            return depths is [] || usual is null ? "no useful accuracy: too many shots have a fault"
                : worst is null ? $"{usual} for most values, and no relative error for the smallest"
                : usual == worst ? $"{worst} for any value"
                : $"{usual} for most values, and {worst} for any";
        }
    }

    /// <exception cref="InputException">The faults are not known, or put the goal out of reach.</exception>
    public static Reach Checked(Goal goal, FaultRates? faults, DriftAllowance drift, double largestR)
    {
        if (faults is null)
        {
            throw new InputException(
                $"this needs error rates, and none are known here: give {Setting.Noise}, or for a fit with no proof use {Setting.RobustWithDecay}"
            );
        }
        var reach = new Reach(goal, faults with { Drift = drift }, largestR, FaultRates.CaughtShare);
        return reach.Refusal is { } refusal ? throw new InputException(refusal) : reach;
    }

    /// <summary>The reach with the share of the faults that checks have really caught.</summary>
    public Reach Catching(double share) => faults.InChecks is null ? this : new(goal, faults, largestR, share);

    /// <summary>Why to stop, if the goal is out of reach for all these angles, and they are nearly as narrow as they can get.</summary>
    /// <param name="hull">The surviving angles.</param>
    /// <param name="spent">The queries that it took to reach them.</param>
    public string? LimitWithin(AngleBounds hull, double spent)
    {
        if (IsAtLimit(hull, leastR: 1))
            return $"{Asked} is out of reach at {Rates}, for a value within the bounds reached";

        // A shot at r = 1 gives 2d² nats against an angle that is d away.
        var sampling = -Math.Log(goal.Accuracy.Delta) / (2 * Math.Pow(hull.Width / 2, 2));
        return sampling > MostSamplingFactor * spent && depths is [.., { R: > 1 }] && IsAtLimit(hull, leastR: 3)
            ? $"{Asked} is out of reach of Grover iterations at {Rates}: only plain sampling, with {Setting.MaxDepth} 0, could narrow the bounds"
            : null;
    }

    public override string ToString() =>
        depths is [(1, 0, 0), .., not (_, 0, 0)]
            ? $"{Faults} set no limit on plain sampling, but the run ends with bounds if Grover iterations cannot reach ε"
        : depths is [(1, 0, 0), ..] ? $"{Faults} set no limit"
        : ByValue.TrueForAll(each => each.IsReached) ? $"{Asked} is within reach: {Faults} allow {Allowed}"
        : $"{Asked} is within reach for some values only, and the run will otherwise end with bounds: {Faults} allow {Allowed}";

    private static double RoundedUp(double epsilon)
    {
        if (epsilon > 1e25)
            return 1.01 * epsilon; // Past the range of decimals.
        var unit = (decimal)Math.Pow(10, Math.Floor(Math.Log10(Math.Max(epsilon, 1e-15))) - 1);
        return (double)((Math.Floor((decimal)epsilon / unit) + 1) * unit);
    }

    private IEnumerable<double> SpreadValues()
    {
        var quantity = goal.Quantity;
        var values = Enumerable.Range(0, Values + 1).Select(step => quantity.ValueAt(goal.AllAngles.Max * step / Values));
        return values.Append(Math.Min(quantity.Floor, quantity.Maximum)).Select(quantity.Nearest).Distinct().Order();
    }

    private string? OptionFor(double epsilon) =>
        epsilon == 0 && goal.Quantity.IsInteger ? Setting.Exact
        : goal.Accuracy.Kind != ErrorKind.Relative ? Invariant($"{Setting.Absolute} {Setting.Epsilon} {RoundedUp(epsilon)}")
        : epsilon < 0.95 ? Invariant($"{Setting.Epsilon} {RoundedUp(epsilon)}")
        : null;

    private bool IsAtLimit(AngleBounds hull, double leastR) =>
        hull.Width < 3 * Narrowest(hull.Middle, leastR).Max(bounds => bounds.Width)
        && new[] { hull.Min, hull.Middle, hull.Max }.All(theta => !At(goal.Quantity.ValueAt(theta), leastR).IsReached);

    private (bool IsReached, double Epsilon) At(double value, double leastR)
    {
        value = goal.Quantity.Nearest(value);
        var limits = Narrowest(goal.Quantity.AngleOf(value), leastR);
        return (Array.TrueForAll(limits, bounds => goal.TryConclude(bounds) is not null), limits.Max(EpsilonOf));
    }

    private double EpsilonOf(AngleBounds bounds)
    {
        var (low, high) = goal.PossibleValues(goal.Quantity.ValueAt(bounds.Min), goal.Quantity.ValueAt(bounds.Max));
        return goal.Accuracy.Kind != ErrorKind.Relative ? (high - low) / 2
            : Math.Max(high, -low) < goal.Quantity.Floor ? 0
            : (high - low) / (Math.Abs(high) + Math.Abs(low));
    }

    // The narrowest bounds on θ that any r ≥ leastR can give, in three cases: a faulty shot is tails, is a fair coin, or is heads.
    private AngleBounds[] Narrowest(double theta, double leastR) =>
        [Narrowest(theta, leastR, 0), Narrowest(theta, leastR, 0.5), Narrowest(theta, leastR, 1)];

    private AngleBounds Narrowest(double theta, double leastR, double faultyHeads)
    {
        var best = goal.AllAngles;
        foreach (var (r, open, slack) in depths.Where(depth => depth.R >= leastR))
        {
            var folded = Turn.Of(r, new AngleBounds(theta, theta)).Low;
            var least = Math.Pow(Math.Sin(folded), 2) - (1 - faultyHeads) * open;
            var (low, high) = (Math.Asin(Math.Sqrt(Math.Max(0, least))), Math.Asin(Math.Sqrt(Math.Min(1, least + open))));

            // Near a maximum or a minimum of sin²(rθ), angles on its two sides give the same chance of heads.
            (low, high) =
                least <= 0 ? (-high, high)
                : least + open >= 1 ? (low, Math.PI - low)
                : (low, high);
            var (down, up) = Math.Sin(2 * r * theta) >= 0 ? (folded - low, high - folded) : (high - folded, folded - low);
            var bounds = new AngleBounds(Math.Max(0, theta - (down + slack) / r), Math.Min(goal.AllAngles.Max, theta + (up + slack) / r));

            // Of two bounds on different sides of θ, the narrower in θ need not be the narrower in the value.
            best = (EpsilonOf(bounds), bounds.Width).CompareTo((EpsilonOf(best), best.Width)) < 0 ? bounds : best;
        }
        return best;
    }
}
