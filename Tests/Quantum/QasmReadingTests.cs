namespace ApproxCounting.Tests.Quantum;

/// <summary>OpenQASM that tools read in different ways, and registers of bits that are only partly measured.</summary>
public class QasmReadingTests : Scratch
{
    private const string Qiskits = "if U, u2 and u3 have Qiskit's phases";

    [Theory]
    [InlineData("x q[0]; z q[0]; x q[0];", null)]
    [InlineData("U(0, 0, pi) q[0];", null)]
    [InlineData("U(pi, 0, pi) q[0]; z q[0]; inv @ U(pi, 0, pi) q[0];", null)]
    [InlineData("gate flip a { U(pi, 0, pi) a; } flip q[0]; z q[0]; flip q[0];", Qiskits)]
    [InlineData("u3(pi, 0, pi) q[0]; z q[0]; u3(pi, 0, pi) q[0];", Qiskits)]
    [InlineData("u2(0, pi) q[1]; cx q[0], q[1]; u2(0, pi) q[1];", Qiskits)]
    [InlineData("angle a = -pi; rz(a) q[0]; rz(pi) q[0]; z q[1];", "if angles are brought between 0 and 2π")]
    public void PhaseOracle_SaysWhenItsSignIsInDoubt(string program, string? condition) =>
        Assert.Equal(condition, new QasmFile(Program(program)).ReadPhaseOracle(2).IsComplementedIf);

    [Theory]
    [InlineData(0, new[] { 1 })]
    [InlineData(2, new[] { 1 })]
    [InlineData(1, new[] { 0, 2, 3 })]
    public async Task UnmarkedItem_SettlesTheSign(long item, int[] marked)
    {
        var file = new QasmFile(Program("x q[1]; cz q[0], q[1]; x q[1]; gphase(0.7);")) { UnmarkedItem = item };

        Assert.Equal(marked, await Measured.MarkedAsync(file.ReadPhaseOracle(2)));
    }

    [Theory]
    [InlineData("angle a = -0.5; ry(2 * a) q[0];")]
    [InlineData("angle a = 2 * pi + 1; ry(a) q[0];")]
    [InlineData("angle a = 0.5; a -= 1.5; x q[1]; h q[0]; cp(a) q[1], q[0]; h q[0];")]
    public void Angle_OutsideOneTurn_IsReadIfWrappingChangesNothing(string program)
    {
        var gates = ((GatePreparation)OpenQasm.ReadUnitary(Program(program), "0=1").Preparation).Gates;

        var ones = new SparseState(0).Apply(gates).Terms!.Where(term => !term.Key.IsEven);
        Assert.Equal(Math.Sin(0.5), Assert.Single(ones).Value.Magnitude, 1e-12);
    }

    [Theory]
    [InlineData("ry(a / 2) q[0];")]
    [InlineData("cry(a) q[1], q[0];")]
    [InlineData("if (a < 0) x q[0];")]
    public void Angle_WhoseWrappingMatters_IsRefused(string use) =>
        Measured.Refuses(":2: OpenQASM 3 brings this angle", () => OpenQasm.ReadUnitary(Program($"\nangle a = -0.5;\n{use}"), "0=1"));

    [Theory]
    [InlineData("bit[40] c; c[1] = measure q[0];", 2)]
    [InlineData("bit[4] c = \"0100\"; c[0] = measure q[1]; c[3] = measure q[0];", 12)]
    public async Task Bit_ThatIsNeverMeasured_KeepsItsValue(string program, double value) =>
        Assert.Equal(value, await Measured.ValueAsync(RandomValue.ReadQasm(new(Program($"x q[0]; {program}")), "c").Mean()), 1e-9);

    [Theory]
    [InlineData("bit[2] c; c[0] = measure q[0]; c[1] = !c[0];", "computed from a measurement")]
    [InlineData("bit[2] c;", "no qubit is measured into c")]
    public void Register_WithoutAPlainMeaning_IsRefused(string program, string cause) =>
        Measured.Refuses(cause, () => RandomValue.ReadQasm(new(Program(program)), "c"));

    private string Program(string body) => Write("f.qasm", $"OPENQASM 3.0; include \"stdgates.inc\"; qubit[2] q; {body}");
}
