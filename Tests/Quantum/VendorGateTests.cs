using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static ApproxCounting.Tests.Quantum.OpenQasmTests;

namespace ApproxCounting.Tests.Quantum;

/// <summary>Each gate that vendors write without defining, against the matrix in that vendor's documentation, global phase included.</summary>
public class VendorGateTests : Scratch
{
    private static readonly Complex J = Complex.ImaginaryOne;
    private static readonly Matrix<Complex> I = Of(1, 0, 0, 1);
    private static readonly Matrix<Complex> X = Of(0, 1, 1, 0);
    private static readonly Matrix<Complex> Y = Of(0, -J, J, 0);
    private static readonly Matrix<Complex> Z = Of(1, 0, 0, -1);
    private static readonly Matrix<Complex> V = Of(1 + J, 1 - J, 1 - J, 1 + J) / 2;

    private static readonly Dictionary<string, Matrix<Complex>> Matrices = new()
    {
        ["r(1, 2)"] = Exp(1, Axis(2)),
        ["prx(1, 2)"] = Exp(1, Axis(2)),
        ["U1q(1, 2)"] = Exp(1, Axis(2)),
        ["Rz(1)"] = Exp(1, Z),
        ["i"] = I,
        ["si"] = Of(1, 0, 0, -J),
        ["ti"] = Of(1, 0, 0, Turn(-Math.PI / 4)),
        ["v"] = V,
        ["vi"] = V.ConjugateTranspose(),
        ["phaseshift(1)"] = Of(1, 0, 0, Turn(1)),
        ["gpi(1)"] = Axis(1),
        ["gpi2(1)"] = Exp(Math.PI / 2, Axis(1)),
        ["ryy(1)"] = Exp(1, On(Y, Y)),
        ["rzx(1)"] = Exp(1, On(Z, X)),
        ["xx(1)"] = Exp(1, On(X, X)),
        ["yy(1)"] = Exp(1, On(Y, Y)),
        ["zz(1)"] = Exp(1, On(Z, Z)),
        ["RZZ(1)"] = Exp(1, On(Z, Z)),
        ["ZZ"] = Exp(Math.PI / 2, On(Z, Z)),
        ["Rxxyyzz(1, 2, 3)"] = Exp(1, On(X, X)) * Exp(2, On(Y, Y)) * Exp(3, On(Z, Z)),
        ["ms(1, 2, 3)"] = Exp(3, On(Axis(1), Axis(2))),
        ["ms(1, 2)"] = Exp(Math.PI / 2, On(Axis(1), Axis(2))),
        ["ecr"] = (On(X, I) - On(Y, X)) / Math.Sqrt(2),
        ["iswap"] = Of(1, 0, 0, 0, 0, 0, J, 0, 0, J, 0, 0, 0, 0, 0, 1),
        ["pswap(1)"] = Of(1, 0, 0, 0, 0, 0, Turn(1), 0, 0, Turn(1), 0, 0, 0, 0, 0, 1),
        ["dcx"] = Of(1, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0),
        ["xy(2)"] = Exp(-1, On(X, X)) * Exp(-1, On(Y, Y)),
        ["xx_plus_yy(2, 3)"] = On(Exp(-3, Z), I) * Exp(1, On(X, X)) * Exp(1, On(Y, Y)) * On(Exp(3, Z), I),
        ["xx_minus_yy(2, 3)"] = On(I, Exp(3, Z)) * Exp(1, On(X, X)) * Exp(-1, On(Y, Y)) * On(I, Exp(-3, Z)),
        ["cnot"] = Under(1, X),
        ["cv"] = Under(1, V),
        ["cs"] = Under(1, Of(1, 0, 0, J)),
        ["csdg"] = Under(1, Of(1, 0, 0, -J)),
        ["cphaseshift(1)"] = Phase(3),
        ["cphaseshift00(1)"] = Phase(0),
        ["cphaseshift01(1)"] = Phase(2),
        ["cphaseshift10(1)"] = Phase(1),
        ["ccnot"] = Under(2, X),
        ["ccz"] = Under(2, Z),
        ["mcx"] = Under(3, X),
        ["mcx_gray"] = Under(2, X),
        ["mcz"] = Under(3, Z),
        ["mcphase(1)"] = Under(2, Of(1, 0, 0, Turn(1))),
        ["mcu1(1)"] = Under(1, Of(1, 0, 0, Turn(1))),
        ["pow(0.5) @ x"] = V,
        ["pow(-0.25) @ z"] = Of(1, 0, 0, Turn(-Math.PI / 4)),
    };

