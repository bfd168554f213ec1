import ApproxCounting.Layouts.*;
import ApproxCounting.Preparations.PreparePadding;
import ApproxCounting.Products.FlipIfAllUpToPhase, ApproxCounting.Products.NegateIfAll;

export Toss, Sample, PrepareAmplifiedState, PrepareStartState, ApplyIteration, ApplyOracle, ApplyDiffusion, MeasureHeads, FlipIfMarked;

/// # Summary
/// The Grover coin: for odd `r` it returns `One` with probability sin²(rθ).
///
/// # Input
/// ## layout
/// How many qubits hold an item, and the padding.
/// ## prepare
/// Takes the items' qubits from |0…0⟩ to the start state, in which the marked items have probability sin²θ.
/// ## oracle
/// Negates the marked items.
/// ## r
/// An odd number. The toss makes (r − 1) / 2 iterations.
///
/// # Example
/// With one item of four marked, θ = 30°, so at r = 3 the coin always lands heads.
/// ```qsharp
/// operation NegateThree(items : Qubit[]) : Unit is Adj + Ctl {
///     CZ(items[0], items[1]);
/// }
///
/// let layout = new Layout { NumItemQubits = 2, Padding = 1.0, FewQubits = false };
/// let heads = Toss(layout, ApplyToEachA(H, _), NegateThree, 3);
/// ```
operation Toss(layout : Layout, prepare : Qubit[] => Unit is Adj, oracle : Qubit[] => Unit is Adj + Ctl, r : Int) : Result {
    use register = Qubit[RegisterSize(layout)];
    PrepareAmplifiedState(layout, prepare, oracle, r, register);
    let heads = MeasureHeads(layout, oracle, register);
    ResetAll(register);
    heads
}

/// # Summary
/// The coin without its last query, for a host that can tell by itself whether an item is marked.
operation Sample(layout : Layout, prepare : Qubit[] => Unit is Adj, oracle : Qubit[] => Unit is Adj + Ctl, r : Int) : Result[] {
    use register = Qubit[RegisterSize(layout)];
    PrepareAmplifiedState(layout, prepare, oracle, r, register);
    MResetEachZ(register)
}

/// # Summary
/// Prepares G^((r − 1) / 2)|ψ⟩, in which a marked item has probability sin²(rθ).
///
/// # Input
/// ## register
/// `RegisterSize(layout)` qubits in |0…0⟩: the items' qubits, and then any padding qubit. The other inputs are those of `Toss`.
///
/// # Example
/// With the layout and the oracle of `Toss`'s example, this leaves the marked item, |11⟩.
/// ```qsharp
/// use register = Qubit[RegisterSize(layout)];
/// PrepareAmplifiedState(layout, ApplyToEachA(H, _), NegateThree, 3, register);
/// ```
operation PrepareAmplifiedState(
    layout : Layout,
    prepare : Qubit[] => Unit is Adj,
    oracle : Qubit[] => Unit is Adj + Ctl,
    r : Int,
    register : Qubit[]
) : Unit is Adj {
    PrepareStartState(layout, prepare, register);
    for _ in 1..(r - 1) / 2 {
        ApplyIteration(layout, prepare, oracle, register);
    }
}

/// # Summary
/// Prepares |ψ⟩: the uniform superposition of Theorem 1, or (U ⊗ R)|0…0⟩ of Theorem 3.
operation PrepareStartState(layout : Layout, prepare : Qubit[] => Unit is Adj, register : Qubit[]) : Unit is Adj {
    let (items, padding) = SplitRegister(layout, register);
    prepare(items);
    for qubit in padding {
        PreparePadding(layout.Padding, qubit);
    }
}

/// # Summary
/// G = (I − 2|ψ⟩⟨ψ|)·U: up to sign, a rotation by 2θ towards the marked items.
///
/// # Input
/// ## register
/// The qubits that `PrepareStartState` has prepared, after any number of iterations. The other inputs are those of `Toss`.
///
/// # Example
/// These two steps are `PrepareAmplifiedState` at r = 3.
/// ```qsharp
/// PrepareStartState(layout, ApplyToEachA(H, _), register);
/// ApplyIteration(layout, ApplyToEachA(H, _), NegateThree, register);
/// ```
operation ApplyIteration(
    layout : Layout,
    prepare : Qubit[] => Unit is Adj,
    oracle : Qubit[] => Unit is Adj + Ctl,
    register : Qubit[]
) : Unit is Adj + Ctl {
    ApplyOracle(layout, oracle, register);
    ApplyDiffusion(layout, prepare, register);
}

/// # Summary
/// U: negates the marked items, with one query. None is marked where the padding qubit is |1⟩.
operation ApplyOracle(layout : Layout, oracle : Qubit[] => Unit is Adj + Ctl, register : Qubit[]) : Unit is Adj + Ctl {
    let (items, padding) = SplitRegister(layout, register);
    within {
        ApplyToEachA(X, padding);
    } apply {
        Controlled oracle(padding, items);
    }
}

/// # Summary
/// I − 2|ψ⟩⟨ψ|: undoes the preparation, negates |0…0⟩ and prepares again.
operation ApplyDiffusion(layout : Layout, prepare : Qubit[] => Unit is Adj, register : Qubit[]) : Unit is Adj + Ctl {
    within {
        Adjoint PrepareStartState(layout, prepare, register);
        ApplyToEachA(X, register);
    } apply {
        NegateIfAll(layout.FewQubits, register);
    }
}

/// # Summary
/// Measures whether the register holds a marked item, with one query.
operation MeasureHeads(layout : Layout, oracle : Qubit[] => Unit is Adj + Ctl, register : Qubit[]) : Result {
    let (items, padding) = SplitRegister(layout, register);
    use flag = Qubit();
    FlipIfMarked(oracle, items, flag);
    if Length(padding) == 0 {
        return MResetZ(flag);
    }
    use heads = Qubit();
    within {
        ApplyToEachA(X, padding);
    } apply {
        FlipIfAllUpToPhase(true, [flag] + padding, heads);
    }
    let outcome = MResetZ(heads);
    Reset(flag);
    outcome
}

/// # Summary
/// The paper's membership oracle. Negating where the flag is |1⟩ turns |+⟩ into |−⟩, and between two H that is a flip.
operation FlipIfMarked(oracle : Qubit[] => Unit is Adj + Ctl, items : Qubit[], flag : Qubit) : Unit is Adj {
    within {
        H(flag);
    } apply {
        Controlled oracle([flag], items);
    }
}
