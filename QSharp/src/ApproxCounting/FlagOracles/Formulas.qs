namespace ApproxCounting.Formulas {
    import Std.Math.AbsI, Std.Math.BitSizeI;
    import ApproxCounting.Conjunction.*;

    export Clause, MarkModels, MarkModelsWithFewQubits, MarkWhereTrue;

    /// # Summary
    /// The OR, or the XOR, of literals as DIMACS writes them: v is qubit v − 1, and −v its negation.
    /// No variable may occur twice.
    struct Clause {
        IsXor : Bool,
        Literals : Int[],
    }

    /// # Summary
    /// Flips the flag on assignments that satisfy every clause. One work qubit per clause.
    operation MarkModels(clauses : Clause[], variables : Qubit[], flag : Qubit) : Unit is Adj {
        use satisfied = Qubit[Length(clauses)];
        within {
            for index in 0..Length(clauses) - 1 {
                FlipIfSatisfied(false, clauses[index], variables, satisfied[index]);
            }
        } apply {
            Controlled X(satisfied, flag);
        }
    }

    /// # Summary
    /// The same oracle on ⌈log₂(m + 1)⌉ + 2 work qubits for m clauses: it counts the violated ones.
    operation MarkModelsWithFewQubits(clauses : Clause[], variables : Qubit[], flag : Qubit) : Unit is Adj {
        use violations = Qubit[BitSizeI(Length(clauses))];
        within {
            for index in 0..Length(clauses) - 1 {
                // After index + 1 clauses the counter cannot yet reach its higher bits.
                CountIfViolated(clauses[index], variables, violations[...BitSizeI(index + 1) - 1]);
            }
        } apply {
            FlipIfAllZero(true, violations, flag);
        }
    }

    /// # Summary
    /// Flips the flag where a Boolean expression is true. Each node is a clause over the variables and
    /// the nodes before it, which are numbered on from the variables. The last node is the expression.
    operation MarkWhereTrue(nodes : Clause[], variables : Qubit[], flag : Qubit) : Unit is Adj {
        use values = Qubit[Length(nodes) - 1];
        let wires = variables + values;
        within {
            for index in 0..Length(values) - 1 {
                FlipIfSatisfied(false, nodes[index], wires, values[index]);
            }
        } apply {
            FlipIfSatisfied(false, nodes[Length(values)], wires, flag);
        }
    }

    operation CountIfViolated(clause : Clause, variables : Qubit[], counter : Qubit[]) : Unit is Adj {
        use violated = Qubit();
        within {
            FlipIfSatisfied(true, clause, variables, violated);
            X(violated);
        } apply {
            for bit in Length(counter) - 1..-1..0 {
                FlipIfAll(true, [violated] + counter[...bit - 1], counter[bit]);
            }
        }
    }

    operation FlipIfSatisfied(fewQubits : Bool, clause : Clause, variables : Qubit[], target : Qubit) : Unit is Adj {
        if clause.IsXor {
            for literal in clause.Literals {
                CNOT(variables[AbsI(literal) - 1], target);
                if literal < 0 {
                    X(target);
                }
            }
        } else {
            // An OR is true unless every literal is false.
            X(target);
            within {
                for literal in clause.Literals {
                    if literal > 0 {
                        X(variables[literal - 1]);
                    }
                }
            } apply {
                FlipIfAll(fewQubits, QubitsOf(clause.Literals, variables), target);
            }
        }
    }

    function QubitsOf(literals : Int[], variables : Qubit[]) : Qubit[] {
        mutable qubits = [];
        for literal in literals {
            qubits += [variables[AbsI(literal) - 1]];
        }
        qubits
    }
}
