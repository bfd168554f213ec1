namespace ApproxCounting.Tests.Quantum;

/// <summary>Q# that is not a plain oracle declared Adj: phase oracles, other shapes, and code for the classic QDK.</summary>
public class QSharpFormTests : Scratch
{
    private const string Shapes = """
        operation Multiples(step : Int, qs : Qubit[], flag : Qubit) : Unit is Adj { for v in 0..step..15 { ApplyControlledOnInt(v, X, qs, flag); } }
        operation Equal(flag : Qubit, left : Qubit[], right : Qubit[]) : Unit {
            within { for i in 0..Length(left) - 1 { CNOT(left[i], right[i]); } } apply { ApplyControlledOnInt(0, X, right, flag); }
        }
        operation Negate(value : Int, qs : Qubit[]) : Unit { within { ApplyXorInPlace(15 - value, qs); } apply { Controlled R1(qs[1...], (Std.Math.PI(), qs[0])); } }
        operation Odd(qs : Qubit[]) : Unit { R1(Std.Math.PI(), qs[0]); }
        operation Even(qs : Qubit[]) : Unit is Adj + Ctl { X(qs[0]); Z(qs[0]); X(qs[0]); }
        operation Plain(qs : Qubit[], flag : Qubit) : Unit { CCNOT(qs[0], qs[3], flag); CNOT(qs[3], flag); }
        """;

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("Multiples(5, _, _)", new[] { 0, 5, 10, 15 })]
    [InlineData("(items, flag) => Equal(flag, items[0..1], items[2..3])", new[] { 0, 5, 10, 15 })]
    [InlineData("Negate(0, _)", new[] { 0 })]
    [InlineData("Odd", new[] { 1, 3, 5, 7, 9, 11, 13, 15 })]
    [InlineData("Even", new[] { 0, 2, 4, 6, 8, 10, 12, 14 })]
    [InlineData("Plain", new[] { 8, 10, 12, 14 })]
    public async Task Operation_OfAnyShapeMarksItsItems(string operation, int[] marked) =>
        Assert.Equal(marked, await Measured.MarkedAsync(QSharpSource.ReadOracle(Write("Shapes.qs", Shapes), operation, 4)));

    [Theory]
    [InlineData("Multiples", "Try --operation \"Multiples(step, _, _)\", with a value in place of step")]
    [InlineData("Equal", "Try --operation \"(items, flag) => Equal(flag, items[0..1], items[2..3])\"")]
    [InlineData("Negate", "Try --operation \"Negate(value, _)\"")]
    [InlineData("Multiples(true, _, _)", "must have the type")]
    [InlineData("Nope(1, _, _)", "`Nope` not found")]
    public void Operation_ThatDoesNotFitIsShownTheWay(string operation, string advice) =>
        Measured.Refuses(advice, () => QSharpSource.ReadOracle(Write("Shapes.qs", Shapes), operation, 4));

    // The pinned compiler's own Std gets this wrong from two controls on.
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public async Task ControlledR1_IsCompiledWithItsWholePhase(int qubits)
    {
        var path = Write(
            "f.qs",
            "operation P(qs : Qubit[]) : Unit is Adj { within { ApplyToEachA(H, qs); } apply { Controlled R1(qs[1...], (2.0, qs[0])); } }"
        );
        var zeros = string.Join(',', Enumerable.Range(0, qubits).Select(qubit => $"{qubit}=0"));

        var expected = (1 + (OpenQasmTests.Turn(2) - 1) / (1 << qubits)).Magnitude;
        Assert.Equal(expected, await Measured.ValueAsync(QSharpSource.ReadUnitary(path, "P", qubits, zeros)), 1e-12);
    }

    [Fact]
    public async Task Preparation_MayBeAnExpressionWithoutAnAdjoint()
    {
        var path = Write(
            "f.qs",
            "operation Turn(angle : Double, qs : Qubit[]) : Unit { use work = Qubit(); Ry(angle, work); CNOT(work, qs[0]); }"
        );

        Assert.Equal(
            Math.Sin(Math.PI / 8),
            await Measured.ValueAsync(QSharpSource.ReadUnitary(path, "Turn(PI() / 4.0, _)", 1, "0=1")),
            1e-12
        );
    }

    [Theory]
    [InlineData(
        "let n = LittleEndian(qs); (ControlledOnInt(2, X))(n!, flag); (ControlledOnBitString([true, true, false], X))(qs, flag);",
        new[] { 2, 3 }
    )]
    [InlineData(
        "using (w = Qubit()) {\n for (i in 0..0) { CCNOT(qs[i], qs[1], w); } if (true && !false) { CNOT(w, flag); } CCNOT(qs[0], qs[1], w); AssertAllZero([w]); }",
        new[] { 3, 7 }
    )]
    [InlineData(
        "using (c = Qubit[3]) { within { ApplyXorInPlace(5, LittleEndian(c)); } apply { CompareGTI(LittleEndian(qs), LittleEndian(c), flag); } }",
        new[] { 6, 7 }
    )]
    [InlineData(
        "within { IncrementByInteger(-1, LittleEndian(qs)); } apply { Microsoft.Quantum.Canon.ControlledOnBitString(new Bool[3], X)(qs, flag); }",
        new[] { 1 }
    )]
    [InlineData("let mark = ControlledOnInt((1 + 1) * 3, X); mark(qs, flag);", new[] { 6 })]
    [InlineData("for (a, b) in Zip(qs[0..0], [1]) { ApplyIfCA(PowI(b, 2) == 1, CNOT(a, _), flag); }", new[] { 1, 3, 5, 7 })]
    public async Task Classic_CommonNamesAndSyntaxWork(string body, int[] marked) =>
        Assert.Equal(marked, await Measured.MarkedAsync(Classic(body)));

    [Theory]
    [InlineData(
        "\nPrepareArbitraryStateD([1.0], LittleEndian(qs));",
        @"f.qs:4:.*of the classic QDK: today, write Std.StatePreparation.PreparePureStateD"
    )]
    [InlineData("ApplyCCNOTChain(qs);", "if ApplyCCNOTChain is of the classic QDK")]
    public async Task Classic_AnythingElseIsCalledThat(string body, string hint) =>
        Assert.Matches(hint, (await Assert.ThrowsAnyAsync<InputException>(async () => await Measured.MarkedAsync(Classic(body)))).Message);

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Classic_ProjectIsRead_WithoutWhatItsOracleDoesNotUse()
    {
        Write("old/Old.csproj", "<Project />");
        Write("old/Helper.qs", "namespace Old { operation Both(qs : Qubit[], flag : Qubit) : Unit is Adj { CCNOT(qs[0], qs[1], flag); } }");
        Write(
            "old/Main.qs",
            "namespace Old { open Microsoft.Quantum.Oracles;\n/// A driver.\n@EntryPoint()\noperation Run() : Unit { AmpAmpByOracle($\"{1}\"); }\n"
                + "operation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj { Both(qs, flag); } }"
        );

        Assert.Equal([3], await Measured.MarkedAsync(QSharpSource.ReadOracle(PathOf("old"), "Mark", 2)));
    }

    // Journals know a problem by its code.
    [Fact]
    public void Classic_LeavesCodeThatCompilesTodayAlone()
    {
        const string Text = """
            namespace A { open Microsoft.Quantum.Canon; // using (q = Qubit()) { ControlledOnInt
                operation MultiX(qs : Qubit[]) : Unit is Adj { Message("a && b"); for (i, j) in Std.Arrays.Zipped([1 &&& 1], [2]) { ApplyXorInPlace(i, qs); } }
            }
            """;

        var problem = QSharpSource.ReadUnitary(Write("f.qs", Text), "MultiX", 1, "0=1");

        Assert.Equal((Text, 0), (Assert.Single(problem.User!.Package.Sources).Text, problem.Warnings.Count));
    }

    private Problem Classic(string body) =>
        QSharpSource.ReadOracle(
            Write(
                "f.qs",
                $"namespace Old {{\nopen Microsoft.Quantum.Arithmetic; open Microsoft.Quantum.Oracles; open Microsoft.Quantum.Canon;\noperation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj {{ {body} }} }}"
            ),
            "Mark",
            3
        );
}
