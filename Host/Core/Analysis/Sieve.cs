namespace ApproxCounting.Core;

/// <summary>One of the three tests, for rounds that were fixed in advance. Taken shallowest first, they keep the cells few.</summary>
internal abstract class Sieve
{
    public abstract IPartition Survivors { get; }

    /// <summary>The test of an assumption; without one, that of a noiseless coin.</summary>
    public static Sieve For(Goal goal, Assumption? assumption, DriftAllowance drift) =>
        assumption switch
        {
            _ when assumption == Assumption.Faults || drift != DriftAllowance.None => new OfFaults(goal, FaultRates.None with { Drift = drift }),
            Assumption.Decay => new OfDecay(new DecayTest(goal)),
            _ => new OfNoNoise(new Survivors(goal, (1 - FitCheck.ShareOfDelta) * goal.Accuracy.Delta), new FitCheck(goal.Accuracy.Delta)),
        };

    /// <summary>Takes in a row, and says whether any value survives.</summary>
    public bool Observe(TallyRow row)
    {
        Take(row);
        return Survivors.Ranges.Count > 0;
    }

    /// <summary>The chances of heads that the survivors within some bounds allow a row.</summary>
    public virtual (double Low, double High) BandOf(AngleBounds stretch, TallyRow row) =>
        FaultRates.None.HeadsAt(row.R, stretch, row.Fidelity ?? 1);

    protected abstract void Take(TallyRow row);

    // The ratio of likelihoods never rules out the likeliest value, however badly it fits.
    private sealed class OfNoNoise(Survivors test, FitCheck fit) : Sieve
    {
        public override IPartition Survivors => test;

        protected override void Take(TallyRow row)
        {
            test.Observe(row.R, row.Tally);
            fit.Observe(row.Tally);
            test.Drop(cell => cell.MostLog < fit.LeastLog);
        }
    }

    private sealed class OfFaults(Goal goal, FaultRates faults) : Sieve
    {
        private readonly FaultTest test = new(goal, faults);

        public override IPartition Survivors => test;

        public override (double Low, double High) BandOf(AngleBounds stretch, TallyRow row) => faults.HeadsAt(row.R, stretch, row.Fidelity ?? 1);

        protected override void Take(TallyRow row) => test.Observe(row);
    }

    private sealed class OfDecay(DecayTest test) : Sieve
    {
        public override IPartition Survivors => test;

        public override (double Low, double High) BandOf(AngleBounds stretch, TallyRow row) =>
            test.BandOf(test.Cells.Where(cell => cell.Angles.Min >= stretch.Min && cell.Angles.Max <= stretch.Max), row.R);

        protected override void Take(TallyRow row) => test.Observe(row);
    }
}
