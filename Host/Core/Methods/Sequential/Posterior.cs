namespace ApproxCounting.Core;

/// <summary>
/// The survivors as weighted points, for weighing up rounds before they are tossed. The posterior predicts a round's outcome, and a small
/// power of it weighs the survivors. One that is very unlikely thus still counts, as it must until the test has ruled it out.
/// </summary>
internal sealed class Posterior
{
    private const int MostListedShots = 16;
    private const int TypicalOutcomes = 7;

    // The power is ½, ¼, ⅛ or less: the largest at which no survivor weighs under e^−this of the likeliest. A small δ needs a small one.
    private const double FaintestNats = 4;

    // Values within this share of the allowed error of the centre need not be ruled out, and so hardly count in the spread.
    private const double CloseShare = 0.6;

    private readonly double[] angles;
    private readonly double[] masses;
    private readonly double[] weights;
    private readonly double[] quantiles;
    private readonly double power = 0.5;
    private readonly double closeEnough;
    private readonly double logSpread;

    // Scratch space for the round that is being weighed: |sin rθ| and |cos rθ|, and the masses and weights after it.
    private readonly double[] sines;
    private readonly double[] cosines;
    private readonly double[] massesAfter;
    private readonly double[] weightsAfter;

    public Posterior(IReadOnlyList<Cell> cells, Goal goal)
    {
        var peak = cells.Max(cell => cell.LogAtMiddle);
        var faintest = peak - cells.Min(cell => cell.MostLog);
        while (power * faintest > FaintestNats)
            power /= 2;

        angles = [.. cells.Select(cell => cell.Angles.Middle)];
        masses = [.. cells.Select(cell => cell.AngleShare * (Math.Exp(cell.LogAtMiddle - peak) + 1e-60))];
        weights = [.. cells.Select(cell => cell.AngleShare * (Math.Exp(power * (cell.LogAtMiddle - peak)) + 1e-30))];
        sines = new double[angles.Length];
        cosines = new double[angles.Length];
        massesAfter = new double[angles.Length];
        weightsAfter = new double[angles.Length];

        Mean = MeanBy(masses);
        var mass = masses.Sum();
        quantiles = Array.ConvertAll(Typical.Indices(masses, TypicalOutcomes), index => angles[index]);

        var variance = angles.Zip(weights, (angle, weight) => weight * Math.Pow(angle - Mean, 2)).Sum() / weights.Sum();
        Deviation = Math.Sqrt(variance * power);
        Extent = Math.Sqrt(variance / 2);
        closeEnough = CloseShare * Math.Min(3 * Extent, goal.AngleAimAt(Mean));
        logSpread = LogSpread(weights, mass);
    }

    public double Mean { get; }

    /// <summary>For a normal posterior, its standard deviation.</summary>
    public double Deviation { get; }

    /// <summary>How far the weighted survivors lie from the mean: the deviation at the power ½, and more at a smaller one.</summary>
    public double Extent { get; }

    /// <summary>
    /// By how much the logarithm of the spread is expected to fall after a round. No outcome counts for more than <paramref name="most"/>.
    /// </summary>
    public double ExpectedGain(double r, double shots, double most)
    {
        for (var index = 0; index < angles.Length; index++)
        {
            var (sin, cos) = Math.SinCos(r * angles[index]);
            sines[index] = Math.Abs(sin) + 1e-9;
            cosines[index] = Math.Abs(cos) + 1e-9;
        }
        return shots <= MostListedShots ? GainOverAllOutcomes((int)shots, most) : GainOverTypicalOutcomes(r, shots, most);
    }

    private double GainOverAllOutcomes(int shots, double most)
    {
        // Begin with all tails. Each further head multiplies a mass by tan² rθ, and a weight by the power of that.
        var massFactors = sines;
        var weightFactors = cosines;
        for (var index = 0; index < angles.Length; index++)
        {
            var cos = cosines[index];
            var tan = sines[index] / cosines[index];
            var tails = 1.0;
            for (var shot = 0; shot < shots; shot++)
                tails *= cos;
            massesAfter[index] = masses[index] * tails * tails;
            weightsAfter[index] = weights[index] * PowerOfSquare(tails);
            massFactors[index] = tan * tan;
            weightFactors[index] = PowerOfSquare(tan);
        }

        var total = 0.0;
        var gain = 0.0;
        var orders = 1.0;
        for (var heads = 0; heads <= shots; heads++)
        {
            if (massesAfter.Sum() is > 0 and var mass)
            {
                total = total + orders * mass;
                gain = gain + orders * mass * Math.Min(most, logSpread - LogSpread(weightsAfter, mass));
            }
            orders *= (shots - heads) / (heads + 1.0);
            for (var index = 0; index < angles.Length; index++)
            {
                massesAfter[index] *= massFactors[index];
                weightsAfter[index] *= weightFactors[index];
            }
        }
        return gain / total;
    }

    // With many shots, the tally is close to its expectation: try that of a few quantiles of θ.
    private double GainOverTypicalOutcomes(double r, double shots, double most)
    {
        var gain = 0.0;
        foreach (var quantile in quantiles)
        {
            var (sin, cos) = Math.SinCos(r * quantile);
            var mass = 0.0;
            for (var index = 0; index < angles.Length; index++)
            {
                // The sine of the folded angles' difference, whose estimate from one shot has variance 1/4.
                var distance = sines[index] * Math.Abs(cos) - cosines[index] * Math.Abs(sin);
                var root = Math.Exp(-Math.Min(300, shots * distance * distance));
                mass += masses[index] * root * root;
                weightsAfter[index] = weights[index] * PowerOfSquare(root);
            }
            gain += Math.Min(most, logSpread - LogSpread(weightsAfter, mass));
        }
        return gain / TypicalOutcomes;
    }

    // (x²)^power by square roots, which are several times quicker than Math.Pow.
    private double PowerOfSquare(double x)
    {
        for (var reached = 0.5; reached > power; reached /= 2)
            x = Math.Sqrt(x);
        return x;
    }

    private double MeanBy(double[] by)
    {
        var total = 0.0;
        var moment = 0.0;
        for (var index = 0; index < angles.Length; index++)
        {
            total = total + by[index];
            moment = moment + by[index] * (angles[index] - angles[0]);
        }
        return angles[0] + moment / total;
    }

    // The weighted distances from the centre. Dividing by the mass makes a weight a power of the posterior, not of the likelihood.
    private double LogSpread(double[] by, double mass)
    {
        var centre = MeanBy(by);
        var spread = 0.0;
        for (var index = 0; index < angles.Length; index++)
        {
            var distance = Math.Abs(angles[index] - centre);
            spread += by[index] * ((distance > closeEnough ? distance - closeEnough : 0) + 0.01 * distance);
        }
        return Math.Log(spread) - power * Math.Log(mass);
    }
}
