namespace ApproxCounting.Lists {
    import Std.Math.AbsI;
    import ApproxCounting.CheapGates.ApplyAnd;
    import ApproxCounting.Literals.*;
    import ApproxCounting.Products.*;

    export NegateListed;

    /// # Summary
    /// Negates the items that lie in an odd number of cubes. A cube is the items on which some literals hold, literal 1 being
    /// an item's least significant bit. Cubes that have bits in common test them once, on a work qubit.
    ///
    /// # Input
    /// ## tree
    /// Entries (literals, size). With size 0 it is a cube. Otherwise the next |size| entries apply only within it.
    /// A negative size comes first under a cube of one literal, and means that literal negated.
    operation NegateListed(fewQubits : Bool, tree : (Int[], Int)[], items : Qubit[]) : Unit is Adj + Ctl {
        body ... {
            NegateWithin(fewQubits, tree, [], [], items);
        }
        controlled (controls, ...) {
            NegateWithin(fewQubits, tree, [], controls, items);
        }
        adjoint self;
    }

    /// # Summary
    /// The entries' part of the oracle, where all of `guard` is 1. One level up, `outer` was the guard.
    operation NegateWithin(fewQubits : Bool, tree : (Int[], Int)[], outer : Qubit[], guard : Qubit[], items : Qubit[]) : Unit is Adj {
        for index in Outermost(tree) {
            let (literals, size) = tree[index];
            let tested = QubitsOf(literals, items) + guard;
            let inner = tree[index + 1..index + AbsI(size)];
            if size == 0 {
                within {
                    FlipNegated(literals, items);
                } apply {
                    NegateIfAll(fewQubits, tested);
                }
            } elif size < 0 {
                // (outer and x) xor outer = outer and not x.
                within {
                    FlipIfAllUpToPhase(true, outer, guard[0]);
                } apply {
                    NegateWithin(fewQubits, inner, outer, guard, items);
                }
            } else {
                use holds = Qubit();
                within {
                    FlipNegated(literals, items);
                    if Length(tested) == 2 {
                        ApplyAnd(tested[0], tested[1], holds);
                    } else {
                        FlipIfAllUpToPhase(fewQubits, tested, holds);
                    }
                } apply {
                    NegateWithin(fewQubits, inner, guard, [holds], items);
                }
            }
        }
    }

    /// # Summary
    /// The indices of the entries that are under no other.
    function Outermost(tree : (Int[], Int)[]) : Int[] {
        mutable (indices, index) = ([], 0);
        while index < Length(tree) {
            let (_, size) = tree[index];
            indices += [index];
            index += 1 + AbsI(size);
        }
        indices
    }
}