    public static TheoryData<string> Gates => [.. Matrices.Keys];

    [Theory]
    [MemberData(nameof(Gates))]
    public void Gate_HasItsVendorsMatrix(string gate) => AssertMatrix(gate, int.Log2(Matrices[gate].RowCount), Matrices[gate].At);

    [Theory]
    [InlineData("OPENQASM 2.0; include \"qelib1.inc\"; qreg q[2]; gpi(0.25) q[0];", "vendors disagree on 'gpi'")]
    [InlineData("OPENQASM 3.0; include \"stdgates.inc\"; qubit[2] q; cv q[0], q[1];", "vendors disagree on 'cv'")]
    [InlineData("OPENQASM 2.0; include \"hqslib1.inc\"; qreg q[2]; cu3(1, 2, 3) q[0], q[1];", "different phases")]
    public void Gate_ThatVendorsDisagreeOnIsRefused(string text, string cause) =>
        Measured.Refuses(cause, () => OpenQasm.ReadUnitary(Write("f.qasm", text), "0=1"));

    // Braket takes the first qubit for the highest bit.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void UnitaryPragma_AppliesAnyMatrix(int qubits)
    {
        var random = new Random(qubits);
        var matrix = Matrix<Complex>
            .Build.Dense(1 << qubits, 1 << qubits, (_, _) => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5))
            .QR()
            .Q;
        var rows = matrix
            .EnumerateRows()
            .Select(row => $"[{string.Join(", ", row.Select(entry => $"{entry.Real:R} + {entry.Imaginary:R}im"))}]");
        var text =
            $"qubit[{qubits}] q;\n#pragma braket unitary([{string.Join(", ", rows)}]) {string.Join(", ", Enumerable.Range(0, qubits).Reverse().Select(qubit => $"q[{qubit}]"))}";

        for (var column = 0; column < matrix.ColumnCount; column++)
        {
            Assert.All(Column(text, qubits, column), (amplitude, row) =>
                Assert.Equal(0, (amplitude - matrix[row, column]).Magnitude, 1e-12)
            );
        }
    }

    private static Matrix<Complex> Of(params Complex[] entries) =>
        Matrix<Complex>.Build.DenseOfRowMajor((int)Math.Sqrt(entries.Length), (int)Math.Sqrt(entries.Length), entries);

    // The first qubit is the lowest bit.
    private static Matrix<Complex> On(Matrix<Complex> first, Matrix<Complex> second) => second.KroneckerProduct(first);

    private static Matrix<Complex> Axis(double angle) => Math.Cos(angle) * X + Math.Sin(angle) * Y;

    // exp(−i·angle·P/2), for a P whose square is 1.
    private static Matrix<Complex> Exp(double angle, Matrix<Complex> pauli) =>
        Math.Cos(angle / 2) * pauli * pauli - J * Math.Sin(angle / 2) * pauli;

    private static Matrix<Complex> Under(int controls, Matrix<Complex> gate) =>
        controls == 0
            ? gate
            : On(Of(1, 0, 0, 0), Matrix<Complex>.Build.DenseIdentity(1 << controls)) + On(Of(0, 0, 0, 1), Under(controls - 1, gate));

    private static Matrix<Complex> Phase(int state) => Matrix<Complex>.Build.DenseDiagonal(4, 4, index => index == state ? Turn(1) : 1);
}
