using System.Numerics;

namespace ApproxCounting.Tests.Quantum;

public class OpenQasmTests : Scratch
{
    private const string Two = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n";
    private const string Three = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n";

    private static readonly Complex I = Complex.ImaginaryOne;

    // Each gate's matrix on its last qubit, where all the others are 1.
    public static TheoryData<string, int, Complex[]> ControlledGates =>
        new()
        {
            { "y", 1, [0, -I, I, 0] },
            { "t", 1, [1, 0, 0, Turn(Math.PI / 4)] },
            { "sdg", 1, [1, 0, 0, -I] },
            { "sxdg", 1, [(1 - I) / 2, (1 + I) / 2, (1 + I) / 2, (1 - I) / 2] },
            { "u(1, 2, 3)", 1, U(1, 2, 3) },
            { "cy", 2, [0, -I, I, 0] },
            { "ch", 2, [Math.Sqrt(0.5), Math.Sqrt(0.5), Math.Sqrt(0.5), -Math.Sqrt(0.5)] },
            { "csx", 2, [(1 + I) / 2, (1 - I) / 2, (1 - I) / 2, (1 + I) / 2] },
            { "cry(-1)", 2, U(-1, 0, 0) },
            { "crx(7)", 2, U(7, -Math.PI / 2, Math.PI / 2) },
            { "crz(-1)", 2, [Turn(0.5), 0, 0, Turn(-0.5)] },
            { "cu1(2)", 2, U(0, 0, 2) },
            { "cu3(1, 2, 3)", 2, U(1, 2, 3) },
            { "cu(1, 2, 3, 4)", 2, [.. U(1, 2, 3).Select(entry => Turn(4) * entry)] },
            { "c3x", 4, [0, 1, 1, 0] },
            { "c3sqrtx", 4, [(1 + I) / 2, (1 - I) / 2, (1 - I) / 2, (1 + I) / 2] },
            { "ctrl @ inv @ pow(2) @ u(0, 0, 1)", 2, U(0, 0, -2) },
        };

    [Theory]
    [MemberData(nameof(ControlledGates), DisableDiscoveryEnumeration = true)]
    public void StandardGate_HasItsMatrix(string gate, int qubits, Complex[] matrix)
    {
        var (controls, target) = ((1 << qubits - 1) - 1, 1 << qubits - 1);

        AssertMatrix(gate, qubits, (row, column) => (column & controls) != controls
                ? row == column
                    ? 1
                    : 0
                : (row & controls) != controls
                    ? 0
                    : matrix[2 * (row / target) + column / target]);
    }

    [Fact]
    public void StandardGate_OnSeveralTargetsHasItsMatrix()
    {
        AssertMatrix("rzz(1)", 2, (row, column) => row != column ? 0 : Turn(row is 0 or 3 ? -0.5 : 0.5));
        AssertMatrix("rxx(1)", 2, (row, column) => row == column ? Math.Cos(0.5)
            : row == 3 - column ? -I * Math.Sin(0.5)
            : 0);
        AssertMatrix("cswap", 3, (row, column) => row == (column is 3 or 5 ? 8 - column : column) ? 1 : 0);
        AssertMatrix("rccx", 3, (row, column) => (row, column) switch
            {
                (7, 3) => I,
                (3, 7) => -I,
                (5, 5) => -1,
                (3 or 7, _) => 0,
                _ => row == column ? 1 : 0,
            });
        AssertMatrix("rc3x", 4, (row, column) => (row, column) switch
            {
                (3, 3) => I,
                (11, 11) => -I,
                (7, 15) => 1,
                (15, 7) => -1,
                (7 or 15, _) => 0,
                _ => row == column ? 1 : 0,
            });
    }

