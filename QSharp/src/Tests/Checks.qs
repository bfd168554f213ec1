import Std.Diagnostics.CheckAllZero, Std.Diagnostics.Fact;

/// # Summary
/// Tries an oracle on every item and both values of the flag.
operation CheckMarks(numQubits : Int, mark : (Qubit[], Qubit) => Unit is Adj, isMarked : Int -> Bool) : Unit {
    use (items, flag) = (Qubit[numQubits], Qubit());
    for item in 0..2^numQubits - 1 {
        for flagStart in 0..1 {
            ApplyXorInPlace(item, items);
            ApplyXorInPlace(flagStart, [flag]);
            mark(items, flag);
            Fact(MeasureInteger(items) == item, $"item {item} was changed");
            Fact((MeasureInteger([flag]) != flagStart) == isMarked(item), $"item {item} is marked wrongly");
        }
    }
}

/// # Summary
/// Checks that the register holds exactly this item, and resets it.
operation CheckHolds(item : Int, register : Qubit[]) : Unit {
    ApplyXorInPlace(item, register);
    Fact(CheckAllZero(register), $"the register does not hold {item}");
}

function Bit(item : Int, variable : Int) : Bool {
    (item >>> (variable - 1)) % 2 == 1
}
