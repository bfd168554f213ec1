// Sums and products, as in school: write each term's bits in their columns, and add up one column at a time.
// Nothing is tidied on the way. The caller uses the result, and then undoes all the steps at once with `within`.
// So an adder takes 8 two-qubit gates for each bit, where the tidy adders of Std.Arithmetic take about twice as many.
// Wires are numbered from 1, and −v stands for the negation of wire v.
namespace ApproxCounting.Sums {
    import ApproxCounting.CheapGates.ApplyAnd;
    import ApproxCounting.Literals.*;

    /// # Summary
    /// Copies each source to its target, which starts as |0⟩. A bit that counts in several columns needs a copy for each.
    operation CopyEach(sources : Int[], targets : Int[], wires : Qubit[]) : Unit is Adj {
        for index in 0..Length(sources) - 1 {
            CNOT(wires[sources[index] - 1], wires[targets[index] - 1]);
        }
    }

    /// # Summary
    /// Adds up the bits of one column. The sum's own bit ends in the first of them, and each further two give a carry for the next column.
    /// The highest column has no carries.
    operation AddColumn(bits : Int[], carries : Int[], wires : Qubit[]) : Unit is Adj {
        let (column, carry) = (QubitsOf(bits, wires), QubitsOf(carries, wires));
        for index in 0..Length(carry) - 1 {
            if 2 * index + 2 < Length(column) {
                ComputeMajority(column[2 * index + 1], column[2 * index + 2], column[0], carry[index]);
                CNOT(column[2 * index + 2], column[0]);
            } else {
                ApplyAnd(column[2 * index + 1], column[0], carry[index]);
            }
            CNOT(column[2 * index + 1], column[0]);
        }
        for bit in column[2 * Length(carry) + 1...] {
            CNOT(bit, column[0]);
        }
    }

    /// # Summary
    /// One row of a long multiplication: sets each target to the AND of the factor and a bit.
    operation MultiplyEach(factor : Int, bits : Int[], targets : Int[], wires : Qubit[]) : Unit is Adj {
        for index in 0..Length(bits) - 1 {
            let pair = QubitsOf([factor, bits[index]], wires);
            within {
                FlipNegated([factor, bits[index]], wires);
            } apply {
                ApplyAnd(pair[0], pair[1], wires[targets[index] - 1]);
            }
        }
    }

    /// # Summary
    /// Sets `carry` to the majority of a, b and c. That is c, unless a and b both differ from it.
    /// It leaves a ⊕ c in a and b ⊕ c in b, whose XOR is still a ⊕ b.
    operation ComputeMajority(a : Qubit, b : Qubit, c : Qubit, carry : Qubit) : Unit is Adj {
        CNOT(c, a);
        CNOT(c, b);
        ApplyAnd(a, b, carry);
        CNOT(c, carry);
    }
}
