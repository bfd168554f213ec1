using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Any unitary matrix as gates, by Givens rotations between basis states that differ in one qubit.</summary>
internal static class UnitaryGates
{
    public const int MostQubits = 6;

    // Entries are commonly printed with eight digits.
    private const double Tolerance = 1e-6;
    private const double Negligible = 1e-14;

    /// <summary>The gates, or null if the matrix is not unitary. The first qubit is the highest bit of an index.</summary>
    public static List<Gate>? Of(Complex[][] rows, int[] qubits)
    {
        var matrix = Matrix<Complex>.Build.DenseOfRowArrays(rows);
        var error = matrix.ConjugateTransposeThisAndMultiply(matrix) - Matrix<Complex>.Build.DenseIdentity(rows.Length);
        if (!(error.Enumerate().Max(entry => entry.Magnitude) < Tolerance))
            return null;

        // In the order of a Gray code, neighbours differ in one qubit. Each rotation clears one entry, and its inverse is kept.
        static int Gray(int index) => index ^ (index >> 1);
        var undoing = new List<List<Gate>>();
        for (var column = 0; column < rows.Length; column++)
        {
            for (var row = rows.Length - 1; row > column; row--)
            {
                var (keep, clear) = (Gray(row - 1), Gray(row));
                if (matrix[clear, Gray(column)].Magnitude < Negligible)
                    continue;
                var (zero, one) = (Math.Min(keep, clear), Math.Max(keep, clear));
                var (upper, lower) = (matrix[zero, Gray(column)], matrix[one, Gray(column)]);
                var twist = upper.Phase - lower.Phase;
                var tilt =
                    keep == zero ? -2 * Math.Atan2(lower.Magnitude, upper.Magnitude) : 2 * Math.Atan2(upper.Magnitude, lower.Magnitude);
                var (sin, cos) = Math.SinCos(tilt / 2);
                var first = matrix.Row(zero) * Complex.FromPolarCoordinates(1, -twist / 2);
                var second = matrix.Row(one) * Complex.FromPolarCoordinates(1, twist / 2);
                matrix.SetRow(zero, cos * first - sin * second);
                matrix.SetRow(one, sin * first + cos * second);
                undoing.Add(At(qubits, one, zero ^ one, ("ry", -tilt), ("rz", -twist)));
            }
        }

        var phases = Enumerable.Range(0, rows.Length).SelectMany(state => At(qubits, state, 1, ("p", matrix[state, state].Phase)));
        return [.. phases, .. Enumerable.Reverse(undoing).SelectMany(gates => gates)];
    }

    // Gates on the qubit of one bit, between flips that turn a basis state into all ones.
    private static List<Gate> At(int[] qubits, int state, int bit, params (string Name, double Angle)[] turns)
    {
        var target = qubits[^(1 + int.Log2(bit))];
        int[] controls = [.. qubits.Except([target])];
        var needed = turns.Where(turn => Math.Abs(turn.Angle) > Negligible);
        var gates = needed.Select(turn => new Gate(turn.Name, turn.Angle, controls, target)).ToList();
        var zeros = qubits.Where((_, place) => (state >> (qubits.Length - 1 - place) & 1) == 0);
        var flips = zeros.Select(qubit => new Gate("x", 0, [], qubit)).ToList();
        return gates is [] ? [] : [.. flips, .. gates, .. flips];
    }
}
