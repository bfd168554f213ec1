namespace ApproxCounting.Gates {
    import Std.Arrays.Subarray;
    import ApproxCounting.CheapGates.RotateIfAll;
    import ApproxCounting.Products.*;

    export Gate, ApplyCircuit, MarkWithCircuit, ApplyGates, MarkWithGates;

    /// # Summary
    /// One gate of a circuit that arrived as data, such as an OpenQASM file.
    struct Gate {
        /// One of "x", "z", "h", "rx", "ry", "rz" and "p". An "x" with several controls that a later one undoes
        /// can be "and", and that one "undo and": they take fewer gates, and their phases cancel.
        Name : String,
        Angle : Double,
        Controls : Int[],
        Target : Int,
    }

    /// # Summary
    /// Applies the gates. With `fewQubits`, one with many controls takes two work qubits at most.
    operation ApplyCircuit(fewQubits : Bool, gates : Gate[], qubits : Qubit[]) : Unit is Adj {
        for gate in gates {
            let (controls, target) = (Subarray(gate.Controls, qubits), qubits[gate.Target]);
            if Length(controls) < 2 or (gate.Name == "x" and Length(controls) == 2) {
                Controlled ApplyGate(controls, (gate, target));
            } else {
                ApplyUnderControls(fewQubits, gate, controls, target);
            }
        }
    }

    /// # Summary
    /// An oracle given as gates on the items, then the flag, then `numWorkQubits` work qubits.
    operation MarkWithCircuit(fewQubits : Bool, gates : Gate[], numWorkQubits : Int, items : Qubit[], flag : Qubit) : Unit is Adj {
        use work = Qubit[numWorkQubits];
        ApplyCircuit(fewQubits, gates, items + [flag] + work);
    }

    operation ApplyGates(gates : Gate[], qubits : Qubit[]) : Unit is Adj {
        ApplyCircuit(false, gates, qubits);
    }

    operation MarkWithGates(gates : Gate[], numWorkQubits : Int, items : Qubit[], flag : Qubit) : Unit is Adj {
        MarkWithCircuit(false, gates, numWorkQubits, items, flag);
    }

    operation ApplyUnderControls(fewQubits : Bool, gate : Gate, controls : Qubit[], target : Qubit) : Unit is Adj {
        if gate.Name == "z" {
            NegateIfAll(fewQubits, controls + [target]);
        } elif gate.Name == "and" {
            FlipIfAllUpToPhase(fewQubits, controls, target);
        } elif gate.Name == "undo and" {
            Adjoint FlipIfAllUpToPhase(fewQubits, controls, target);
        } elif gate.Name == "x" {
            FlipIfAllExactly(fewQubits, controls, target);
        } elif gate.Name == "ry" and Length(controls) <= 4 {
            RotateIfAll(Ry, gate.Angle, controls, target);
        } elif gate.Name == "rz" and Length(controls) <= 4 {
            RotateIfAll(Rz, gate.Angle, controls, target);
        } else {
            // One work qubit stands in for all the controls, so a simulator stores no others.
            use allHold = Qubit();
            within {
                FlipIfAllUpToPhase(fewQubits, controls, allHold);
            } apply {
                Controlled ApplyGate([allHold], (gate, target));
            }
        }
    }

    operation ApplyGate(gate : Gate, target : Qubit) : Unit is Adj + Ctl {
        if gate.Name == "x" {
            X(target);
        } elif gate.Name == "z" {
            Z(target);
        } elif gate.Name == "h" {
            H(target);
        } elif gate.Name == "rx" {
            Rx(gate.Angle, target);
        } elif gate.Name == "ry" {
            Ry(gate.Angle, target);
        } elif gate.Name == "rz" {
            Rz(gate.Angle, target);
        } elif gate.Name == "p" {
            R1(gate.Angle, target);
        } else {
            fail $"unknown gate {gate.Name}";
        }
    }
}
