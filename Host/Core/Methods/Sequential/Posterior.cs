namespace ApproxCounting.Core;

/// <summary>
/// The survivors as weighted points, for weighing up rounds before they are tossed. Their spread is measured with the
/// square root of the posterior, so that a faint far peak, which must still be ruled out, is not overlooked.
/// </summary>
internal sealed class Posterior
{
    private const int MostListedShots = 16;
    private const int TypicalOutcomes = 7;

    // Values within this share of the allowed error of the mean need not be ruled out, and so hardly count in the spread.
    private const double CloseShare = 0.6;

    private readonly double[] angles;
    private readonly double[] shares;
    private readonly double[] roots;
    private readonly double[] sines;
    private readonly double[] cosines;
    private readonly double[] after;
    private readonly double[] quantiles = new double[TypicalOutcomes];
    private readonly double closeEnough;
    private readonly double logSpread;

    public Posterior(IReadOnlyList<Cell> cells, Goal goal)
    {
        var peak = cells.Max(cell => cell.LogAtMiddle);
        angles = [.. cells.Select(cell => cell.Angles.Middle)];
        shares = [.. cells.Select(cell => cell.AngleShare)];
        roots = [.. cells.Select(cell => Math.Exp((cell.LogAtMiddle - peak) / 2) + 1e-30)];
        (sines, cosines, after) = (new double[angles.Length], new double[angles.Length], new double[angles.Length]);

        (var mass, Mean, _) = Summarise(roots);
        var (variance, rootMass, running) = (0.0, 0.0, 0.0);
        for (int index = 0, next = 0; index < angles.Length; index++)
        {
            variance += shares[index] * roots[index] * Math.Pow(angles[index] - Mean, 2);
            rootMass += shares[index] * roots[index];
            running += shares[index] * roots[index] * roots[index];
            for (; next < TypicalOutcomes && running >= mass * (next + 0.5) / TypicalOutcomes; next++)
                quantiles[next] = angles[index];
        }
        Deviation = Math.Sqrt(variance / rootMass / 2);
        closeEnough = CloseShare * Math.Min(3 * Deviation, goal.AngleToleranceAt(Mean));
        logSpread = Summarise(roots).LogSpread;
    }

    public double Mean { get; }

    /// <summary>For a normal posterior, its standard deviation.</summary>
    public double Deviation { get; }

    /// <summary>By how much the logarithm of the spread is expected to fall after a round. No outcome counts for more than <paramref name="most"/>.</summary>
    public double ExpectedGain(double r, double shots, double most)
    {
        for (var index = 0; index < angles.Length; index++)
        {
            var (sin, cos) = Math.SinCos(r * angles[index]);
            (sines[index], cosines[index]) = (Math.Abs(sin) + 1e-9, Math.Abs(cos) + 1e-9);
        }
        return shots <= MostListedShots ? GainOverAllOutcomes((int)shots, most) : GainOverTypicalOutcomes(r, shots, most);
    }

    private double GainOverAllOutcomes(int shots, double most)
    {
        for (var index = 0; index < angles.Length; index++)
        {
            after[index] = roots[index];
            for (var shot = 0; shot < shots; shot++)
                after[index] *= cosines[index];
            sines[index] /= cosines[index];
        }
        var (total, gain, orders) = (0.0, 0.0, 1.0);
        for (var heads = 0; heads <= shots; heads++)
        {
            var (mass, _, logAfter) = Summarise(after);
            if (mass > 0)
                (total, gain) = (total + orders * mass, gain + orders * mass * Math.Min(most, logSpread - logAfter));
            orders *= (shots - heads) / (heads + 1.0);
            for (var index = 0; index < angles.Length; index++)
                after[index] *= sines[index];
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
            for (var index = 0; index < angles.Length; index++)
            {
                // The sine of the folded angles' difference, whose estimate from one shot has variance 1/4.
                var distance = sines[index] * Math.Abs(cos) - cosines[index] * Math.Abs(sin);
                after[index] = roots[index] * Math.Exp(-Math.Min(60, shots * distance * distance));
            }
            gain += Math.Min(most, logSpread - Summarise(after).LogSpread);
        }
        return gain / TypicalOutcomes;
    }

    private (double Mass, double Mean, double LogSpread) Summarise(double[] root)
    {
        var (mass, moment, spread) = (0.0, 0.0, 0.0);
        for (var index = 0; index < angles.Length; index++)
        {
            var weight = shares[index] * root[index] * root[index];
            (mass, moment) = (mass + weight, moment + weight * (angles[index] - angles[0]));
        }
        var mean = angles[0] + moment / mass;
        for (var index = 0; index < angles.Length; index++)
        {
            var distance = Math.Abs(angles[index] - mean);
            spread += shares[index] * root[index] * (distance > closeEnough ? distance - closeEnough + distance / 100 : distance / 100);
        }
        return (mass, mean, Math.Log(spread / Math.Sqrt(mass)));
    }
}
