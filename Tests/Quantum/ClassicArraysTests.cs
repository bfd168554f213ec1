namespace ApproxCounting.Tests.Quantum;

/// <summary>The stand-ins for Microsoft.Quantum.Arrays of the classic QDK.</summary>
public class ClassicArraysTests : Scratch
{
    private static readonly string[] Truths =
    [
        "ElementAt(1, [4, 5]) == 5",
        "ElementsAt(0..2..2, [4, 5, 6]) == [4, 6]",
        "Mapped(LookupFunction([4, 5]), [1, 0]) == [5, 4]",
        "Zipped3([1, 2], [3, 4, 0], [5, 6]) == [(1, 3, 5), (2, 4, 6)]",
        "Zip3([1], [2], [true]) == [(1, 2, true)]",
        "Microsoft.Quantum.Arrays.Zipped4([1, 0], [2], [3], [4]) == [(1, 2, 3, 4)]",
        "Zip4([1], [2], [3], [4]) == [(1, 2, 3, 4)]",
        "TupleArrayAsNestedArray([(1, 2), (3, 4)]) == [[1, 2], [3, 4]]",
        "Prefixes([7, 8]) == [[7], [7, 8]]",
        "CumulativeFolded(MaxI, 2, [1, 5, 3]) == [2, 5, 5]",
        "Unique(EqualI, [1, 1, 2, 1]) == [1, 2, 1]",
        "EqualA(EqualI, [1, 2], [1, 2]) and not EqualA(EqualI, [1, 2], [1]) and not EqualA(EqualI, [1], [2])",
        "Mapped(IsPermutation, [[1, 2, 0], [0, 0], [1, 2]]) == [true, false, false]",
        "Exclude([1], [4, 5, 6]) == [4, 6]",
        "Reverse(Map(AbsI, Filter(EqualI(-1, _), [-1, 2])) + [3]) == [3, 1]",
    ];

    [Fact]
    public async Task Functions_GiveTheirValues()
    {
        var marks = Truths.Select((truth, item) => $"if {truth} {{ ApplyControlledOnInt({item}, X, qs, flag); }}\n");
        var body = $"RectangularArrayFact([[1, 2]], \"\"); SquareArrayFact([[1]], \"\"); {string.Concat(marks)}";

        Assert.Equal(Enumerable.Range(0, Truths.Length), await Measured.MarkedAsync(Classic(body)));
    }

    [Fact]
    public async Task ApplyToEachWindow_VisitsEachRunOfNeighbours()
    {
        var problem = Classic("ApplyToEachWindowCA(3, MarkFromStart(_, _, flag), qs);");

        // The windows are the bits 0 to 2, which must hold 0, and the bits 1 to 3, which must hold 1.
        Assert.Equal([0, 2, 3, 8], await Measured.MarkedAsync(problem));
    }

    [Fact]
    public void Name_ThatIsAVariable_IsLeftAlone()
    {
        var problem = Classic("let (Map, b) = (qs[0], 1); for Filter in qs { CNOT(Filter, flag); } CNOT(Map, flag);");

        Assert.Null(problem.User!.Translation);
    }

    private Problem Classic(string body)
    {
        var text = $$"""
            namespace Old {
                open Microsoft.Quantum.Arrays;
                open Microsoft.Quantum.Math;
                operation MarkFromStart(start : Int, window : Qubit[], flag : Qubit) : Unit is Adj + Ctl {
                    ApplyControlledOnInt(start, X, window, flag);
                }
                operation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj { {{body}} }
            }
            """;
        return QSharpSource.ReadOracle(Write("f.qs", text), "Mark", 4);
    }
}
