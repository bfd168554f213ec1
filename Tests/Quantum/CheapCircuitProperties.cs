using System.Numerics;
using System.Text.RegularExpressions;
using CsCheck;

namespace ApproxCounting.Tests.Quantum;

/// <summary>The circuits that a device gets, held to brute force on a simulator that shares no code with ours. Amplitudes must agree to 1e-9.</summary>
public partial class CheapCircuitProperties : Scratch
{
    private static readonly Gen<double> Paddings = Gen.OneOf(1.0, 1.0, 0.6);

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("formulas")]
    [InlineData("lists")]
    [InlineData("expressions")]
    public Task Circuits_AreRightAtEveryWidth(string kind) =>
        Gen.Select(Of(kind), Paddings)
            .CheckAsync(4, async each =>
            {
                var (solved, padding) = each;
                var theta = Math.Asin(padding * Math.Sqrt(Math.Min(1, solved.Probability)));
                var (options, width) = (new CircuitOptions(), 0);

                // Each limit is one under the last circuit's width, so every circuit that some limit gives is met.
                for (var isLast = false; !isLast; options = options with { MaxQubits = width - 1 })
                {
                    var circuits = new CoinCircuits(solved.Problem, padding, options);
                    var refusal = await Record.ExceptionAsync(async () =>
                    {
                        var toss = Circuit.Parse((await circuits.TossAsync(3)).Qir);
                        Assert.InRange(width = toss.Size.Qubits, 1, options.MaxQubits ?? 63);
                        Assert.Equal(Math.Pow(Math.Sin(3 * theta), 2), PlainSimulator.Outcomes(toss).GetValueOrDefault("1"), 1e-9);
                    });
                    isLast = refusal is not null;
                    if (isLast)
                        Assert.Equal($"{width}", WouldDo().Match(Assert.IsType<InputException>(refusal).Message).Groups[1].Value);

                    await AssertPhasesAsync(solved, circuits);
                }
                await AssertPhasesAsync(solved, new CoinCircuits(solved.Problem, padding, options with { Gates = GateSet.Toffoli }));
                await AssertPhasesAsync(solved, new CoinCircuits(solved.Problem, padding, new() { Gates = GateSet.Toffoli }));
            });

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("formulas")]
    [InlineData("lists")]
    [InlineData("expressions")]
    public Task ControlledIteration_HasItsPhaseOnMicrosoftsSimulatorToo(string kind) =>
        Gen.Select(Of(kind).Where(solved => solved.Problem.Qubits <= 5), Paddings, Gen.Bool)
            .CheckAsync(2, async each =>
            {
                var (solved, padding, fewQubits) = each;
                var circuits = new CoinCircuits(solved.Problem, padding, new() { FewQubits = fewQubits });

                // With one bit, phase estimation is a Hadamard test of the rotation: it gives 1 with probability sin²θ.
                var expected = padding * padding * solved.Probability;
                Assert.Equal(expected, PlainSimulator.Outcomes(await circuits.PhaseAsync(1)).GetValueOrDefault("1"), 1e-9);
                Assert.Equal(
                    Math.Pow(Math.Sin(5 * Math.Asin(Math.Sqrt(Math.Min(1, expected)))), 2),
                    (await Measured.OnQdkAsync(circuits, [5]))[0],
                    1e-9
                );
            });

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("formulas")]
    [InlineData("lists")]
    [InlineData("expressions")]
    public Task Simulator_TossesTheSameCoin(string kind) =>
        Gen.Select(Of(kind), Gen.OneOf(1.0, 0.6, 0.6), Gen.Bool)
            .CheckAsync(8, async each =>
            {
                var (solved, padding, fewQubits) = each;

                var coin = await Measured.CoinAsync(new CoinCircuits(solved.Problem, padding, new() { FewQubits = fewQubits }));

                Assert.Equal(
                    Math.Pow(Math.Sin(5 * Math.Asin(padding * Math.Sqrt(Math.Min(1, solved.Probability)))), 2),
                    coin.HeadsProbability(5),
                    1e-9
                );
            });

    // A long list tests the flag along with its first bits, which the simulator has to see through.
    [Theory]
    [InlineData(4, 0.5)]
    [InlineData(8, 0.5)]
    [InlineData(8, 1)]
    public async Task Simulator_MarksAListWhoseFlagIsAControl(int qubits, double padding)
    {
        var coin = await Measured.CoinAsync(new CoinCircuits(MarkedItems.Parse(1 << qubits, "1,3,5,10-14"), padding));

        Assert.Equal(padding * padding * 8 / (1 << qubits), coin.HeadsProbability(1), 1e-9);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public Task Plans_PriceWhatIsCompiled() =>
        Gen.Select(Gen.OneOf<Solved>(RandomProblems.Formulas, RandomProblems.Lists, RandomProblems.Expressions), Gen.Int[1, 9], Gen.Bool)
            .CheckAsync(12, async each =>
            {
                var (solved, work, isPadded) = each;
                var (problem, controls) = (solved.Problem, isPadded ? 1 : 0);
                var circuits = new CoinCircuits(problem, isPadded ? 0.5 : 1, new() { MaxQubits = problem.Qubits + controls + work });

                var plan = OraclePlans.Of(
                    (KnownOracle)problem.Oracle,
                    problem.Qubits,
                    new QubitBudget([(controls, work)]),
                    allowsTable: true
                );

                var size = (await circuits.PartAsync(CircuitPart.PhaseOracle)).Size;
                Assert.Equal(plan is CubeTree tree ? tree.Gates : ((NetworkPlan)plan).Gates(controls), size.EntanglingGates);
            });

    [Fact]
    [Trait("Speed", "Slow")]
    public Task UsersGates_KeepTheirStateWhenCheapened()
    {
        const int Qubits = 6;
        string[] names =
        [
            "x",
            "cx",
            "ccx",
            "ccx",
            "ccx",
            "c3x",
            "c4x",
            "rccx",
            "inv @ rc3x",
            "rc3x",
            "h",
            "t",
            "cz",
            "swap",
            "ctrl(2) @ ry(1)",
            "ctrl(4) @ z",
            "ctrl(3) @ rz(2)",
            "ctrl(2) @ p(1)",
        ];
        int[] widths = [1, 2, 3, 3, 3, 4, 5, 3, 4, 4, 1, 1, 2, 2, 3, 5, 4, 3];
        var gate = Gen.Select(Gen.Int[0, names.Length - 1], Gen.Shuffle(Enumerable.Range(0, Qubits).ToArray()), (kind, order) =>
            $"{names[kind]} {string.Join(", ", order.Take(widths[kind]).Select(qubit => $"q[{qubit}]"))};\n"
        );

        // Some gates are undone after others, which may or may not have disturbed their qubits.
        return Gen.Select(gate.Array[2, 6], gate.Array[0, 3], Gen.Bool)
            .CheckAsync(10, async each =>
            {
                var (outer, inner, fewQubits) = each;
                var spread = string.Concat(Enumerable.Range(0, Qubits).Select(qubit => $"u({1 + qubit / 7.0}, {qubit}, 0) q[{qubit}];\n"));
                var text =
                    $"qubit[{Qubits}] q;\n{spread}{string.Concat([.. outer, .. inner, .. outer.Reverse().Select(line => $"inv @ {line}")])}";
                var circuits = new CoinCircuits(OpenQasm.ReadUnitary(Write("u.qasm", text), "0=1"), 1, new() { FewQubits = fewQubits });

                var expected = OpenQasmTests.Column(text, Qubits, 0);
                AssertState(expected, (await circuits.PartAsync(CircuitPart.Preparation)).Gates);

                // A whole shot drops the last phases, which no measurement sees.
                Assert.All(
                    PlainSimulator.Outcomes(Circuit.Parse((await circuits.ShotAsync(1)).Qir)),
                    outcome => Assert.Equal(Math.Pow(expected[CoinCircuits.PhasesOf([new(outcome.Key, 1)])[0]].Magnitude, 2), outcome.Value, 1e-9)
                );
                var theta = Math.Asin(
                    Math.Sqrt(expected.Where((_, item) => item % 2 == 1).Sum(amplitude => Math.Pow(amplitude.Magnitude, 2)))
                );
                Assert.Equal(
                    Math.Pow(Math.Sin(5 * theta), 2),
                    PlainSimulator.Outcomes(Circuit.Parse((await circuits.TossAsync(5)).Qir))["1"],
                    1e-9
                );
            });
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public Task ToffoliPairs_NeverLeaveAPhase()
    {
        (string Name, int Qubits)[] kinds =
        [
            ("x", 1),
            ("cx", 2),
            ("ccx", 3),
            ("ccx", 3),
            ("ccx", 3),
            ("h", 1),
            ("t", 1),
            ("cz", 2),
            ("swap", 2),
            ("cy", 2),
        ];
        var gate = Gen.Select(Gen.OneOf(kinds), Gen.Shuffle(Enumerable.Range(0, 5).ToArray()), (kind, order) =>
            new Gate(kind.Name, [.. order.Take(kind.Qubits)])
        );
        Gate[] start = [.. Enumerable.Range(0, 5).Select(qubit => new Gate("ry", [qubit], 1 + qubit / 7.0))];
        return Gen.Select(gate.Array[1, 5], gate.Array[0, 3], gate.Array[0, 2])
            .CheckAsync(2000, each =>
            {
                var (outer, inner, between) = each;
                Gate[] gates = [.. outer, .. inner, .. outer.Reverse(), .. between, .. outer];

                // The first of a pair is given a phase that depends on all its qubits, and the second takes it back.
                IEnumerable<Gate> Spoilt((Gate Gate, bool? IsUndoing) step)
                {
                    if (step is not (var toffoli, { } isUndoing))
                        return [step.Gate];
                    var (name, target) = (isUndoing ? "t__adj" : "t", toffoli.Qubits[2]);
                    Gate[] phase = [new(name, [toffoli.Qubits[0]]), new(name, [target]), new("cz", [toffoli.Qubits[1], target])];
                    return isUndoing ? [toffoli, .. phase] : [.. phase, toffoli];
                }
                var expected = new PlainSimulator().Run([.. start, .. gates]).Amplitudes;
                AssertState(
                    [.. Enumerable.Range(0, 32).Select(item => expected.GetValueOrDefault((ulong)item))],
                    Cancellation.Apply([.. start, .. ToffoliPairs.In(gates).SelectMany(Spoilt)])
                );
                return Task.CompletedTask;
            });
    }

    private static Gen<Solved> Of(string kind) =>
        kind == "formulas" ? RandomProblems.Formulas
        : kind == "lists" ? RandomProblems.Lists
        : RandomProblems.Expressions;

    // The oracle is applied to all basis states at once, and the diffusion to a state with no symmetry. Work qubits must end as |0⟩.
    private static async Task AssertPhasesAsync(Solved solved, CoinCircuits circuits)
    {
        var (size, items) = (circuits.RegisterSize, 1 << solved.Problem.Qubits);
        Gate[] spread = [.. Enumerable.Range(0, size).Select(qubit => new Gate("ry", [qubit], 1 + qubit / 7.0))];
        var before = new PlainSimulator().Run(spread).Amplitudes;
        Complex[] input = [.. Enumerable.Range(0, 1 << size).Select(state => before[(ulong)state])];
        AssertState(
            [.. input.Select((amplitude, state) => state < items && solved.IsMarked(state) ? -amplitude : amplitude)],
            [.. spread, .. (await circuits.PartAsync(CircuitPart.PhaseOracle)).Gates]
        );

        double Start(int state) =>
            Math.Sqrt(
                (solved.Weight?.Invoke(state % items) ?? 1.0 / items)
                    * (state < items ? circuits.Padding * circuits.Padding : 1 - circuits.Padding * circuits.Padding)
            );
        var overlap = input.Select((amplitude, state) => amplitude.Real * Start(state)).Sum();
        AssertState(
            [.. input.Select((amplitude, state) => amplitude - 2 * overlap * Start(state))],
            [.. spread, .. (await circuits.PartAsync(CircuitPart.Diffusion)).Gates]
        );
    }

    // Up to a global phase.
    private static void AssertState(Complex[] expected, IEnumerable<Gate> gates)
    {
        var actual = new PlainSimulator().Run(gates).Amplitudes;
        var phase = expected
            .Select((amplitude, state) => Complex.Conjugate(amplitude) * actual.GetValueOrDefault((ulong)state))
            .Aggregate(Complex.Add);
        Assert.Equal(1, phase.Magnitude, 1e-9);
        Assert.All(expected, (amplitude, state) =>
            Assert.InRange((actual.GetValueOrDefault((ulong)state) - phase * amplitude).Magnitude, 0, 1e-9)
        );
    }

    [GeneratedRegex(@"MaxQubits (\d+) would do")]
    private static partial Regex WouldDo();
}
