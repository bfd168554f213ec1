using System.Numerics;

namespace ApproxCounting.Simulator;

/// <summary>
/// A gate on one target whose matrix depends on a few control qubits. Neighbouring ops on a target fuse into one,
/// which costs no more than any of them: rotations with the CNOT after them, or all of a controlled rotation.
/// </summary>
/// <param name="Target">The target.</param>
/// <param name="Controls">The controls.</param>
/// <param name="Matrices">The matrix for each value of the controls, the first control being the lowest bit.</param>
internal sealed record FusedGate(int Target, int[] Controls, Matrix2[] Matrices)
{
    private const int MostControls = 3;

    // Imaginary parts this small are what is left of rounding when phases cancel.
    private const double Negligible = 1e-15;

    public bool IsHadamard => Matrices is [var only] && only == Matrix2.H;

    public bool IsComplex => Matrices.Any(matrix => matrix != RealPart(matrix));

    public static List<FusedGate> Fuse(IEnumerable<Op> ops)
    {
        var (gates, lastUse, lastChange) = (new List<FusedGate>(), new Dictionary<int, int>(), new Dictionary<int, int>());
        foreach (var op in ops)
        {
            // The op can move back to the target's last gate unless a control has changed since.
            var (controls, place) = (op.Qubits[..^1], lastUse.GetValueOrDefault(op.Target, -1));
            if (
                place < 0
                || gates[place].Target != op.Target
                || gates[place].Controls.Union(controls).Count() > MostControls
                || controls.Any(control => lastChange.GetValueOrDefault(control, -1) > place)
            )
            {
                place = gates.Count;
                gates.Add(new FusedGate(op.Target, [], [Matrix2.Identity]));
            }
            gates[place] = gates[place].Then(controls, op.Matrix);
            lastChange[op.Target] = place;
            foreach (var qubit in op.Qubits)
                lastUse[qubit] = Math.Max(place, lastUse.GetValueOrDefault(qubit));
        }
        return gates.ConvertAll(gate => gate.RealIfPossible());
    }

    private static Matrix2 RealPart(Matrix2 matrix) => new(matrix.A.Real, matrix.B.Real, matrix.C.Real, matrix.D.Real);

    private FusedGate Then(int[] controls, Matrix2 matrix)
    {
        int[] all = [.. Controls.Union(controls)];
        var (needed, matrices) = (controls.Sum(control => 1 << Array.IndexOf(all, control)), new Matrix2[1 << all.Length]);
        for (var value = 0; value < matrices.Length; value++)
            matrices[value] = (value & needed) == needed ? matrix * Matrices[value % Matrices.Length] : Matrices[value % Matrices.Length];
        return new FusedGate(Target, all, matrices);
    }

    // A controlled Ry arrives spelled with S, H and Rz. Fused, it is real again but for a global phase.
    private FusedGate RealIfPossible()
    {
        if (!IsComplex)
            return this;
        var largest = Matrices[0].A.Magnitude > Matrices[0].B.Magnitude ? Matrices[0].A : Matrices[0].B;
        var turned = Array.ConvertAll(Matrices, matrix => Complex.Conjugate(largest) / largest.Magnitude * matrix);
        var isReal = turned.All(matrix => (matrix - RealPart(matrix)).Norm < Negligible);
        return isReal ? this with { Matrices = Array.ConvertAll(turned, RealPart) } : this;
    }
}
