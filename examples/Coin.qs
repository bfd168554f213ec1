import Std.Math.ArcSin;

/// # Summary
/// A biased coin as a unitary: 0.3·|0⟩ + √0.91·|1⟩. With the paper's flag 0, its amplitude is 0.3.
operation Bias(qubits : Qubit[]) : Unit is Adj {
    X(qubits[0]);
    Ry(-2.0 * ArcSin(0.3), qubits[0]);
}
