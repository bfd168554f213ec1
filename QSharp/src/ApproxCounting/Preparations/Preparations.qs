namespace ApproxCounting.Preparations {
    import Std.Math.ArcSin, Std.Math.Sqrt;

    export PrepareUniform, PrepareBiased, PreparePadding;

    /// # Summary
    /// The start state for counting, in which sin²θ = K / N.
    operation PrepareUniform(items : Qubit[]) : Unit is Adj {
        for qubit in items {
            H(qubit);
        }
    }

    /// # Summary
    /// The start state for weighted counting, in which sin²θ is the marked items' share of the total weight.
    /// `weights[i]` holds the weights of qubit i being 0 and being 1.
    operation PrepareBiased(weights : (Double, Double)[], items : Qubit[]) : Unit is Adj {
        for index in 0..Length(items) - 1 {
            let (ifZero, ifOne) = weights[index];
            // Turning away from the likelier value keeps the angle small, and so a rare value's amplitude precise.
            if ifZero < ifOne {
                PreparePadding(Sqrt(ifZero / (ifZero + ifOne)), items[index]);
            } else {
                Ry(2.0 * ArcSin(Sqrt(ifOne / (ifZero + ifOne))), items[index]);
            }
        }
    }

    /// # Summary
    /// The paper's R: takes |0⟩ to amplitude·|0⟩ + √(1 − amplitude²)·|1⟩.
    operation PreparePadding(amplitude : Double, qubit : Qubit) : Unit is Adj {
        X(qubit);
        Ry(-2.0 * ArcSin(amplitude), qubit);
    }
}
