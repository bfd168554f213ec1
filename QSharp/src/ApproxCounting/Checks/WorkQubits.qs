namespace ApproxCounting.WorkQubits {
    import ApproxCounting.Grover.*;
    import ApproxCounting.Layouts.*;

    export SampleAndCheck, TossAndCheck, ReadAndCheck;

    /// # Summary
    /// `Sample`, followed by the results of so many work qubits. Without a fault, those are all `Zero`.
    operation SampleAndCheck(
        layout : Layout,
        prepare : Qubit[] => Unit is Adj,
        oracle : Qubit[] => Unit is Adj + Ctl,
        r : Int,
        numWork : Int
    ) : Result[] {
        use register = Qubit[RegisterSize(layout)];
        PrepareAmplifiedState(layout, prepare, oracle, r, register);
        MResetEachZ(register) + MeasureWorkQubits(numWork)
    }

    /// # Summary
    /// `Toss` without padding, followed by the results of so many work qubits.
    operation TossAndCheck(
        layout : Layout,
        prepare : Qubit[] => Unit is Adj,
        oracle : Qubit[] => Unit is Adj + Ctl,
        r : Int,
        numWork : Int
    ) : Result[] {
        use (items, flag) = (Qubit[layout.NumItemQubits], Qubit());
        PrepareAmplifiedState(layout, prepare, oracle, r, items);
        FlipIfMarked(oracle, items, flag);
        let results = [MResetZ(flag)] + MeasureWorkQubits(numWork);
        ResetAll(items);
        results
    }

    /// # Summary
    /// The same where an item is marked if its qubit `place` holds `bit`, so that no last query is needed.
    operation ReadAndCheck(
        layout : Layout,
        prepare : Qubit[] => Unit is Adj,
        oracle : Qubit[] => Unit is Adj + Ctl,
        r : Int,
        numWork : Int,
        place : Int,
        bit : Bool
    ) : Result[] {
        use items = Qubit[layout.NumItemQubits];
        PrepareAmplifiedState(layout, prepare, oracle, r, items);
        if not bit {
            X(items[place]);
        }
        let results = [MResetZ(items[place])] + MeasureWorkQubits(numWork);
        ResetAll(items);
        results
    }

    /// # Summary
    /// Measures the qubits that the oracle and the diffusion have given back.
    ///
    /// # Remarks
    /// `use` hands out the lowest free qubits, and does not reset them: it trusts that they were given back in |0⟩.
    /// So these are the very qubits that did the work, with whatever a fault has left in them.
    operation MeasureWorkQubits(numWork : Int) : Result[] {
        use work = Qubit[numWork];
        MResetEachZ(work)
    }
}
