import ApproxCounting.Grover.Toss;
import ApproxCounting.Layouts.Layout;
import ApproxCounting.Lists.NegateListed;
import ApproxCounting.Preparations.PrepareUniform;

/// # Summary
/// One toss of the coin, to run or step through in VS Code. With 3 of 16 items marked, sin θ = √(3/16),
/// so at r = 3 it returns `One` with probability sin²(3θ) ≈ 0.95.
operation Main() : Result {
    Toss(new Layout { NumItemQubits = 4, Padding = 1.0, FewQubits = false }, PrepareUniform, NegateThree, 3)
}

/// # Summary
/// Negates item 3, which is 0011, and items 10 and 11, which are 101 and any last bit.
operation NegateThree(items : Qubit[]) : Unit is Adj + Ctl {
    NegateListed(false, [([1, 2, -3, -4], 0), ([2, -3, 4], 0)], items);
}
