// Entry points that let a simulator compile a problem once, rather than once for every r.
// They emit the parts of a circuit one after another, and are compiled but never run.
namespace ApproxCounting.Sections {
    import ApproxCounting.Grover.*;
    import ApproxCounting.PhaseEstimation.*;
    import ApproxCounting.Layouts.*;

    export EmitCoin, EmitIteration, EmitOracle, EmitControlledRotation, EmitPhaseReadout;

    /// # Summary
    /// The three parts of `TossCoin`: preparation, one iteration, measurement.
    operation EmitCoin(
        layout : Layout,
        prepare : Qubit[] => Unit is Adj,
        mark : (Qubit[], Qubit) => Unit is Adj
    ) : Result[] {
        use register = Qubit[RegisterSize(layout)];
        PrepareStartState(layout, prepare, register);
        NextSection();
        ApplyGroverIteration(layout, prepare, mark, register);
        NextSection();
        [MeasureMarked(layout, mark, register)]
    }

    /// # Summary
    /// The preparation, then the two halves of `ApplyGroverIteration`, for drawing.
    operation EmitIteration(layout : Layout, prepare : Qubit[] => Unit is Adj, mark : (Qubit[], Qubit) => Unit is Adj) : Result[] {
        use register = Qubit[RegisterSize(layout)];
        PrepareStartState(layout, prepare, register);
        NextSection();
        ApplyPhaseOracle(layout, mark, register);
        NextSection();
        ApplyDiffusion(layout, prepare, register);
        []
    }

    /// # Summary
    /// One query, on the items followed by the flag. The measurements show where those qubits end up:
    /// `Relabel` and `Reset` move a qubit without emitting a gate.
    operation EmitOracle(layout : Layout, mark : (Qubit[], Qubit) => Unit is Adj) : Result[] {
        use (items, flag) = (Qubit[layout.NumItemQubits], Qubit());
        mark(items, flag);
        MResetEachZ(items + [flag])
    }

    /// # Summary
    /// One controlled rotation, on the register followed by the control.
    operation EmitControlledRotation(
        layout : Layout,
        prepare : Qubit[] => Unit is Adj,
        mark : (Qubit[], Qubit) => Unit is Adj
    ) : Result[] {
        use (register, control) = (Qubit[RegisterSize(layout)], Qubit());
        ApplyControlledRotation(layout, prepare, mark, register, control);
        []
    }

    /// # Summary
    /// Phase estimation with a placeholder for each power of the controlled rotation.
    operation EmitPhaseReadout(numBits : Int) : Result[] {
        MeasurePhase((power, control) => RotationPower(power, control), numBits)
    }

    operation NextSection() : Unit {
        body intrinsic;
    }

    operation RotationPower(power : Int, control : Qubit) : Unit {
        body intrinsic;
    }
}
