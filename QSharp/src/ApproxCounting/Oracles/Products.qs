namespace ApproxCounting.Products {
    import ApproxCounting.CheapGates.*;
    import ApproxCounting.Literals.Branch;

    export NegateIfAll, FlipIfAllUpToPhase, FlipIfAllExactly, NegateByFlag;

    /// # Summary
    /// Negates where all n qubits are 1, in 6n − 12 two-qubit gates. It takes n − 3 work qubits, or with `fewQubits` one at most.
    operation NegateIfAll(fewQubits : Bool, qubits : Qubit[]) : Unit is Adj + Ctl {
        body ... {
            let n = Length(qubits);
            if n == 1 {
                Z(qubits[0]);
            } elif n == 2 {
                CZ(qubits[0], qubits[1]);
            } elif n == 4 and fewQubits {
                // Two gates more, and no work qubit at all.
                NegateByTable(1 <<< 15, qubits);
            } elif n > 2 {
                use work = Qubit[NumWorkQubits(fewQubits, n)];
                let three = ReducedQubits(fewQubits, qubits, work);
                within {
                    ReduceToThree(fewQubits, qubits, work);
                } apply {
                    NegateIfThree(three[0], three[1], three[2]);
                }
            }
        }
        controlled (controls, ...) {
            NegateIfAll(fewQubits, qubits + controls);
        }
        adjoint self;
    }

    /// # Summary
    /// Flips the target where all n controls are 1, with a phase that depends on the basis state: 3 two-qubit gates for
    /// two controls, and 6n − 12 for more.
    operation FlipIfAllUpToPhase(fewQubits : Bool, controls : Qubit[], target : Qubit) : Unit is Adj {
        let n = Length(controls);
        if n < 2 {
            Controlled X(controls, target);
        } elif n == 2 {
            FlipByBranch(Branch(1, [[2]], []), controls, target);
        } else {
            use work = Qubit[NumWorkQubits(fewQubits, n)];
            within {
                ReduceToThree(fewQubits, controls, work);
            } apply {
                FlipByBranch(Branch(1, [[2, 3]], []), ReducedQubits(fewQubits, controls, work), target);
            }
        }
    }

    /// # Summary
    /// Flips the target where all of n ≥ 3 controls are 1, and does nothing else, in 6n − 6 two-qubit gates.
    operation FlipIfAllExactly(fewQubits : Bool, controls : Qubit[], target : Qubit) : Unit is Adj {
        let qubits = controls + [target];
        use work = Qubit[NumWorkQubits(fewQubits, Length(qubits))];
        let three = ReducedQubits(fewQubits, qubits, work);
        within {
            ReduceToThree(fewQubits, qubits, work);
        } apply {
            CCNOT(three[0], three[1], target);
        }
    }

    /// # Summary
    /// Makes an oracle of an operation that flips a flag on the marked items. Flipping a flag in |−⟩ negates the state,
    /// and flipping one in |+⟩ does nothing. So controls only choose the flag's state, and `mark` needs no controlled form.
    operation NegateByFlag(mark : (Qubit[], Qubit) => Unit is Adj, items : Qubit[]) : Unit is Adj + Ctl {
        body ... {
            Controlled NegateByFlag([], (mark, items));
        }
        controlled (controls, ...) {
            // A lone control can be the flag itself.
            use spare = Qubit[Length(controls) == 1 ? 0 | 1];
            let flag = (spare + controls)[0];
            within {
                for qubit in spare {
                    FlipIfAllUpToPhase(true, controls, qubit);
                }
                H(flag);
            } apply {
                mark(items, flag);
            }
        }
        adjoint self;
    }

    function NumWorkQubits(fewQubits : Bool, numQubits : Int) : Int {
        fewQubits and numQubits > 4 ? 1 | numQubits - 3
    }

    /// # Summary
    /// The three qubits whose AND, after `ReduceToThree`, is that of all. The last is left as it was.
    function ReducedQubits(fewQubits : Bool, qubits : Qubit[], work : Qubit[]) : Qubit[] {
        let n = Length(qubits);
        let tree = qubits[...n - 2] + work;
        fewQubits and n > 4 ? [work[0], qubits[0], qubits[n - 1]] | tree[Length(tree) - 2...] + [qubits[n - 1]]
    }

    operation ReduceToThree(fewQubits : Bool, qubits : Qubit[], work : Qubit[]) : Unit is Adj {
        let n = Length(qubits);
        if fewQubits and n > 4 {
            ApplyAnd(qubits[0], qubits[1], work[0]);
            FoldIntoFirst(qubits[...n - 2]);
        } else {
            let tree = qubits[...n - 2] + work;
            for index in 0..n - 4 {
                ApplyAnd(tree[2 * index], tree[2 * index + 1], work[index]);
            }
        }
    }

    /// # Summary
    /// If the first two qubits are 1, sets the first to the AND of all the others. Otherwise it leaves any values, which do no harm.
    ///
    /// # Remarks
    /// Two qubits that are known to be 1 are as good as work qubits (Khattar and Gidney, arXiv:2407.17966). The second takes
    /// the AND of the next two, which then serve in the same way, and the first joins that AND with what those come to hold.
    operation FoldIntoFirst(qubits : Qubit[]) : Unit is Adj {
        // The last pair that serves as work qubits has two or three qubits after it.
        let last = 2 * (Length(qubits) / 2) - 4;
        for pair in 0..2..last - 2 {
            X(qubits[pair + 1]);
            FlipIfAllUpToPhase(true, qubits[pair + 2..pair + 3], qubits[pair + 1]);
        }
        for pair in last..-2..0 {
            X(qubits[pair]);
            FlipIfAllUpToPhase(true, pair == last ? qubits[pair + 2...] | qubits[pair + 1..pair + 2], qubits[pair]);
        }
    }
}
