using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>Applies every iteration to the full state. A round goes on from the last one's state unless that is already past it.</summary>
internal class StepwiseCoin(CompiledCoin compiled, long seed) : SimulatedCoin(compiled, seed)
{
    private readonly State state = compiled.NewState();
    private long applied = long.MaxValue;

    protected TimeBudget? Budget { get; set; }

    public override double HeadsProbability(long r)
    {
        Budget?.Spend(IterationsBetween(applied, r / 2));
        if (applied > r / 2)
        {
            Compiled.Prepare(state);
            applied = 0;
        }
        for (; applied < r / 2; applied++)
            Compiled.Iteration.Apply(state);
        return Compiled.HeadsProbability(state);
    }

    /// <summary>Refuses at once a run that would take too long. It comes before the first toss.</summary>
    public virtual async Task LimitTimeAsync(Request? request, TimeSpan limit, Action<string>? notify, CancellationToken cancel)
    {
        // A preparation that leaves a work qubit dirty is refused here, before the run's length is.
        Compiled.Prepare(state);
        applied = 0;

        Budget = new TimeBudget(limit, Compiled.Iteration.ExpectedSeconds, Setting.NoFastForward, Instead(request));
        if (request is not null)
            await Budget.CheckAsync(request, IterationsOf, notify, cancel).ConfigureAwait(false);
    }

    public override ValueTask DisposeAsync()
    {
        state.Dispose();
        return base.DisposeAsync();
    }

    protected override Task<WholeCircuit> PhaseCircuitAsync(int bits, CancellationToken cancel) =>
        WholeAsync(Math.ScaleB(1, bits), bits, () => Circuits.PhaseAsync(bits, cancel), cancel);

    protected override Task<WholeCircuit> TestCircuitAsync(long power, CancellationToken cancel) =>
        WholeAsync(power, 1, () => Circuits.TestAsync(power, cancel), cancel);

    protected string Instead(Request? request) =>
        (Defect is null, request?.Estimator.IsPractical != false) switch
        {
            (true, false) => $"fast-forward, which gives the same distribution, or {Setting.Sequential}",
            (true, true) => "fast-forward, which gives the same distribution",
            (false, false) => $"{Setting.Sequential}, or a smaller problem",
            _ => "a smaller problem",
        };

    private async Task<WholeCircuit> WholeAsync(double iterations, int controls, Func<Task<Circuit>> compile, CancellationToken cancel)
    {
        var gates = iterations * (await Circuits.PartAsync(CircuitPart.Iteration, cancel).ConfigureAwait(false)).Gates.Count;
        if (gates > CoinSize.MostGates)
        {
            throw new InputException(
                $"{Setting.NoFastForward} would have to compile {gates:N0} gates for {iterations:N0} controlled iterations, "
                    + $"past the limit of {CoinSize.MostGates:N0}: use fast-forward, or raise epsilon"
            );
        }

        Budget?.Spend(Math.ScaleB(iterations, controls));
        var circuit = await compile().ConfigureAwait(false);
        return WholeCircuit.Run(Compiled.Machine, Circuits, circuit, controls);
    }

    private static double IterationsOf(Estimate run)
    {
        var depths = run.Rounds.Select(round => round.R / 2).ToList();
        return depths.Prepend(0).Zip(depths).Sum(pair => (double)IterationsBetween(pair.First, pair.Second));
    }

    private static long IterationsBetween(long reached, long wanted) => reached > wanted ? wanted + 1 : wanted - reached;
}
