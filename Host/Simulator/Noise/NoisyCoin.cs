using ApproxCounting.Core;
using ApproxCounting.Quantum;
using ApproxCounting.Quantum.Compilation;

namespace ApproxCounting.Simulator;

/// <summary>A rehearsal for a device: it runs the very circuits that the device would get, with random faults at its rates.</summary>
internal sealed class NoisyCoin : Coin
{
    /// <summary>Each faulty shot is a simulation of its own, which at this width takes about a second for each few hundred gates.</summary>
    public const int MostQubits = 20;

    // Forecasts of time are for the same machine everywhere, so that no refusal depends on where the tool runs.
    private const int ForecastThreads = 2;

    private static string Instead => $"a smaller problem, a larger {Setting.Epsilon}, or {Setting.Robust}";

    private readonly CoinSize size;
    private readonly Target device;
    private readonly ErrorRates rates;
    private readonly Dictionary<long, NoisyCircuit> recent = [];
    private readonly Dictionary<long, double> fidelities = [];
    private TimeBudget? budget;
    private long runs;

    private NoisyCoin(CoinCircuits circuits, CoinSize size, Target device, long seed)
        : base(circuits, seed)
    {
        this.size = size;
        this.device = device;
        rates = device.Rates!;
        Faults = device.FaultsOf(size)!;
    }

    public override FaultRates Faults { get; }

    public override double? FidelityAt(long r) => fidelities.TryGetValue(r, out var own) ? own : base.FidelityAt(r);

    /// <summary>Says what the device would cost and how long the rehearsal will take, and refuses one that is too wide or too long.</summary>
    public static async Task<NoisyCoin> OpenAsync(
        Target device,
        TimeSpan timeLimit,
        Action<string>? notify,
        CoinCircuits circuits,
        Request? request,
        long seed,
        CancellationToken cancel
    )
    {
        if (device.Rates is null)
            throw new InputException($"no error rates are known for {device.Id}: give them as one=…,two=…,readout=…");
        if (request?.Estimator is AaronsonRall { IsProved: true })
        {
            throw new InputException(
                $"{Setting.Noise} would have to simulate the paper's method shot by shot, and its circuits are far too deep for any device. "
                    + $"Use {Setting.Robust}, which allows for faults, or {Setting.Sequential}"
            );
        }

        var preview = request is null ? null : await CostPreview.OfAsync(circuits, request, device, cancel).ConfigureAwait(false);
        circuits = preview?.Circuits ?? device.Fit(circuits);
        var size = preview?.Size ?? await circuits.SizeAsync(isOnDevice: true, cancel).ConfigureAwait(false);
        var coin = new NoisyCoin(circuits, size, preview?.Target ?? device, seed);
        var widest = (int)(preview?.Qubits.Most ?? size.At(3).Qubits);
        if (widest > MostQubits)
            throw new InputException(coin.TooWide(widest));
        if (preview is null)
            return coin;

        var seconds = await coin.SecondsPerIterationAsync(widest, cancel).ConfigureAwait(false);
        double IterationsOf(Estimate run) => run.Rounds.Sum(round => coin.IterationsOf(round.R, round.Shots));
        coin.budget = new TimeBudget(timeLimit, seconds, Setting.Noise, Instead);
        coin.budget.Check(preview.Rehearsals, IterationsOf, null);
        var time = TimeBudget.InWords(seconds * preview.Rehearsals.Max(IterationsOf));
        var rehearsal = ("rehearsal", $"{widest} qubits, of at most {MostQubits}; up to about {time} of simulation, besides compiling");
        foreach (var line in CostPreview.Aligned((device.PriceUnit is null ? preview.NoiseLines() : preview.Lines()).Append(rehearsal)))
            notify?.Invoke(line);
        return coin;
    }

    public override async Task<IReadOnlyList<long>> MeasurePhaseAsync(int bits, int shots, CancellationToken cancel)
    {
        Admit(size.OfPhase(bits), (2L << bits) - 1, shots);
        var circuit = new NoisyCircuit(Circuits.Problem.Name, await Circuits.PhaseAsync(bits, cancel).ConfigureAwait(false), rates);

        // Any prefix of the list must be a fair sample, and so must not depend on the order of a dictionary.
        var phases = CoinCircuits.PhasesOf(Run(circuit, shots, cancel)).Order().ToArray();
        Sampling.Generator(Sampling.Derive(Seed, ++runs)).Shuffle(phases);
        return phases;
    }

    public override async Task<Tally> TestAsync(long power, long shots, CancellationToken cancel)
    {
        Admit(size.OfTest(power), 2 * power + 1, shots);
        var circuit = new NoisyCircuit(Circuits.Problem.Name, await Circuits.TestAsync(power, cancel).ConfigureAwait(false), rates);
        return CoinCircuits.OnesOf(Run(circuit, shots, cancel));
    }

    protected override async Task<Tally> RunAsync(long r, long shots, CancellationToken cancel)
    {
        Admit(size.At(r), r, shots);
        var shot = new CheckedShot(Circuits, device.ChecksAt(r));
        if (!recent.TryGetValue(r, out var circuit))
        {
            if (recent.Keys.Sum(known => size.At(known).Gates) > CoinSize.MostGates)
                recent.Clear();
            var compiled = await shot.CompileAsync(r, cancel).ConfigureAwait(false);
            fidelities[r] = rates.FidelityOf(compiled.Size);
            recent[r] = circuit = new NoisyCircuit(Circuits.Problem.Name, compiled, rates);
        }
        return shot.TallyOf(Run(circuit, shots, cancel));
    }

    private Dictionary<string, long> Run(NoisyCircuit circuit, long shots, CancellationToken cancel) =>
        circuit.Run(Machine.Local(cancel), shots, Sampling.Derive(Seed, ++runs));

    private void Admit(CircuitSize next, long r, long shots)
    {
        CoinSize.RequireCompilable(next);
        if (next.Qubits > MostQubits)
            throw new BudgetException(TooWide(next.Qubits));
        budget?.Spend(IterationsOf(r, shots));
    }

    private string TooWide(int qubits) =>
        $"{Circuits.Problem.Name}: {Setting.Noise} simulates at most {MostQubits} qubits, work qubits included, and the device's circuit has {qubits}. "
        + $"With {Setting.MaxQubits} {MostQubits}, here and on the device, it may fit";

    // The iterations that the busiest thread applies. A faulty shot shares a part of them with its group.
    private double IterationsOf(long r, long shots)
    {
        var fidelity = Faults.FidelityAt(r);
        var threads = Math.Clamp(shots * (1 - fidelity) / NoisyCircuit.ShotsPerGroup, 1, ForecastThreads);
        return (r / 2 + size.At(1).Gates / Math.Max(1, size.Iteration.Gates)) * (1 + shots * (1 - fidelity) * (1 - fidelity / 2) / threads);
    }

    private async Task<double> SecondsPerIterationAsync(int qubits, CancellationToken cancel)
    {
        var iteration = await Circuits.PartAsync(CircuitPart.Iteration, cancel).ConfigureAwait(false);
        var ops = Op.Lower(Circuits.Problem.Name, iteration.Gates);
        return ops.Sum(op => DenseState.ExpectedSeconds(op, qubits));
    }
}
