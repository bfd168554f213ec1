import ApproxCounting.Conjunction.FlipIfAll;
import ApproxCounting.Formulas.*;
import ApproxCounting.Gates.*;
import ApproxCounting.Items.*;
import Tests.Checks.*;

@Test()
operation FlipIfAll_FewQubitsAtEverySize() : Unit {
    for size in 0..7 {
        CheckMarks(size, FlipIfAll(true, _, _), item -> item == 2^size - 1);
    }
}

@Test()
operation MarkRanges_EveryRangeOfThreeQubits() : Unit {
    for first in 0..7 {
        for last in first..7 {
            CheckMarks(3, MarkRanges([(first, last)], _, _), item -> first <= item and item <= last);
        }
    }
}

@Test()
operation MarkRanges_SeveralOrNone() : Unit {
    CheckMarks(5, MarkRanges([(1, 1), (3, 9), (11, 11), (30, 31)], _, _), item -> item == 1 or (3 <= item and item <= 9) or item == 11 or item >= 30);
    CheckMarks(2, MarkRanges([], _, _), _ -> false);
}

@Test()
operation MarkPattern_ReadsTheGivenPositions() : Unit {
    CheckMarks(3, MarkPattern([2, 0], [true, false], _, _), item -> Bit(item, 3) and not Bit(item, 1));
}

@Test()
operation MarkModels_BothOraclesMatchTheFormula() : Unit {
    let clauses = [Clause(false, [1, -2, 3, -4, 5]), Clause(true, [-1, 3]), Clause(false, [2, 4]), Clause(false, [-5, -2])];
    let holds = x -> (Bit(x, 1) or not Bit(x, 2) or Bit(x, 3) or not Bit(x, 4) or Bit(x, 5)) and Bit(x, 1) == Bit(x, 3) and (Bit(x, 2) or Bit(x, 4)) and not (Bit(x, 5) and Bit(x, 2));
    CheckMarks(5, MarkModels(clauses, _, _), holds);
    CheckMarks(5, MarkModelsWithFewQubits(clauses, _, _), holds);
}

@Test()
operation MarkModels_NoClausesAndEmptyClauses() : Unit {
    for count in 0..9 {
        let clauses = [Clause(false, []), size = count];
        CheckMarks(1, MarkModels(clauses, _, _), _ -> count == 0);
        CheckMarks(1, MarkModelsWithFewQubits(clauses, _, _), _ -> count == 0);
    }
}

@Test()
operation MarkWhereTrue_NodesUseEarlierNodes() : Unit {
    CheckMarks(3, MarkWhereTrue([Clause(false, [2, -3]), Clause(true, [1, 4])], _, _), x -> Bit(x, 1) != (Bit(x, 2) or not Bit(x, 3)));
}

@Test()
operation MarkWithGates_UsesWorkQubitsAfterTheFlag() : Unit {
    let both = Gate("x", 0.0, [0, 1], 3);
    CheckMarks(2, MarkWithGates([both, Gate("x", 0.0, [3], 2), both], 1, _, _), item -> item == 3);
}
