namespace ApproxCounting.Conjunction {
    export FlipIfAll, FlipIfAllZero;

    /// # Summary
    /// Flips `target` where every control is 1. With `fewQubits` it takes one work qubit rather than
    /// one per control, at about three times the Toffoli gates.
    operation FlipIfAll(fewQubits : Bool, controls : Qubit[], target : Qubit) : Unit is Adj {
        if fewQubits and Length(controls) > 3 {
            let half = (Length(controls) + 1) / 2;
            let (first, second) = (controls[...half - 1], controls[half...]);
            use firstHolds = Qubit();
            within {
                FlipIfAllBorrowing(first, second, firstHolds);
            } apply {
                FlipIfAllBorrowing(second + [firstHolds], first, target);
            }
        } else {
            Controlled X(controls, target);
        }
    }

    operation FlipIfAllZero(fewQubits : Bool, controls : Qubit[], target : Qubit) : Unit is Adj {
        within {
            for qubit in controls {
                X(qubit);
            }
        } apply {
            FlipIfAll(fewQubits, controls, target);
        }
    }

    /// # Summary
    /// A ladder of Toffoli gates through `borrowed` qubits in any state, two fewer than the controls.
    /// It is climbed twice, so that what the borrowed qubits held cancels and they end as they began.
    operation FlipIfAllBorrowing(controls : Qubit[], borrowed : Qubit[], target : Qubit) : Unit is Adj {
        let last = Length(controls) - 1;
        if last < 2 {
            Controlled X(controls, target);
        } else {
            for _ in 1..2 {
                CCNOT(controls[last], borrowed[last - 2], target);
                within {
                    for rung in last - 1..-1..2 {
                        CCNOT(controls[rung], borrowed[rung - 2], borrowed[rung - 1]);
                    }
                } apply {
                    CCNOT(controls[0], controls[1], borrowed[0]);
                }
            }
        }
    }
}
