namespace ApproxCounting.Tests.Simulator;

public class FastForwardTests : Scratch
{
    private const string Formula = "p cnf 6 4\n1 2 0\n-2 3 4 0\nx4 5 6 0\n-1 -6 0\n";

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task ProductStartState_TakesNoStateOfItsOwn()
    {
        var problem = Dimacs.Parse("p cnf 22 2\nc p weight 1 0.2 0\nc p weight 22 0.9 0\n1 22 0\n-3 21 0\n");
        var roomForOne = Measured.Machine with { MemoryBytes = (300 + 100) << 20 };
        var circuits = new CoinCircuits(problem, 0.5, new() { Gates = GateSet.Toffoli });

        var coin = new FastForwardCoin(await CompiledCoin.CompileAsync(roomForOne, circuits, PlaneRotation.States), 1);

        Assert.Equal(Math.Pow(Math.Sin(9 * Math.Asin(0.5 * Math.Sqrt(0.92 * 0.75))), 2), coin.HeadsProbability(9), 1e-10);
        (roomForOne with { MemoryBytes = 20L << 30 }).Require("31 qubits", 31, 1 + 2 / 64.0);
        Measured.Refuses("needs 34.9 GiB", () =>
        {
            (roomForOne with { MemoryBytes = 20L << 30 }).Require("32 qubits", 32, 1 + 2 / 64.0);
            return 0;
        });
    }

    [Fact]
    public void FreeMemory_OffLinux_IsLessThanAllOfIt() =>
        Assert.InRange(Machine.UnloadedMemory(), 1, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - 1);

    [Theory]
    [InlineData("formula", 1)]
    [InlineData("formula", 1e-3)]
    [InlineData("complex", 1)]
    [InlineData("complex", 1 / 1001.0)]
    public async Task FastForward_AgreesWithEveryIterationApplied(string kind, double padding)
    {
        var problem =
            kind == "formula"
                ? Dimacs.Parse(Formula)
                : OpenQasm.ReadUnitary(
                    Write(
                        "u.qasm",
                        "qubit[4] q; h q; u(1, 2, 3) q[0]; rxx(0.4) q[1], q[2]; ctrl(3) @ rx(2) q[0], q[1], q[2], q[3]; t q[3]; sx q[3];"
                    ),
                    "3=1,0=0"
                );
        var circuits = new CoinCircuits(problem, padding);
        var compiled = await CompiledCoin.CompileAsync(Measured.Machine, await CompiledCoin.InToffoliGatesAsync(circuits, default), 2);
        var fast = new FastForwardCoin(compiled, 1);
        await using var stepwise = new StepwiseCoin(compiled, 1);

        Assert.All(
            new long[] { 1, 3, 9, 5, 1001, 20_001 },
            r => Assert.Equal(stepwise.HeadsProbability(r), fast.HeadsProbability(r), 1e-9)
        );
    }

    // Each fault is made in the Q# source, and compiled as usual. This is the check that the built-in library gets on every run.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("ApplyDiffusion(layout, prepare, register);\n}", "}", "does not turn")]
    [InlineData("FewQubits, register);", "FewQubits, register[1...]);", "out of the plane")]
    [InlineData("FewQubits, register);", "FewQubits, register); Rz(1e-7, register[0]);", "out of the plane")]
    [InlineData("ApplyOracle(layout, oracle, register);", "", "does not turn")]
    [InlineData("oracle(padding, items);", "oracle([], items);", "out of the plane")]
    [InlineData("oracle(padding, items);", "oracle(padding, items[...-1...]);", "out of the plane")]
    public async Task BrokenIteration_IsCaught(string right, string wrong, string fault)
    {
        var circuits = new CoinCircuits(
            Dimacs.Parse(Formula),
            1e-3,
            new() { Library = QSharpLibrary.Read(EditedLibrary("Grover.qs", right, wrong)) }
        );
        var coin = await Measured.CoinAsync(circuits);

        var message = Assert.Throws<BackendException>(() => coin.HeadsProbability(3)).Message;

        Assert.Contains(fault, message);
        Assert.Contains("the oracle or the diffusion is wrong", message);
    }

    [Fact]
    public async Task TinyAngles_KeepTheirDigits()
    {
        var circuits = new CoinCircuits(OpenQasm.ReadUnitary(Write("u.qasm", "qubit[2] q; h q[1]; ry(2e-9) q[0];"), "0=1"), 1 / 1001.0);
        const long R = 987_654_321_987_655;

        Assert.Equal(Math.Pow(Math.Sin(R * 1e-9 / 1001), 2), (await Measured.CoinAsync(circuits)).HeadsProbability(R), 1e-9);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task PhaseEstimation_HasTheSameDistributionEveryWay()
    {
        const int Shots = 20_000;
        var circuits = new CoinCircuits(MarkedItems.Parse(8, "1,4-5"), 1);
        var compiled = await CompiledCoin.CompileAsync(Measured.Machine, await CompiledCoin.InToffoliGatesAsync(circuits, default), 2);
        await using var stepwise = new StepwiseCoin(compiled, 1);
        var exact = PlainSimulator.Outcomes(await circuits.PhaseAsync(3));

        foreach (var coin in new IPhaseCoin[] { new FastForwardCoin(compiled, 1), stepwise, new IdealCoin(Quantity.Count(8), 3, 1) })
        {
            var phases = await coin.MeasurePhaseAsync(3, Shots, default);

            // Four standard errors at the most.
            Assert.All(
                exact,
                each =>
                    Assert.Equal(
                        each.Value,
                        phases.Count(y => y == Convert.ToInt64(string.Concat(each.Key.Reverse()), 2)) / (double)Shots,
                        2 / Math.Sqrt(Shots)
                    )
            );
        }
    }
}
