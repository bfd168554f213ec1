// Any other function of a narrow number is looked up in a table. Std.TableLookup cannot serve, since it measures.
namespace ApproxCounting.Tables {
    import ApproxCounting.CheapGates.ApplyAnd;
    import ApproxCounting.Literals.QubitsOf;

    /// # Summary
    /// Writes `table[x]` to the target, which starts as 0, where the address holds x. Both have their lowest bit first.
    operation LookUp(table : Int[], address : Int[], target : Int[], wires : Qubit[]) : Unit is Adj {
        use always = Qubit();
        within {
            X(always);
        } apply {
            LookUpWhere(always, table, QubitsOf(address, wires), QubitsOf(target, wires));
        }
    }

    /// # Summary
    /// The same where `control` is 1. The address's highest bit chooses a half of the table, and the other bits an entry of that half.
    operation LookUpWhere(control : Qubit, table : Int[], address : Qubit[], target : Qubit[]) : Unit is Adj {
        let highest = Length(address) - 1;
        if Length(table) == 1 {
            for place in 0..Length(target) - 1 {
                if (table[0] >>> place) % 2 == 1 {
                    CNOT(control, target[place]);
                }
            }
        } elif Length(table) <= 2^highest {
            LookUpWhere(control, table, address[...highest - 1], target);
        } else {
            use inHalf = Qubit();
            within {
                ApplyAnd(control, address[highest], inHalf);
            } apply {
                LookUpWhere(inHalf, table[2^highest...], address[...highest - 1], target);
                within {
                    CNOT(control, inHalf);
                } apply {
                    LookUpWhere(inHalf, table[...2^highest - 1], address[...highest - 1], target);
                }
            }
        }
    }
}
