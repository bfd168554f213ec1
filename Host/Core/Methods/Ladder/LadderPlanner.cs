using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>
/// Chooses the schedule of <see cref="Ladder"/>: a list of rungs, each an r and a number of shots. A large r measures θ finely, but many
/// angles give the same sin²(rθ), and the smaller r tell those apart. The constants were tuned on the ideal coin. The cost and the
/// interval's width depend on them, and the guarantee does not.
/// </summary>
internal sealed class LadderPlanner
{
    // If ε allows an error of Δθ in θ, the largest r is Top/Δθ.
    private const double Top = 0.77;

    // The deepest rungs have one shot each, and r close together. Shallower rungs lie further apart and have more shots, because a shot is
    // cheap there, while each further circuit is one more job.
    private const double FirstRatio = 1.06;
    private const double RatioStep = 0.022;
    private const double ShotStep = 0.14;
    private const double ShotGrowth = 1.08;
    private const double Shift = 0.02;

    // A ladder with fewer rungs than this has too few shots to leave room for bad luck, and gets more on each.
    private const double FullLadder = 24;

    // To name a count, both its neighbours must be ruled out. That takes more shots than any interval of width 1, so the allowed error is
    // cut by this factor.
    private const double IntegerTolerance = 0.85;

    // When the depth is limited, extra shots make up for it. Each rung gets this share of the extra shots of the next deeper one.
    private const double ExtraShare = 0.7;

    // Under noise, the extra shots are enough for ServedShare of the possible values. A value is left out if it would need over Hopeless
    // times as many as a typical one.
    private const double ServedShare = 0.95;
    private const double Hopeless = 100;

    // Ruling out a value takes a log-likelihood ratio of ln(1/δ) plus about this margin. It covers the mixture's weights, bad luck, and
    // that shots give half the information where sin²(rθ) is near 0 or 1.
    private const double SpareNats = 6;

    private const int Values = 96;
    private const double LargestTurn = 1e12;
    private const double MostFirstShots = 1e5;
    private const double MostShots = 1e12;

    private readonly Goal goal;
    private readonly FaultRates faults;
    private readonly double largestR;
    private readonly List<(double Theta, double Tolerance)> cases;

    public LadderPlanner(Goal goal, double atLeast, FaultRates faults, double largestR)
    {
        this.goal = goal;
        this.faults = faults;
        this.largestR = largestR;
        var quantity = goal.Quantity;
        var isRelative = goal.Accuracy.Kind == ErrorKind.Relative;
        if (atLeast > Math.Max(0, quantity.Maximum))
            throw new InputException(Invariant($"the lower bound {atLeast} is above the largest possible value, {quantity.Maximum}"));

        // A count under 1/ε must be exact, so a relative error is hardest there.
        var least = Math.Max(atLeast > 0 ? atLeast : quantity.Minimum, isRelative ? quantity.Floor : quantity.Minimum);
        var values = Enumerable
            .Range(0, Values)
            .Select(step => (double)step / Values)
            .Select(share => isRelative ? least * Math.Pow(quantity.Maximum / least, share) : least + share * (quantity.Maximum - least))
            .Append(
                isRelative && quantity.IsInteger
                    ? Math.Clamp((goal.WantsInteger ? 0.999 : IntegerTolerance) * quantity.Step / goal.Accuracy.Epsilon, least, quantity.Maximum)
                    : least
            );
        cases = [.. values.Select(value => (quantity.AngleOf(value), ToleranceAt(value)))];
    }

    /// <summary>Values across the range: each one's θ, and the error in θ that ε allows there.</summary>
    public IReadOnlyList<(double Theta, double Tolerance)> Cases => cases;

    public List<(long R, long Shots)> Schedule(Random random)
    {
        var top = Odd.Nearest(Top / cases.Min(each => each.Tolerance));
        var rungs =
            faults != FaultRates.None ? Cheapest(Math.Min(top, largestR))
            : top <= largestR ? Rungs(top).ConvertAll(rung => (R: Shifted(rung.R, random), rung.Shots))
            : WithExtraShots(largestR).Rungs;
        if (rungs[0].R * goal.AllAngles.Max > LargestTurn || !(rungs[0].Shots < MostShots))
        {
            throw new InputException(
                Invariant(
                    $"a fixed schedule for this needs {rungs[0].Shots:G3} shots at r = {rungs[0].R:G3}, which double precision cannot honour: "
                ) + $"raise epsilon, or give a lower bound with {Setting.AtLeast}"
            );
        }

        // The test under noise must cut its cells before it sees a round's outcomes. A smaller first round shows where to cut them finely.
        while (faults != FaultRates.None && rungs[^1].Shots > MostFirstShots)
            rungs.Add((1, rungs[^1].Shots / 100));
        return [.. rungs.Select(rung => ((long)rung.R, (long)Math.Round(rung.Shots))).Reverse()];
    }

