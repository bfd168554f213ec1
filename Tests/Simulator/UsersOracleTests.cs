namespace ApproxCounting.Tests.Simulator;

public class UsersOracleTests : Scratch
{
    // Rotations by an odd angle that cancel, too far apart to be seen through: they force the general path.
    private const string Disguise =
        "use spare = Qubit(); within { Ry(0.3, spare); for q in qs { CZ(q, spare); } Rx(0.2, spare); } apply { for q in qs { CNOT(q, spare); CNOT(q, spare); } }";

    [Fact]
    public async Task Arithmetic_OnTwentyQubitsStoresNoWorkQubit()
    {
        var circuits = new CoinCircuits(QSharpSource.ReadOracle(Example("Sums.qs"), "SumIsSmall", 20), 1);

        var coin = await CompiledCoin.CompileAsync(Measured.Machine, await CompiledCoin.InToffoliGatesAsync(circuits, default), 2);

        Assert.Equal((20, false), (coin.Iteration.Stored.Count, coin.Iteration.IsComplex));
        Assert.Equal(5050.0 / (1 << 20), new FastForwardCoin(coin, 1).HeadsProbability(1), 1e-15);
    }

    [Fact]
    public async Task FourierArithmetic_IsRightByTheGeneralPath()
    {
        var problem = Oracle("within { FourierTDIncByLE(qs[0..2], qs[3..6]); } apply { CNOT(qs[6], flag); }", 7);

        Assert.Equal(Enumerable.Range(0, 128).Where(item => (item % 8 + item / 8) % 16 >= 8), await Measured.MarkedAsync(problem));
        Assert.Equal(64, await Measured.ValueAsync(problem), 1e-9);
    }

    [Fact]
    public async Task WorkQubitsInSuperposition_AreStored()
    {
        var problem = Oracle(Disguise + "CCNOT(qs[0], qs[4], flag);", 5);

        // The spare qubit, and the flag, which holds a value while the spare one is turned.
        Assert.Equal(
            5 + 2,
            (await CompiledCoin.CompileAsync(Measured.Machine, new CoinCircuits(problem, 1, new() { Gates = GateSet.Toffoli }), 1))
                .Iteration
                .Stored
                .Count
        );
        Assert.Equal(8, await Measured.ValueAsync(problem), 1e-9);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("use work = Qubit(); Controlled X(qs, work); CNOT(work, flag);", "leaves a work qubit dirty")]
    [InlineData("Controlled X(qs[1...], qs[0]); CNOT(qs[0], flag);", "changes its input")]
    [InlineData("CNOT(qs[0], flag); Relabel([qs[0], qs[2]], [qs[2], qs[0]]);", "changes its input")]
    [InlineData("CNOT(qs[0], flag); CZ(qs[1], qs[2]);", "changes phases")]
    [InlineData("AND(qs[0], qs[1], flag);", "changes phases")]
    public async Task Oracle_ThatBreaksItsContractIsRefusedOnBothPaths(string body, string cause)
    {
        await Measured.RefusesAsync(cause, () => Measured.ValueAsync(Oracle(body, 5)));
        await Measured.RefusesAsync(cause, () => Measured.ValueAsync(Oracle(Disguise + body, 5)));
    }

    [Fact]
    public Task Unitary_ThatLeavesAWorkQubitDirtyIsRefused() =>
        Measured.RefusesAsync("leaves a work qubit dirty", () =>
            Measured.ValueAsync(
                QSharpSource.ReadUnitary(
                    Write("u.qs", "operation U(qs : Qubit[]) : Unit is Adj { use work = Qubit(); H(qs[0]); CNOT(qs[0], work); }"),
                    "U",
                    1,
                    "0=1"
                )
            )
        );

    [Theory]
    [InlineData("")]
    [InlineData("--no-fast-forward")]
    [InlineData("--backend qdk")]
    public async Task Unitary_WithAWrongAdjointIsRefusedOnEveryPath(string options)
    {
        var path = Write("u.qs", "operation U(qs : Qubit[]) : Unit is Adj { body ... { Ry(0.6, qs[0]); } adjoint self; }");

        (await Tool.RunAsync($"amplitude \"{path}\" --operation U --qubits 1 --flag 0=1 --method sequential {options}")).Refused(
            "adjoint undoes it"
        );
    }

    [Fact]
    public async Task Problem_TooLargeIsRefusedWithItsMemory()
    {
        var small = Measured.Machine with { MemoryBytes = 4L << 30 };

        small.Require("f", 27, PlaneRotation.States);
        await Measured.RefusesAsync("needs 4.49 GiB", () =>
            CompiledCoin.CompileAsync(small, new CoinCircuits(Dimacs.Parse("p cnf 28 0"), 1e-3), PlaneRotation.States)
        );
        await Measured.RefusesAsync("40 of them work qubits", () =>
            CompiledCoin.CompileAsync(
                small,
                new CoinCircuits(
                    Oracle("use work = Qubit[40]; within { ApplyToEachA(Ry(0.1, _), work); } apply { Controlled X(work, flag); }", 1),
                    1
                ),
                1
            )
        );
    }

    private Problem Oracle(string body, int qubits) =>
        QSharpSource.ReadOracle(
            Write("f.qs", $"import Std.Arithmetic.*;\noperation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj {{ {body} }}"),
            "Mark",
            qubits
        );
}
