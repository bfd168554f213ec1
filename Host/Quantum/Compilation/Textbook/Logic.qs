// Boolean operations on qubits. A literal is a qubit, and the value for which it is true.

function Is(qubit : Qubit) : (Qubit, Bool) {
    (qubit, true)
}

function Not(qubit : Qubit) : (Qubit, Bool) {
    (qubit, false)
}

/// # Summary
/// AND: flips `target` where every literal is true.
operation FlipIfAll(literals : (Qubit, Bool)[], target : Qubit) : Unit is Adj + Ctl {
    let (qubits, values) = Std.Arrays.Unzipped(literals);
    ApplyControlledOnBitString(values, X, qubits, target);
}

/// # Summary
/// OR: flips `target` everywhere, and flips it back where every literal is false.
operation FlipIfAny(literals : (Qubit, Bool)[], target : Qubit) : Unit is Adj + Ctl {
    X(target);
    FlipIfAll(Std.Arrays.Mapped((qubit, value) -> (qubit, not value), literals), target);
}

/// # Summary
/// XOR: flips `target` once for each literal that is true.
operation FlipIfOdd(literals : (Qubit, Bool)[], target : Qubit) : Unit is Adj + Ctl {
    for literal in literals {
        FlipIfAll([literal], target);
    }
}
