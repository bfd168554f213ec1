import ApproxCounting.Conjunction.FlipIfAllZero;
import ApproxCounting.Layouts.*;
import ApproxCounting.Preparations.PreparePadding;

export TossCoin, SampleRegister, PrepareGroverState, PrepareStartState, ApplyGroverIteration, ApplyPhaseOracle, ApplyDiffusion, MeasureMarked;

/// # Summary
/// The Grover coin: for odd `r` it returns `One` with probability sin²(rθ).
operation TossCoin(
    layout : Layout,
    prepare : Qubit[] => Unit is Adj,
    mark : (Qubit[], Qubit) => Unit is Adj,
    r : Int
) : Result {
    use register = Qubit[RegisterSize(layout)];
    PrepareGroverState(layout, prepare, mark, r, register);
    let heads = MeasureMarked(layout, mark, register);
    ResetAll(register);
    heads
}

/// # Summary
/// The coin without its last query, for a host that can tell by itself whether an item is marked.
operation SampleRegister(
    layout : Layout,
    prepare : Qubit[] => Unit is Adj,
    mark : (Qubit[], Qubit) => Unit is Adj,
    r : Int
) : Result[] {
    use register = Qubit[RegisterSize(layout)];
    PrepareGroverState(layout, prepare, mark, r, register);
    MResetEachZ(register)
}

/// # Summary
/// Prepares G^((r − 1) / 2)|ψ⟩, in which a marked item has probability sin²(rθ).
operation PrepareGroverState(
    layout : Layout,
    prepare : Qubit[] => Unit is Adj,
    mark : (Qubit[], Qubit) => Unit is Adj,
    r : Int,
    register : Qubit[]
) : Unit is Adj {
    PrepareStartState(layout, prepare, register);
    for _ in 1..(r - 1) / 2 {
        ApplyGroverIteration(layout, prepare, mark, register);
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
operation ApplyGroverIteration(
    layout : Layout,
    prepare : Qubit[] => Unit is Adj,
    mark : (Qubit[], Qubit) => Unit is Adj,
    register : Qubit[]
) : Unit is Adj + Ctl {
    ApplyPhaseOracle(layout, mark, register);
    ApplyDiffusion(layout, prepare, register);
}

/// # Summary
/// U: negates the marked items, with one query.
operation ApplyPhaseOracle(
    layout : Layout,
    mark : (Qubit[], Qubit) => Unit is Adj,
    register : Qubit[]
) : Unit is Adj + Ctl {
    let (items, padding) = SplitRegister(layout, register);
    NegateMarked(mark, items, padding);
}

/// # Summary
/// I − 2|ψ⟩⟨ψ|: undoes the preparation, negates |0…0⟩ and prepares again.
operation ApplyDiffusion(layout : Layout, prepare : Qubit[] => Unit is Adj, register : Qubit[]) : Unit is Adj + Ctl {
    within {
        Adjoint PrepareStartState(layout, prepare, register);
    } apply {
        NegateMarked(FlipIfAllZero(layout.FewQubits, _, _), register, []);
    }
}

/// # Summary
/// Measures whether the register holds a marked item, with one query.
operation MeasureMarked(layout : Layout, mark : (Qubit[], Qubit) => Unit is Adj, register : Qubit[]) : Result {
    let (items, padding) = SplitRegister(layout, register);
    use (flag, heads) = (Qubit(), Qubit());
    mark(items, flag);
    ApplyControlledOnInt(1, X, [flag] + padding, heads);
    let outcome = MResetZ(heads);
    Reset(flag);
    outcome
}

/// # Summary
/// Phase kickback: flipping a flag in |−⟩ negates the state, and flipping one in |+⟩ does nothing.
/// So the controls and the padding only choose the flag's state, and `mark` needs no controlled form.
operation NegateMarked(mark : (Qubit[], Qubit) => Unit is Adj, items : Qubit[], padding : Qubit[]) : Unit is Adj + Ctl {
    body ... {
        use flag = Qubit();
        within {
            FlipIfUnpadded(padding, flag);
            H(flag);
        } apply {
            mark(items, flag);
        }
    }
    controlled (controls, ...) {
        use flag = Qubit();
        within {
            Controlled FlipIfUnpadded(controls, (padding, flag));
            H(flag);
        } apply {
            mark(items, flag);
        }
    }
    adjoint self;
}

/// # Summary
/// Flips the flag unless there is a padding qubit and it is |1⟩.
operation FlipIfUnpadded(padding : Qubit[], flag : Qubit) : Unit is Adj + Ctl {
    X(flag);
    for qubit in padding {
        CNOT(qubit, flag);
    }
}
