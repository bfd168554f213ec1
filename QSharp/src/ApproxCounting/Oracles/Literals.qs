namespace ApproxCounting.Literals {
    import Std.Math.AbsI;

    export Branch, QubitsOf, FlipNegated;

    /// # Summary
    /// Products of one or two literals that count only where a wire, the pivot, is 1, and others that count where it is 0.
    /// Literals are as DIMACS writes them: v is wire v − 1, and −v its negation.
    struct Branch {
        Pivot : Int,
        IfOne : Int[][],
        IfZero : Int[][],
    }

    function QubitsOf(literals : Int[], wires : Qubit[]) : Qubit[] {
        mutable qubits = [];
        for literal in literals {
            qubits += [wires[AbsI(literal) - 1]];
        }
        qubits
    }

    /// # Summary
    /// Makes each literal's wire 1 where the literal holds.
    operation FlipNegated(literals : Int[], wires : Qubit[]) : Unit is Adj {
        for literal in literals {
            if literal < 0 {
                X(wires[-literal - 1]);
            }
        }
    }
}
