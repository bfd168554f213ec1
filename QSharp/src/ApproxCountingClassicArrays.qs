// Stand-ins for all that the classic QDK had in Microsoft.Quantum.Arrays and today's Std.Arrays lacks.
// They are compiled only with a user's file that needs them, and play no part in the algorithm.
// They hold no lambda, since the pinned compiler fails on one inside a generic function.
namespace ApproxCountingClassicArrays {
    import Std.Arrays.*, Std.Diagnostics.Fact;

    // Elements.
    function ElementAt<'T>(index : Int, items : 'T[]) : 'T { items[index] }
    function ElementsAt<'T>(range : Range, items : 'T[]) : 'T[] { items[range] }
    function LookupFunction<'T>(items : 'T[]) : Int -> 'T { ElementAt(_, items) }

    // Tuples. Zipping stops at the end of the shortest array.
    function Zipped3<'A, 'B, 'C>(first : 'A[], second : 'B[], third : 'C[]) : ('A, 'B, 'C)[] {
        mutable triples = [];
        for ((a, b), c) in Zipped(Zipped(first, second), third) {
            triples += [(a, b, c)];
        }
        triples
    }

    function Zipped4<'A, 'B, 'C, 'D>(first : 'A[], second : 'B[], third : 'C[], fourth : 'D[]) : ('A, 'B, 'C, 'D)[] {
        mutable quadruples = [];
        for ((a, b, c), d) in Zipped(Zipped3(first, second, third), fourth) {
            quadruples += [(a, b, c, d)];
        }
        quadruples
    }

    function TupleArrayAsNestedArray<'T>(pairs : ('T, 'T)[]) : 'T[][] {
        mutable rows = [];
        for (left, right) in pairs {
            rows += [[left, right]];
        }
        rows
    }

    // Running results.
    function Prefixes<'T>(items : 'T[]) : 'T[][] {
        mutable prefixes = [];
        for last in IndexRange(items) {
            prefixes += [items[...last]];
        }
        prefixes
    }

    function CumulativeFolded<'State, 'T>(step : ('State, 'T) -> 'State, start : 'State, items : 'T[]) : 'State[] {
        mutable states = [start];
        for item in items {
            states += [step(Tail(states), item)];
        }
        Rest(states)
    }

    // Comparisons. Unique drops only the repeats that stand next to each other.
    function Unique<'T>(areEqual : ('T, 'T) -> Bool, items : 'T[]) : 'T[] {
        mutable kept = [];
        for item in items {
            if IsEmpty(kept) or not areEqual(Tail(kept), item) {
                kept += [item];
            }
        }
        kept
    }

    function EqualA<'T>(areEqual : ('T, 'T) -> Bool, left : 'T[], right : 'T[]) : Bool {
        Length(left) == Length(right) and All(areEqual, Zipped(left, right))
    }

    function IsPermutation(order : Int[]) : Bool {
        mutable isSeen = [false, size = Length(order)];
        for place in order {
            if place < 0 or place >= Length(order) or isSeen[place] {
                return false;
            }
            isSeen w/= place <- true;
        }
        true
    }

    function RectangularArrayFact<'T>(rows : 'T[][], message : String) : Unit { Fact(IsRectangularArray(rows), message); }
    function SquareArrayFact<'T>(rows : 'T[][], message : String) : Unit { Fact(IsSquareArray(rows), message); }

    // An operation on each run of so many neighbours, which is told where the run starts.
    operation ApplyToEachWindow<'T>(length : Int, op : (Int, 'T[]) => Unit, targets : 'T[]) : Unit {
        for start in 0..Length(targets) - length { op(start, targets[start..start + length - 1]); }
    }
    operation ApplyToEachWindowA<'T>(length : Int, op : (Int, 'T[]) => Unit is Adj, targets : 'T[]) : Unit is Adj {
        for start in 0..Length(targets) - length { op(start, targets[start..start + length - 1]); }
    }
    operation ApplyToEachWindowC<'T>(length : Int, op : (Int, 'T[]) => Unit is Ctl, targets : 'T[]) : Unit is Ctl {
        for start in 0..Length(targets) - length { op(start, targets[start..start + length - 1]); }
    }
    operation ApplyToEachWindowCA<'T>(length : Int, op : (Int, 'T[]) => Unit is Adj + Ctl, targets : 'T[]) : Unit is Adj + Ctl {
        for start in 0..Length(targets) - length { op(start, targets[start..start + length - 1]); }
    }

    // The names of earlier releases.
    function Zip3<'A, 'B, 'C>(first : 'A[], second : 'B[], third : 'C[]) : ('A, 'B, 'C)[] { Zipped3(first, second, third) }
    function Zip4<'A, 'B, 'C, 'D>(first : 'A[], second : 'B[], third : 'C[], fourth : 'D[]) : ('A, 'B, 'C, 'D)[] { Zipped4(first, second, third, fourth) }
    function Exclude<'T>(indices : Int[], items : 'T[]) : 'T[] { Excluding(indices, items) }
    function Map<'T, 'U>(change : 'T -> 'U, items : 'T[]) : 'U[] { Mapped(change, items) }
    function Filter<'T>(isKept : 'T -> Bool, items : 'T[]) : 'T[] { Filtered(isKept, items) }
    function Reverse<'T>(items : 'T[]) : 'T[] { Reversed(items) }
}
