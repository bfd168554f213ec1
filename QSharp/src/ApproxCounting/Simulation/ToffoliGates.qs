// The operations of Oracles/CheapGates.qs in Toffoli gates, without their phases. The host puts them in that file's place,
// with CCNOT or AND for ApplyAnd: for the simulator, which is spared most of the gates, and for a fault-tolerant machine,
// where rotations are what is dear.
namespace ApproxCounting.ToffoliGates {
    import ApproxCounting.CheapGates.ApplyAnd;
    import ApproxCounting.Literals.*;

    export FlipByBranch, NegateIfThree, NegateByTable, RotateIfAll;

    operation FlipByBranch(branch : Branch, wires : Qubit[], target : Qubit) : Unit is Adj {
        for product in branch.IfZero {
            FlipByProduct([-branch.Pivot] + product, wires, target);
        }
        for product in branch.IfOne {
            FlipByProduct([branch.Pivot] + product, wires, target);
        }
    }

    operation NegateIfThree(first : Qubit, second : Qubit, third : Qubit) : Unit is Adj {
        use both = Qubit();
        within {
            ApplyAnd(first, second, both);
        } apply {
            CZ(both, third);
        }
    }

    operation NegateByTable(table : Int, qubits : Qubit[]) : Unit is Adj {
        use matches = Qubit();
        for x in 0..2^Length(qubits) - 1 {
            if (table >>> x) % 2 == 1 {
                within {
                    ApplyControlledOnInt(x % 2^(Length(qubits) - 1), X, qubits[...Length(qubits) - 2], matches);
                    ApplyXorInPlace(1 - (x >>> (Length(qubits) - 1)), qubits[Length(qubits) - 1...]);
                } apply {
                    CZ(matches, qubits[Length(qubits) - 1]);
                }
            }
        }
    }

    operation RotateIfAll(rotate : (Double, Qubit) => Unit is Adj + Ctl, angle : Double, controls : Qubit[], target : Qubit) : Unit is Adj {
        use allHold = Qubit();
        within {
            Controlled X(controls, allHold);
        } apply {
            Controlled rotate([allHold], (angle, target));
        }
    }

    operation FlipByProduct(product : Int[], wires : Qubit[], target : Qubit) : Unit is Adj {
        within {
            FlipNegated(product, wires);
        } apply {
            Controlled X(QubitsOf(product, wires), target);
        }
    }
}
