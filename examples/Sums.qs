import Std.Arithmetic.ApplyIfGreaterL, Std.Arithmetic.IncByLE;

/// # Summary
/// Marks the pairs of numbers a and b, each half of the input, with a + b < 100.
/// From 14 input qubits on there are 100 · 101 / 2 = 5,050 of them.
operation SumIsSmall(input : Qubit[], flag : Qubit) : Unit is Adj {
    let half = Length(input) / 2;
    let (a, b) = (input[...half - 1], input[half...]);
    use carry = Qubit();
    within {
        IncByLE(a, b + [carry]);
    } apply {
        ApplyIfGreaterL(X, 100L, b + [carry], flag);
    }
}
