namespace ApproxCounting.Tests.Quantum;

/// <summary>What an OpenQASM program decides before the run, and the ways in which it can be an oracle.</summary>
public class QasmProgramTests : Scratch
{
    private const string Three = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n";

    // Each program turns the qubit a by this angle in all.
    [Theory]
    [InlineData("const complex[float[64]] z = 0.6 + 0.8im; ry(imag(z * z)) a;", 0.96)]
    [InlineData("uint[4] bits = 5; for int n in [0:3] { if (bool(bits[n])) ry(0.1 * 2 ** n) a; }", 0.5)]
    [InlineData("int n = 0; n += 3; n *= 2; n -= 1; ry(n / 10.0) a;", 0.5)]
    [InlineData("if (1 > 2) if (true) ry(1) a; else ry(2) a; else if (false) { x a; } else ry(0.3) a;", 0.3)]
    [InlineData("int n = 0; while (true) { n += 1; if (n == 2) continue; if (n > 4) break; ry(0.1) a; }", 0.3)]
    [InlineData("bit[4] b = \"0110\"; b[0] = 1; b <<= 1; ry(float(int(~b)) / 10) a; ry(popcount(b) * 0.1) a;", 0.4)]
    [InlineData("array[float, 2, 2] m = {{0.1, 0.2}, {0.3, 0.4}}; m[0, 1] = 0.5; for float t in m[0] ry(t) a; ry(m[1][0]) a;", 0.9)]
    [InlineData("def twice(float t) -> float { if (t > 0) { return 2 * t; } return 0; } ry(twice(0.2) + twice(-1)) a;", 0.4)]
    [InlineData("switch (0b10) { case 1 { x a; } case 2, 3 { ry(0.2) a; } default { x a; } }", 0.2)]
    [InlineData("def flip(qubit b) -> bool { x b; return true; } if (false && flip(a) || true || flip(a)) ry(0.2) a;", 0.2)]
    [InlineData("duration d = 10ns; box [d] { delay[d] a; ry(0.2) a; } barrier; bit c = measure a; int n = int(c) + 1;", 0.2)]
    [InlineData("bit[2] c; if (c == 0) ry(0.2) a;\n#pragma braket result expectation x(a)", 0.2)]
    [InlineData("qubit w; ry(0.4) a; cx a, w; t w; cx a, w; reset w; h w; h w; reset w;", 0.4)]
    public void Program_IsDecidedBeforeTheRun(string program, double angle)
    {
        var problem = OpenQasm.ReadUnitary(Write("f.qasm", $"{Three}qubit a; {program}"), "a=1");

        var state = new SparseState(0).Apply(((GatePreparation)problem.Preparation).Gates).Terms!;
        Assert.Equal(Math.Sin(angle / 2), state.GetValueOrDefault(1).Magnitude, 1e-12);
        Assert.Empty(problem.Warnings);
    }

    [Theory]
    [InlineData("#pragma braket noise bit_flip(0.4) a", "f.qasm:4: this pragma adds noise")]
    [InlineData("#pragma braket unitary([[1, 1], [0, 1]]) a", "f.qasm:4: the matrix of this pragma is not unitary")]
    [InlineData("barrier a\nx a;", "f.qasm:4: expected ';'")]
    [InlineData("duration d = 1ns\nx a;", "f.qasm:4: expected ';'")]
    [InlineData("ry(2 ^ 3) a;", "writes a power as **")]
    [InlineData("float t; ry(t) a;", "has been given no value")]
    [InlineData("const int n = 1; n = 2;", "cannot be assigned to")]
    [InlineData("uint[2] n = 3; n += 1;", "wrap around")]
    [InlineData("qubit b; bit c = measure b; int n = int(c); ry(n) a;", "depends on a measurement")]
    [InlineData("qubit b; h a; cx a, b; reset b;", "f.qasm:4: a reset in mid-circuit")]
    [InlineData("while (true) { }", "steps to unroll")]
    [InlineData("def f(int n) -> int { return f(n); } ry(f(1)) a;", "calls itself")]
    [InlineData("break;", "no loop")]
    public void Program_ThatCouldBeMisreadIsRefused(string program, string cause) =>
        Measured.Refuses(cause, () => OpenQasm.ReadUnitary(Write("f.qasm", $"{Three}qubit a;\n{program}"), "a=1"));

    [Fact]
    public void Operation_DoesNotSeeTheProgramsQubits() =>
        Measured.Refuses("'a' is not a declared qubit", () =>
            OpenQasm.ReadUnitary(Write("f.qasm", $"{Three}qubit a; def f(qubit b) {{ x a; }}"), "0=1", "f")
        );

