// The two uses of a computed value. `compute` is given the items and then some work qubits, and leaves its result on some of those wires.
namespace ApproxCounting.Computed {
    import ApproxCounting.Literals.QubitsOf;
    import ApproxCounting.Means.RotateByNumber;

    /// # Summary
    /// An oracle: negates the items for which the result, one bit, is 1.
    operation NegateWhereComputed(compute : Qubit[] => Unit is Adj, numWork : Int, result : Int, items : Qubit[]) : Unit is Adj + Ctl {
        use work = Qubit[numWork];
        let wires = items + work;
        within {
            compute(wires);
        } apply {
            Z(wires[result - 1]);
        }
    }

    /// # Summary
    /// A payoff: turns the last item by an angle that depends on the number computed from the others.
    operation RotateByComputed(compute : Qubit[] => Unit is Adj, numWork : Int, result : Int[], turns : Double[], items : Qubit[]) : Unit is Adj {
        use work = Qubit[numWork];
        let last = Length(items) - 1;
        let wires = items[...last - 1] + work;
        within {
            compute(wires);
        } apply {
            RotateByNumber(turns, QubitsOf(result, wires), items[last]);
        }
    }
}
