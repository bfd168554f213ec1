import ApproxCounting.Grover.Toss;
import ApproxCounting.Layouts.Layout;
import ApproxCounting.Preparations.PrepareUniform;
import ApproxCounting.Products.NegateByFlag;
import Oracle.MarkItems, Oracle.NumItemQubits;

/// # Summary
/// One toss of the coin, to run or step through in VS Code. With 3 of 16 items marked, sin θ = √(3/16),
/// so at r = 3 it returns `One` with probability sin²(3θ) ≈ 0.95.
operation Main() : Result {
    let layout = new Layout { NumItemQubits = NumItemQubits(), Padding = 1.0, FewQubits = false };
    Toss(layout, PrepareUniform, NegateByFlag(MarkItems, _), 3)
}
