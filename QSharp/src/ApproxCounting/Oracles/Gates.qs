namespace ApproxCounting.Gates {
    import Std.Arrays.Subarray;

    export Gate, ApplyGates, MarkWithGates;

    /// # Summary
    /// One gate of a circuit that arrived as data, such as an OpenQASM file.
    struct Gate {
        /// One of "x", "z", "h", "rx", "ry", "rz" and "p".
        Name : String,
        Angle : Double,
        Controls : Int[],
        Target : Int,
    }

    operation ApplyGates(gates : Gate[], qubits : Qubit[]) : Unit is Adj {
        for gate in gates {
            let (controls, target) = (Subarray(gate.Controls, qubits), qubits[gate.Target]);
            if gate.Name == "x" or Length(controls) < 2 {
                Controlled ApplyGate(controls, (gate, target));
            } else {
                // One work qubit stands in for all the controls, so a simulator stores no others.
                use allHold = Qubit();
                within {
                    Controlled X(controls, allHold);
                } apply {
                    Controlled ApplyGate([allHold], (gate, target));
                }
            }
        }
    }

    /// # Summary
    /// An oracle given as gates on the items, then the flag, then `numWorkQubits` work qubits.
    operation MarkWithGates(gates : Gate[], numWorkQubits : Int, items : Qubit[], flag : Qubit) : Unit is Adj {
        use work = Qubit[numWorkQubits];
        ApplyGates(gates, items + [flag] + work);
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