    [Theory]
    [InlineData(
        Two
            + "qreg input[2]; qreg idle[40]; qreg out[1]; creg c[2];\nry(1/2+2^-1) input[1]; barrier input,out; measure input[0] -> c[0]; cx input[1],out[0]; measure input -> c;",
        "out[0]=1",
        0.479425538604203
    )]
    [InlineData(Two + "gate half(a) t { ry(a/2) t; }\nqreg q[1]; reset q; half(-1) q[0]; u(0.5,0,0) q[0];", "0=0", 1)]
    [InlineData(Two + "qreg q[2]; h q[0]; cry(-1) q[0],q[1]; cry(1) q[0],q[1]; h q[0];", "q[0]=0", 1)]
    [InlineData(Two + "gate rzz(t) a,b { x b; }\nqreg q[2]; rzz(1) q[0],q[1]; rx(pi*0.5) q[0];", "0=1,1=1", 0.707106781186548)]
    [InlineData(
        Three + "bit[3] c; qubit[3] q; qubit f;\nh q; negctrl @ ctrl(2) @ ry(π) q[0], q[1], q[-1], f; c = measure q;",
        "f=1,0=0",
        0.353553390593274
    )]
    [InlineData(
        Three
            + "const int n = 3; qubit[n] q;\ndef turn(float by, qubit[2] pair) { ry(by) pair[0]; }\nlet last = q[1:2]; for uint k in [1:n] { turn(k * 0.1, last); } /* done */",
        "last[0]=1",
        0.29552020666134
    )]
    [InlineData(Three + "bit[1] c;\nsx $5; c[0] = measure $5;", "5=1", 0.707106781186548)]
    public async Task ReadUnitary_GivesTheAmplitude(string text, string flag, double amplitude) =>
        Assert.Equal(amplitude, await Measured.ValueAsync(OpenQasm.ReadUnitary(Write("f.qasm", text), flag)), 1e-12);

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task ReadUnitary_MatchesRandomCircuitsThroughTheCompiledQSharp()
    {
        var random = new Random(1);
        (string Gate, int Qubits)[] gates =
        [
            .. ControlledGates.Select(row => ((string)row[0], (int)row[1])),
            ("rccx", 3),
            ("rxx(2)", 2),
            ("h", 1),
            ("h", 1),
            ("ctrl(2) @ rz(1)", 3),
        ];
        for (var trial = 0; trial < 4; trial++)
        {
            var text =
                Three
                + "qubit[4] q; h q;\n"
                + string.Concat(
                    random
                        .GetItems(gates, 25)
                        .Select(each =>
                            $"{each.Gate} {string.Join(", ", Enumerable.Range(0, 4).OrderBy(_ => random.Next()).Take(each.Qubits).Select(qubit => $"q[{qubit}]"))};\n"
                        )
                );
            var expected = Math.Sqrt(
                Column(text, 4, 0).Where((_, index) => (index & 0b0110) == 0b0100).Sum(amplitude => Math.Pow(amplitude.Magnitude, 2))
            );

            Assert.Equal(expected, await Measured.ValueAsync(OpenQasm.ReadUnitary(Write("f.qasm", text), "2=1,1=0")), 1e-12);
        }
    }

    [Theory]
    [InlineData(Two + "qreg q[1]; creg c[1];\nh q;\nmeasure q -> c;\nx q;", "f.qasm:5: this measurement is in mid-circuit, as line 6")]
    [InlineData(Two + "qreg q[1];\nh q;\nreset q;", "f.qasm:5: a reset in mid-circuit")]
    [InlineData(Two + "qreg q[2]; creg c[1]; measure q[0] -> c[0];\nif (c == 1) x q[1];", "f.qasm:4: this depends on a measurement")]
    [InlineData(Two + "qreg q[1];\nh q[1];", "f.qasm:4: index 1 is outside 'q'")]
    [InlineData(Two + "qreg q[2];\ncx q[0], q[0];", "f.qasm:4: cx is applied to the same qubit twice")]
    [InlineData(Two + "qreg q[2];\nfoo q[0];", "f.qasm:4: 'foo' is neither")]
    [InlineData(Two + "qreg q[2];\nry q[0];", "f.qasm:4: ry takes 1 parameters")]
    [InlineData(Two + "qreg q[1];\nh q[0]\nx q[0];", "f.qasm:4: expected ';'")]
    [InlineData(Two + "qreg q[1];\nry(1/0) q;", "f.qasm:4: this expression is not a finite number")]
    [InlineData(Two + "include \"../secret\";", "f.qasm:3: only qelib1.inc")]
    [InlineData(Two + "qreg q[2000000000];", "outside the limits")]
    [InlineData(Two + "gate g a { g a; }\nqreg q[1]; g q;", "a gate calls itself")]
    [InlineData(Three + "qubit q;\nry(1/2) q;", "f.qasm:4: 1/2 divides whole numbers")]
    [InlineData(
        Three + "input float t; qubit q;\nry(t) q;",
        "f.qasm:4: this depends on the input 't', which has no value: give --set t=VALUE"
    )]
    [InlineData(Three + "qubit q;\nfor int i in [0:999999999999] { x q; }", "unrolls past the limit")]
    [InlineData(Three + "qubit q;\nfor int i in [0:999999999999] { }", "steps to unroll")]
    public void Read_NamesTheFault(string text, string cause) =>
        Measured.Refuses(cause, () => OpenQasm.ReadUnitary(Write("f.qasm", text), "0=1"));

