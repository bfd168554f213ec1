namespace ApproxCounting.Tests.Quantum;

/// <summary>What is forgiven in the OpenQASM that Qiskit and PennyLane write is forgiven only where it cannot matter.</summary>
public class ExportedQasmTests : Scratch
{
    [Theory]
    [InlineData("gate g(t) a { rx(t) a; } g(0.8j) q[0];", "an argument that is no real number")]
    [InlineData("gate g(t) a { rx(t) a; } gate f(t) a { g(t) a; } f(XZ) q[0];", "an argument that is no real number")]
    [InlineData("gate g(s, t) a { rx(s) a; } g(1) q[0];", "g takes 2 parameters, not 1")]
    [InlineData("rx(XZ) q[0];", "XZ")]
    [InlineData("gate g a { reset a; } h q[0]; g q[0];", "a reset in mid-circuit")]
    [InlineData("gate g a { reset a; x a; } inv @ g q[0];", "g resets a qubit, and so takes no ctrl, inv or pow")]
    public void Fault_ThatMatters_IsRefused(string program, string cause) => Measured.Refuses(cause, () => Read(program));

    [Fact]
    public void UnusedArguments_MayBeAnything() =>
        Assert.Single(((GatePreparation)Read("gate g(r, s, t) a { rx(t) a; } g((0.5+0.5j), +r1, 1) q[0];").Preparation).Gates, gate =>
            gate.Argument == 1
        );

    [Fact]
    public void EmptyGates_NestedDeep_MeetALimit()
    {
        var gates = Enumerable.Range(1, 40).Select(level => $"gate g{level} a {{ g{level - 1} a; g{level - 1} a; }}");

        Measured.Refuses("gates that do nothing are called past the limit", () =>
            Read($"gate g0 a {{ }} {string.Concat(gates)} g40 q[0];")
        );
    }

    private Problem Read(string program) =>
        OpenQasm.ReadUnitary(Write("f.qasm", $"OPENQASM 3; include \"stdgates.inc\"; qubit[2] q; {program}"), "0=1");
}