    // For any fixed set of r, some angles have another with nearly the same sin²(rθ) at every r. Shifting each r at random spreads that
    // risk over all angles.
    private double Shifted(double r, Random random) => Math.Min(largestR, Odd.Nearest(r * (1 + Shift * (2 * random.NextDouble() - 1))));

    private double ToleranceAt(double value)
    {
        var allowed = goal.AimAt(value);
        return goal.AngleAimAt(goal.Quantity.AngleOf(value))
            / (goal.Quantity.IsInteger ? Math.Min(1, allowed / goal.Quantity.Step / IntegerTolerance) : 1);
    }

    // Tries each largest r. Of the schedules that reach ε for nearly as many values as the best, returns the one with the fewest queries.
    private List<(double R, double Shots)> Cheapest(double highest)
    {
        highest = Math.Max(1, Math.Min(highest, Math.Min(2 / faults.PerIteration, faults.Drift.DeepestR)));
        var choices = RoundPlanner.Candidates(1, highest, largestR, 0).Select(WithExtraShots).ToList();
        var most = choices.Max(choice => choice.Served);
        return choices
            .Where(choice => choice.Served >= ServedShare * most)
            .MinBy(choice => choice.Rungs.Sum(rung => rung.Shots * (rung.R + 1)))
            .Rungs;
    }

    // The rungs, from the largest r to the smallest.
    private List<(double R, double Shots)> Rungs(double top)
    {
        var caution = (1.5 - Math.Log(goal.Accuracy.Delta)) / (1.5 - Math.Log(0.05));
        var rungs = new List<(double R, double Shots)>();
        var r = top;
        for (var step = 0; r >= 1; step++)
        {
            rungs.Add((r, Math.Max(1, caution * (1 + ShotStep * step * Math.Pow(ShotGrowth, step)))));
            r = Math.Min(r - 2, Odd.Nearest(r / (FirstRatio + RatioStep * step)));
        }
        var scale = Math.Pow(Math.Max(1, FullLadder / rungs.Count), 1.5);
        return rungs.ConvertAll(rung => (rung.R, scale * rung.Shots));
    }

    // The expected log-likelihood ratio is proportional to the shots, so the shots that a value needs follow by one division. Served counts
    // the values for which the shots can be enough.
    private (List<(double R, double Shots)> Rungs, int Served) WithExtraShots(double top)
    {
        var rungs = Rungs(top);
        double NatsAgainst(double theta, double rival) =>
            rival < 0 || rival > goal.AllAngles.Max
                ? double.PositiveInfinity
                : rungs.Select((rung, step) => Math.Pow(ExtraShare, step) * NatsPerShot(rung.R, theta, rival)).Sum();
        var needs = cases
            .Select(each =>
                Math.Min(NatsAgainst(each.Theta, each.Theta - each.Tolerance), NatsAgainst(each.Theta, each.Theta + each.Tolerance))
            )
            .Select(nats => (SpareNats - Math.Log(goal.Accuracy.Delta)) / nats)
            .Where(double.IsFinite)
            .Order()
            .ToList();
        if (faults != FaultRates.None)
            needs = needs.FindAll(need => need <= Hopeless * needs[needs.Count * 3 / 4]);
        var extra = needs is [] ? double.PositiveInfinity : needs[faults == FaultRates.None ? ^1 : (int)(ServedShare * needs.Count)];
        double ShotsOf((double R, double Shots) rung, int step) =>
            Math.Max(1.5 * rung.Shots / Math.Pow(faults.FidelityAt(rung.R), 2), extra * Math.Pow(ExtraShare, step));
        return ([.. rungs.Select((rung, step) => (rung.R, ShotsOf(rung, step)))], needs.Count);
    }

    // The expected log-likelihood ratio of θ to a rival from one shot, supposing that a faulty shot is heads half the time, unless it is caught.
    private double NatsPerShot(double r, double theta, double rival)
    {
        var own = FaultTest.Narrowed(faults.HeadsAt(r, new(theta, theta)), faults.CaughtAt(r));
        var other = FaultTest.Narrowed(faults.HeadsAt(r, new(rival, rival)), faults.CaughtAt(r));
        var heads = (own.Low + own.High) / 2;
        return Tally.NatsBetween(heads, Math.Clamp(heads, other.Low, other.High));
    }
}
