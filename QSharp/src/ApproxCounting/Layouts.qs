export Layout, RegisterSize, SplitRegister;

/// # Summary
/// The shape of a register: `NumItemQubits` qubits, then a padding qubit if `Padding` is below 1.
///
/// # Remarks
/// A problem is a layout and two operations. `prepare` takes the item qubits from |0…0⟩ to the start state.
/// `oracle` negates the marked items and does nothing else; one call, controlled or not, is one query.
/// They travel beside the layout because the compiler cannot lower an operation in a struct to QIR.
struct Layout {
    NumItemQubits : Int,
    /// The amplitude with which the padding qubit is |0⟩. Only there can an item be marked, so this
    /// multiplies sin θ: it stands for the paper's 10⁶·N unmarked items, or for its R.
    Padding : Double,
    /// Whether the diffusion takes one work qubit at most, and more depth.
    FewQubits : Bool,
}

function RegisterSize(layout : Layout) : Int {
    layout.NumItemQubits + (layout.Padding < 1.0 ? 1 | 0)
}

/// # Summary
/// The item qubits, and the padding qubit if there is one.
function SplitRegister(layout : Layout, register : Qubit[]) : (Qubit[], Qubit[]) {
    (register[...layout.NumItemQubits - 1], register[layout.NumItemQubits...])
}
