using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>
/// Lays out the rungs of <see cref="Ladder"/>. The top ones fix θ finely, up to its many mirror images, and each lower one tells more of those
/// apart. Its constants were tuned on the ideal coin, and only the cost and the interval's width depend on them.
/// </summary>
internal sealed class LadderPlanner
{
    // The top r is this over the allowed error in θ.
    private const double Top = 0.77;

    // The top rungs are single shots, close together. Going down, their ratio and their shots both grow: shots are cheap there, and circuits are not.
    private const double FirstRatio = 1.06;
    private const double RatioStep = 0.022;
    private const double ShotStep = 0.14;
    private const double ShotGrowth = 1.08;
    private const double Shift = 0.02;

    // A ladder with fewer rungs than this has too few shots to leave room for bad luck, and gets more on each.
    private const double FullLadder = 24;

    // An integer is settled once both its neighbours are ruled out, which is harder than an interval that may lie off centre.
    private const double IntegerTolerance = 0.85;

    // A lower top needs further shots. Each rung down gets this share of those of the one above.
    private const double ExtraShare = 0.7;

    // They are to be enough for this share of the values, leaving out those that need this many times what most do.
    private const double ServedShare = 0.95;
    private const double Hopeless = 100;

    // A value needs this much more than ln(1/δ), for its rivals' weight, for bad luck, and as shots say half as much at a peak of sin².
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
        (this.goal, this.faults, this.largestR) = (goal, faults, largestR);
        var (quantity, isRelative) = (goal.Quantity, goal.Accuracy.Kind == ErrorKind.Relative);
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
                ) + "raise epsilon, or give a lower bound with --at-least"
            );
        }

        // Under faults, the cells are cut before a round is looked at. A pilot shows where to cut them finely.
        while (faults != FaultRates.None && rungs[^1].Shots > MostFirstShots)
            rungs.Add((1, rungs[^1].Shots / 100));
        return [.. rungs.Select(rung => ((long)rung.R, (long)Math.Round(rung.Shots))).Reverse()];
    }

    // Any one set of rungs confuses some θ with a mirror image unusually often. Shifted at random, they treat all θ alike.
    private double Shifted(double r, Random random) => Math.Min(largestR, Odd.Nearest(r * (1 + Shift * (2 * random.NextDouble() - 1))));

    private double ToleranceAt(double value)
    {
        var allowed = goal.AimAt(value);
        return goal.AngleAimAt(goal.Quantity.AngleOf(value))
            / (goal.Quantity.IsInteger ? Math.Min(1, allowed / goal.Quantity.Step / IntegerTolerance) : 1);
    }

    // The top that serves the most values, and of those that serve nearly as many, the cheapest.
    private List<(double R, double Shots)> Cheapest(double highest)
    {
        highest = Math.Max(1, Math.Min(highest, 2 / faults.PerIteration));
        var choices = RoundPlanner.Candidates(1, highest, largestR, 0).Select(WithExtraShots).ToList();
        var most = choices.Max(choice => choice.Served);
        return choices
            .Where(choice => choice.Served >= ServedShare * most)
            .MinBy(choice => choice.Rungs.Sum(rung => rung.Shots * (rung.R + 1)))
            .Rungs;
    }

    // From the top down.
    private List<(double R, double Shots)> Rungs(double top)
    {
        var caution = (1.5 - Math.Log(goal.Accuracy.Delta)) / (1.5 - Math.Log(0.05));
        var rungs = new List<(double R, double Shots)>();
        for (var (r, step) = (top, 0); r >= 1; step++)
        {
            rungs.Add((r, Math.Max(1, caution * (1 + ShotStep * step * Math.Pow(ShotGrowth, step)))));
            r = Math.Min(r - 2, Odd.Nearest(r / (FirstRatio + RatioStep * step)));
        }
        var scale = Math.Pow(Math.Max(1, FullLadder / rungs.Count), 1.5);
        return rungs.ConvertAll(rung => (rung.R, scale * rung.Shots));
    }

    // Evidence grows in proportion to the shots, so what a value needs follows from what one set of them is expected to give.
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

    // If faulty shots are fair. The estimate of asin √p from one shot has variance ¼.
    private double NatsPerShot(double r, double theta, double rival)
    {
        var (own, other) = (faults.HeadsAt(r, new(theta, theta)), faults.HeadsAt(r, new(rival, rival)));
        var heads = (own.Low + own.High) / 2;
        return 2 * Math.Pow(Math.Asin(Math.Sqrt(heads)) - Math.Asin(Math.Sqrt(Math.Clamp(heads, other.Low, other.High))), 2);
    }
}
