/// # Summary
/// The qubits that hold an item. Every number that they can hold is an item.
function NumItemQubits() : Int {
    4
}

/// # Summary
/// Flips `flag` if `items` holds a marked number, lowest bit first.
operation MarkItems(items : Qubit[], flag : Qubit) : Unit is Adj + Ctl {
    for marked in [3, 10, 11] {
        ApplyControlledOnInt(marked, X, items, flag);
    }
}
