namespace ApproxCounting.PhaseEstimation {
    import ApproxCounting.Grover.*;
    import ApproxCounting.Layouts.*;

    export MeasureGroverPhase, MeasurePhase, ApplyControlledRotation;

    /// # Summary
    /// The algorithm of Brassard, Høyer, Mosca and Tapp, which the paper sets out to simplify.
    /// The outcome y, least significant bit first, puts π·y / 2^numBits near θ or π − θ.
    operation MeasureGroverPhase(
        layout : Layout,
        prepare : Qubit[] => Unit is Adj,
        mark : (Qubit[], Qubit) => Unit is Adj,
        numBits : Int
    ) : Result[] {
        use register = Qubit[RegisterSize(layout)];
        PrepareStartState(layout, prepare, register);
        let outcome = MeasurePhase(RepeatControlledRotation(layout, prepare, mark, register, _, _), numBits);
        ResetAll(register);
        outcome
    }

    /// # Summary
    /// Phase estimation of whatever `applyPower(power, control)` applies under the control.
    operation MeasurePhase(applyPower : (Int, Qubit) => Unit, numBits : Int) : Result[] {
        use phase = Qubit[numBits];
        // `ApplyQFT` leaves out the closing swaps, so its inverse wants the highest power first.
        for index in 0..numBits - 1 {
            H(phase[index]);
            applyPower(1 <<< (numBits - 1 - index), phase[index]);
        }
        Adjoint ApplyQFT(phase);
        MResetEachZ(phase)
    }

    /// # Summary
    /// The controlled rotation by 2θ. The paper's G is minus that rotation, and under a control
    /// the sign shows: without the Z, phase estimation would count the unmarked items.
    operation ApplyControlledRotation(
        layout : Layout,
        prepare : Qubit[] => Unit is Adj,
        mark : (Qubit[], Qubit) => Unit is Adj,
        register : Qubit[],
        control : Qubit
    ) : Unit {
        Controlled ApplyGroverIteration([control], (layout, prepare, mark, register));
        Z(control);
    }

    operation RepeatControlledRotation(
        layout : Layout,
        prepare : Qubit[] => Unit is Adj,
        mark : (Qubit[], Qubit) => Unit is Adj,
        register : Qubit[],
        power : Int,
        control : Qubit
    ) : Unit {
        for _ in 1..power {
            ApplyControlledRotation(layout, prepare, mark, register, control);
        }
    }
}