    [Fact]
    public void Read_RefusesDeepNesting()
    {
        Measured.Refuses("nested past", () => OpenQasm.ReadUnitary(Write("f.qasm", $"qubit q; ry({new string('(', 100_000)}1) q;"), "0=1"));
        Measured.Refuses("nested past", () => OpenQasm.ReadUnitary(Write("f.qasm", $"qubit q; {new string('{', 100_000)}"), "0=1"));
    }

    [Theory]
    [InlineData("2=1", "past the 2 qubits")]
    [InlineData("q=1", "name one from q[0] to q[1]")]
    [InlineData("r[0]=1", "no register 'r'")]
    [InlineData("0=1,q[0]=0", "cannot be both")]
    [InlineData("0", "is not QUBIT=BIT")]
    public void Flag_NamesTheFault(string flag, string cause) =>
        Measured.Refuses(cause, () => OpenQasm.ReadUnitary(Write("f.qasm", Two + "qreg q[2];"), flag));

    [Fact]
    public void Flag_OnAnIdleQubitGetsAWarning() =>
        Assert.Contains(
            "no gate touches qubit 0",
            Assert.Single(OpenQasm.ReadUnitary(Write("f.qasm", Two + "qreg q[127]; h q[60];"), "0=1").Warnings)
        );

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task ReadOracle_TakesTheFlagAfterTheInputOrWhereItIsNamed()
    {
        const string Body = "ccx a[0],a[1],w[0]; cx w[0],f[0]; ccx a[0],a[1],w[0];";

        Assert.Equal(
            [3, 7],
            await Measured.MarkedAsync(OpenQasm.ReadOracle(Write("f.qasm", Two + "qreg a[3]; qreg f[1]; qreg w[1];" + Body), 3))
        );
        Assert.Equal(
            [3],
            await Measured.MarkedAsync(OpenQasm.ReadOracle(Write("f.qasm", Two + "qreg a[2]; qreg w[1]; qreg f[1];" + Body), 2, "f=1"))
        );
        Assert.Equal(
            [1],
            await Measured.MarkedAsync(
                OpenQasm.ReadOracle(Write("f.qasm", Three + "gate mark a, b, f { ctrl @ negctrl @ x a, b, f; }"), 2, gate: "mark")
            )
        );
        Measured.Refuses("f.qasm:4: the oracle measures", () =>
            OpenQasm.ReadOracle(Write("f.qasm", Two + "qreg a[2]; creg c[2];\nmeasure a -> c;"), 1)
        );
    }

    internal static Complex Turn(double angle) => Complex.FromPolarCoordinates(1, angle);

    private static Complex[] U(double theta, double phi, double lambda) =>
        [
            Math.Cos(theta / 2),
            -Turn(lambda) * Math.Sin(theta / 2),
            Turn(phi) * Math.Sin(theta / 2),
            Turn(phi + lambda) * Math.Cos(theta / 2),
        ];

    // One more control makes the gate's global phase visible.
    internal static void AssertMatrix(string gate, int qubits, Func<int, int, Complex> entry)
    {
        var text =
            $"qubit[{qubits + 1}] q; ctrl @ {gate} q[{qubits}], {string.Join(", ", Enumerable.Range(0, qubits).Select(qubit => $"q[{qubit}]"))};";
        for (var column = 0; column < 1 << qubits; column++)
        {
            Assert.All(Column(text, qubits + 1, column + (1 << qubits)).Skip(1 << qubits), (amplitude, row) =>
                Assert.Equal(0, (amplitude - entry(row, column)).Magnitude, 1e-12)
            );
        }
    }

    internal static Complex[] Column(string text, int qubits, int start)
    {
        var state = new Complex[1 << qubits];
        state[start] = 1;
        foreach (var gate in QasmReader.Read(text, "f.qasm", null).Gates.Where(gate => !gate.IsGlobalPhase))
        {
            var matrix = gate.Operation switch
            {
                "x" => U(Math.PI, 0, Math.PI),
                "z" => U(0, 0, Math.PI),
                "h" => U(Math.PI / 2, 0, Math.PI),
                "p" => U(0, 0, gate.Argument),
                "ry" => U(gate.Argument, 0, 0),
                "rx" => U(gate.Argument, -Math.PI / 2, Math.PI / 2),
                _ => [Turn(-gate.Argument / 2), 0, 0, Turn(gate.Argument / 2)],
            };
            var one = 1 << gate.Target;
            foreach (
                var zero in Enumerable
                    .Range(0, state.Length)
                    .Where(index => (index & one) == 0 && gate.Controls.All(control => (index >> control & 1) == 1))
            )
            {
                (state[zero], state[zero + one]) = (
                    matrix[0] * state[zero] + matrix[1] * state[zero + one],
                    matrix[2] * state[zero] + matrix[3] * state[zero + one]
                );
            }
        }
        return state;
    }
}
