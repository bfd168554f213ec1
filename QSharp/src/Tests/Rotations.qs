import Std.Diagnostics.CheckOperationsAreEqual, Std.Diagnostics.Fact;
import Std.Convert.IntAsDouble, Std.Convert.ResultArrayAsInt;
import Std.Math.PI, Std.Math.Sqrt;
import ApproxCounting.Grover.*;
import ApproxCounting.Items.MarkRanges;
import ApproxCounting.Layouts.Layout;
import ApproxCounting.PhaseEstimation.*;
import ApproxCounting.Preparations.*;
import Tests.Checks.CheckHolds;

/// # Summary
/// One item in four has θ = π/6, so one iteration finds it for certain.
@Test()
operation PrepareGroverState_FindsOneInFour() : Unit {
    use register = Qubit[2];
    for item in 0..3 {
        PrepareGroverState(Layout(2, 1.0, false), PrepareUniform, MarkRanges([(item, item)], _, _), 3, register);
        CheckHolds(item, register);
    }
}

/// # Summary
/// Half the items with a padding of √½ is θ = π/6 again: rθ is π/2 at r = 3.
@Test()
operation TossCoin_PaddingShrinksTheAngle() : Unit {
    for _ in 1..20 {
        Fact(TossCoin(Layout(1, Sqrt(0.5), false), PrepareUniform, MarkRanges([(1, 1)], _, _), 3) == One, "expected heads");
    }
}

@Test()
operation ApplyDiffusion_IsTheSameWithFewQubits() : Unit {
    Fact(CheckOperationsAreEqual(5, ApplyDiffusion(Layout(4, 0.1, true), PrepareUniform, _), ApplyDiffusion(Layout(4, 0.1, false), PrepareUniform, _)), "the diffusions differ");
}

@Test()
operation PrepareBiased_CertainAndEvenWeights() : Unit {
    use register = Qubit[3];
    PrepareBiased([(0.0, 2.0), (3.0, 0.0), (0.5, 0.5)], register);
    H(register[2]);
    CheckHolds(1, register);
}

@Test()
operation MeasurePhase_ReadsEveryPhaseLowestBitFirst() : Unit {
    for phase in 0..7 {
        let outcome = MeasurePhase((power, control) => R1(2.0 * PI() * IntAsDouble(phase * power) / 8.0, control), 3);
        Fact(ResultArrayAsInt(outcome) == phase, $"phase {phase} was misread");
    }
}

/// # Summary
/// With the sign of the paper's G left uncorrected, these two outcomes would be swapped.
@Test()
operation MeasureGroverPhase_NoneAndAllMarked() : Unit {
    let layout = Layout(2, 1.0, false);
    Fact(ResultArrayAsInt(MeasureGroverPhase(layout, PrepareUniform, MarkRanges([], _, _), 3)) == 0, "K = 0 has θ = 0");
    Fact(ResultArrayAsInt(MeasureGroverPhase(layout, PrepareUniform, MarkRanges([(0, 3)], _, _), 3)) == 4, "K = N has θ = π/2");
}
