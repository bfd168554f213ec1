operation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj {
    CNOT(qs[0], flag);
    Lib.Parts.Both(qs, flag);
}
