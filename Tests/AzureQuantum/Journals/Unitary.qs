operation Tilt(qs : Qubit[]) : Unit is Adj {
    Ry(0.8, qs[1]);
    CNOT(qs[1], qs[0]);
}
