namespace ApproxCounting.Tests.Simulator;

public class NoiseTests : Scratch
{
    private static readonly Problem ThreeOfSixteen = MarkedItems.Parse(16, "3,10-11");
    private static readonly Target H2 = Target.Of("quantinuum.qpu.h2-1");

    // The QDK takes no seed, so each outcome is allowed six standard deviations. Without noise, some are more than ten away.
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Outcomes_AgreeWithTheQdksPauliNoise()
    {
        const double PerQubit = 0.006;
        const int Shots = 8000;
        var circuit = await new CoinCircuits(ThreeOfSixteen).ShotAsync(3);

        // The QDK strikes each qubit of each gate, and each before it is measured, where two of the three Paulis flip the result.
        var ours = new NoisyCircuit("", circuit, gate => Math.Pow(1 - PerQubit, gate.Qubits.Length), 2 * PerQubit / 3).Run(
            Measured.Machine,
            25 * Shots,
            1
        );
        var clean = new NoisyCircuit("", circuit, new ErrorRates(0, 0, 0)).Run(Measured.Machine, 25 * Shots, 1);
        var theirs = await OnQdkAsync(circuit, Shots, PerQubit / 3);

        double Deviations(Dictionary<string, long> counts) =>
            ours.Max(pair =>
                Math.Abs(counts.GetValueOrDefault(pair.Key) / 25.0 - theirs.GetValueOrDefault(pair.Key)) / Math.Sqrt(pair.Value / 25.0)
            );
        Assert.Equal((16, Shots), (ours.Count, theirs.Values.Sum()));
        Assert.InRange(Deviations(ours), 0, 6);
        Assert.InRange(Deviations(clean), 10, double.MaxValue);
    }

    [Fact]
    public async Task Outcomes_FollowFromTheSeed_OnAnyNumberOfThreads()
    {
        var circuit = new NoisyCircuit("", await new CoinCircuits(ThreeOfSixteen).ShotAsync(5), H2.Rates!);
        List<KeyValuePair<string, long>> Run(int threads, long seed) =>
            [.. circuit.Run(Measured.Machine with { Threads = threads }, 2000, seed).OrderBy(pair => pair.Key)];

        Assert.Equal(Run(1, 7), Run(5, 7));
        Assert.NotEqual(Run(1, 7), Run(1, 8));
    }

    // Two of the three Paulis flip a qubit. The allowance is five standard deviations.
    [Fact]
    public async Task Rates_AreTheChancesOfAFault()
    {
        var circuit = await new CoinCircuits(OpenQasm.ReadUnitary(Write("x.qasm", "OPENQASM 3; qubit[1] q; x q[0];"), "q[0]=1")).ShotAsync(
            1
        );
        var flip = (1 - Math.Pow(1 - 4 * 0.1 / 3, circuit.Size.OneQubitGates)) / 2;

        var counts = new NoisyCircuit("", circuit, new ErrorRates(0.1, 0, 0.05)).Run(Measured.Machine, 100_000, 1);

        Assert.Equal(flip * 0.95 + (1 - flip) * 0.05, counts["0"] / 1e5, 0.006);
    }

    // The rates of a coin come from its parts, and must cover the whole circuit that is run.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Faults_OfThePartsCoverTheWholeCircuit(bool isUsers)
    {
        var circuits = new CoinCircuits(isUsers ? OpenQasm.ReadUnitary(Example("integral.qasm"), "payoff[0]=1") : ThreeOfSixteen);
        var size = await circuits.SizeAsync(isOnDevice: true);
        var faults = H2.Rates!.FaultsOf(size);

        foreach (var r in new[] { 1, 3, 7 })
        {
            var fidelity = H2.Rates.FidelityOf((await circuits.ShotAsync(r)).Size);
            Assert.InRange(fidelity / H2.Rates.FidelityOf(size.At(r)), 1 - 1e-12, isUsers ? 1.1 : 1 + 1e-12);
            Assert.InRange(faults.FidelityAt(r), 0.9 * fidelity, (1 + 1e-12) * fidelity);
        }
    }

    // One coin serves all the runs, so that each circuit is compiled once. The limit is δ = 0.05 with no allowance.
    [Theory]
    [InlineData(Assumption.Faults, 200)]
    [InlineData(Assumption.Decay, 20)]
    public async Task Robust_CountsRightUnderGateNoise(Assumption assumption, int runs)
    {
        await using var coin = await new StateVectorBackend { Device = H2 }.CoinAsync(ThreeOfSixteen, seed: 1);
        var wrong = 0;
        for (var run = 0; run < runs; run++)
        {
            var estimate = await new Robust(assumption, batch: 100).EstimateAsync(coin, ThreeOfSixteen.Quantity, Accuracy.Exact(0.05));
            Assert.InRange(estimate.Rounds.Count, 1, 12);
            wrong += estimate.Value == 3 ? 0 : 1;
        }

        Assert.InRange(wrong, 0, runs / 20);
    }

    private static async Task<Dictionary<string, long>> OnQdkAsync(Circuit circuit, int shots, double chance)
    {
        static string Call(Gate gate) =>
            gate.Name switch
            {
                "cx" => "CNOT(",
                "ccx" => "CCNOT(",
                "rx" or "ry" or "rz" => $"R{gate.Name[1]}({gate.Argument:0.0################}, ",
                var name =>
                    $"{(name.EndsWith("__adj", StringComparison.Ordinal) ? "Adjoint " : "")}{name.Split('_')[0].ToUpperInvariant()}(",
            } + $"{string.Join(", ", gate.Qubits.Select(qubit => $"q[{qubit}]"))}); ";
        var gates = string.Concat(circuit.Gates.Where(gate => !gate.IsMeasurement).Select(Call));
        var results = string.Join(", ", circuit.Outputs.Select(qubit => $"MResetZ(q[{qubit}])"));
        var expression = $"{{ use q = Qubit[{circuit.Size.Qubits}]; {gates} let r = [{results}]; ResetAll(q); r }}";
        return (await Qdk.RunAsync(new { expression, shots, noise = chance }))[0];
    }
}
