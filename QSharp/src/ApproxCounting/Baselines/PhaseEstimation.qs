namespace ApproxCounting.PhaseEstimation {
    import ApproxCounting.Grover.*;
    import ApproxCounting.Layouts.*;

    export MeasureRotationPhase, MeasurePhase, RotateUnderControl;

    /// # Summary
    /// The algorithm of Brassard, Høyer, Mosca and Tapp, which the paper sets out to simplify.
    /// The outcome y, least significant bit first, puts π·y / 2^numBits near θ or π − θ.
    operation MeasureRotationPhase(
        layout : Layout,
        prepare : Qubit[] => Unit is Adj,
        oracle : Qubit[] => Unit is Adj + Ctl,
        numBits : Int
    ) : Result[] {
        use register = Qubit[RegisterSize(layout)];
        PrepareStartState(layout, prepare, register);
        let outcome = MeasurePhase(RepeatRotation(layout, prepare, oracle, register, _, _), numBits);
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
    operation RotateUnderControl(
        layout : Layout,
        prepare : Qubit[] => Unit is Adj,
        oracle : Qubit[] => Unit is Adj + Ctl,
        register : Qubit[],
        control : Qubit
    ) : Unit {
        Controlled ApplyIteration([control], (layout, prepare, oracle, register));
        Z(control);
    }

    operation RepeatRotation(
        layout : Layout,
        prepare : Qubit[] => Unit is Adj,
        oracle : Qubit[] => Unit is Adj + Ctl,
        register : Qubit[],
        power : Int,
        control : Qubit
    ) : Unit {
        for _ in 1..power {
            RotateUnderControl(layout, prepare, oracle, register, control);
        }
    }
}
