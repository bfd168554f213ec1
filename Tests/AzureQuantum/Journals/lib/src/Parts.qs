export Both;

operation Both(qs : Qubit[], flag : Qubit) : Unit is Adj {
    CCNOT(qs[0], qs[1], flag);
}