    [Theory]
    [InlineData("#pragma acme flip a")]
    [InlineData("@acme.invert")]
    public void Directive_ThatIsNotKnownGetsAWarning(string directive) =>
        Assert.Contains(
            "f.qasm:4: '",
            Assert.Single(OpenQasm.ReadUnitary(Write("f.qasm", $"{Three}qubit a;\n{directive}\nx a;"), "a=1").Warnings)
        );

    [Theory]
    [InlineData("input float[64] t; input array[int, 2] n; qubit a; ry(t * n[1]) a;", "--flag a=1 --set t=0.7/2,n={0,2}")]
    [InlineData("qubit[2] q; bit[2] c; ry(0.7) q[1]; c[0] = measure q[1]; c[1] = measure q[0];", "--flag c[0]=1")]
    [InlineData("def m(qubit b) -> bit { ry(0.7) b; return measure b; } qubit[2] q; bit c; c = m(q[1]);", "--flag c=1")]
    [InlineData(
        "def m(float t, qubit[2] b) -> bit { ry(t) b[1]; bit r = measure b[1]; return r; } qubit[2] q; if (m(1, q)) x q;",
        "--operation m --set t=0.7 --flag r=1"
    )]
    public async Task Options_BindInputs_NameDefs_AndNameBits(string program, string options) =>
        Assert.Equal(
            Math.Sin(0.35),
            (await Tool.RunAsync($"amplitude \"{Write("f.qasm", Three + program)}\" {options} --epsilon 1e-6 --seed 1 --json")).Ended(0)[
                "estimate"
            ],
            1e-6
        );

    [Theory]
    [InlineData("--flag 0=1 --set u=1 --set t=1", "--set u: there is no input")]
    [InlineData("--flag 0=1 --set t=1+", "--set t=1+: expected a name")]
    [InlineData("--flag c=1 --set t=1", "f.qasm: --flag: 'c=1' names a bit that does not end as the result")]
    [InlineData("--set t=1", "f.qasm: --flag QUBIT=BIT is needed")]
    public async Task Options_ThatDoNotFitAreRefused_WithTheFile(string options, string cause) =>
        (await Tool.RunAsync($"amplitude \"{Write("f.qasm", Three + "input float t; qubit a; bit c; ry(t) a;")}\" {options}")).Refused(
            cause
        );

    [Theory]
    [InlineData("cz q[0], q[2]; cz q[1], q[2];", new[] { 5, 6 }, "is not negated")]
    [InlineData("x q; h q[2]; ccx q[0], q[1], q[2]; h q[2]; x q; ccz q[0], q[1], q[2];", new[] { 0, 7 }, "is negated")]
    [InlineData("gphase(pi); ccz q[0], q[1], q[2];", new[] { 0, 1, 2, 3, 4, 5, 6 }, "is negated")]
    [InlineData("rz(pi) q[1];", new[] { 2, 3, 6, 7 }, "neither +1 nor −1")]
    [InlineData("qubit w; x w; h w; ccx q[0], q[1], w; cx q[2], w; h w; x w;", new[] { 3, 4, 5, 6 }, "is not negated")]
    public async Task PhaseOracle_MarksWhatItNegates_AndSaysWhatAGlobalPhaseWouldMean(string gates, int[] marked, string note)
    {
        var problem = new QasmFile(Write("f.qasm", $"{Three}qubit[3] q; {gates}")).ReadPhaseOracle(3);

        Assert.Equal(marked, await Measured.MarkedAsync(problem));
        Assert.Contains(note, Assert.Single(problem.Warnings));
    }

    [Theory]
    [InlineData("s q[1];", "taken for a phase oracle")]
    [InlineData("cx q[0], q[1];", "changes its input")]
    [InlineData("x q[0];", "no phase oracle")]
    public Task PhaseOracle_ThatIsNoneIsRefused(string gates, string cause) =>
        Measured.RefusesAsync(cause, async () =>
            await Measured.MarkedAsync(new QasmFile(Write("f.qasm", $"{Three}qubit[3] q; {gates}")).ReadPhaseOracle(3))
        );

    [Theory]
    [InlineData("ccx q[0], q[1], q[4]; cx q[2], q[4]; cx q[4], q[3]; cx q[0], q[1];", true)]
    [InlineData("rccx q[0], q[1], q[4]; h q[3]; cz q[4], q[3]; cz q[2], q[3]; h q[3]; h q[0];", true)]
    [InlineData("ccx q[0], q[1], q[4]; cx q[2], q[3]; cx q[4], q[3]; ccx q[0], q[1], q[4]; reset q[4];", false)]
    public async Task Garbage_IsUndone_WithANote(string gates, bool isWrapped)
    {
        var problem = OpenQasm.ReadOracle(Write("f.qasm", $"{Three}qubit[5] q; {gates}"), 3);

        Assert.Equal([3, 4, 5, 6], await Measured.MarkedAsync(problem));
        Assert.Equal(isWrapped, problem.Warnings.Any(warning => warning.Contains("twice the gates")));
    }
}
