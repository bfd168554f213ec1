namespace ApproxCounting.CheapWeights {
    import Std.Math.PI;
    import ApproxCounting.Means.GrayCodeChanges;

    /// # Summary
    /// The state of `PrepareWeighted`, from the same turns, with one CNOT fewer on each qubit: 2ⁿ − n − 1 in all.
    ///
    /// # Remarks
    /// Taken backwards, `RotateByNumber` is the same rotation, and begins with a CNOT. That CNOT does nothing to |+⟩.
    /// So each qubit is turned to |+⟩ first, the CNOT is left out, and the last turn takes the extra angle back.
    operation PrepareWeightedCheaply(turns : Double[][], qubits : Qubit[]) : Unit is Adj {
        for index in Length(qubits) - 1..-1..0 {
            let (own, target, controls) = (turns[index], qubits[index], qubits[index + 1...]);
            if Length(controls) == 0 {
                Ry(own[0], target);
            } else {
                let (changes, last) = (GrayCodeChanges(Length(controls)), Length(own) - 1);
                Ry(PI() / 2.0 + own[last], target);
                for step in last - 1..-1..0 {
                    CNOT(controls[changes[step]], target);
                    Ry(step == 0 ? own[0] - PI() / 2.0 | own[step], target);
                }
            }
        }
    }
}
