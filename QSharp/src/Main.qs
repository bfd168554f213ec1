import ApproxCounting.Grover.TossCoin;
import ApproxCounting.Items.MarkRanges;
import ApproxCounting.Layouts.Layout;
import ApproxCounting.Preparations.PrepareUniform;

/// # Summary
/// One toss of the coin, to run or step through in VS Code. With 3 of 16 items marked, sin θ = √(3/16),
/// so at r = 3 it returns `One` with probability sin²(3θ) ≈ 0.95.
operation Main() : Result {
    TossCoin(new Layout { NumItemQubits = 4, Padding = 1.0, FewQubits = false }, PrepareUniform, MarkThree, 3)
}

operation MarkThree(items : Qubit[], flag : Qubit) : Unit is Adj {
    MarkRanges([(3, 3), (10, 11)], items, flag);
}
