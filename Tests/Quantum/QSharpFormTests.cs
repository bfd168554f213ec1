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

    [Fact]
    public async Task PhaseOracle_TakesItsSignFromAnUnmarkedItem()
    {
        var file = new QSharpFile(Write("Shapes.qs", Shapes), "Even", 2) { UnmarkedItem = 2 };

        Assert.Equal([1, 3], await Measured.MarkedAsync(file.ReadOracle()));
    }

    [Fact]
    public async Task DrawnCircuit_IsCompiledWithItsProjectIfItIsCalled()
    {
        const string Turn = """{ "kind": "unitary", "gate": "Ry", "args": ["π / 3"], "targets": [{ "qubit": 0 }] }""";
        const string Circuit = $$"""{ "qubits": [{ "id": 0 }], "componentGrid": [{ "components": [{{Turn}}] }] }""";
        Write("p/qsharp.json", "{}");
        Write("p/src/Tilt.qsc", $$"""{ "version": 1, "circuits": [{{Circuit}}] }""");
        Write("p/src/Sketch.qsc", "not yet");
        Write("p/src/Main.qs", "operation Prepare(qs : Qubit[]) : Unit is Adj { Tilt.Tilt(qs); }");

        Assert.Equal(0.5, await Measured.ValueAsync(QSharpSource.ReadUnitary(PathOf("p"), "Prepare", 1, "0=1")), 1e-12);
        Measured.Refuses(".qsc: this is not a circuit", () => QSharpSource.ReadUnitary(PathOf("p"), "Sketch", 1, "0=1"));
    }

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
    [InlineData("let a = [1; 4]; for (v in a) { (ControlledOnInt(v, X))(qs, flag); }", new[] { 1, 4 })]
    [InlineData("let mark = ControlledOnInt((1 + 1) * 3, X); mark(qs, flag);", new[] { 6 })]
    [InlineData("for (a, b) in Zip(qs[0..0], [1]) { ApplyIfCA(PowI(b, 2) == 1, CNOT(a, _), flag); }", new[] { 1, 3, 5, 7 })]
    public async Task Classic_CommonNamesAndSyntaxWork(string body, int[] marked) =>
        Assert.Equal(marked, await Measured.MarkedAsync(Classic(body)));

    // Each marks the items that the arithmetic turns into 1, or whose carry it sets.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("IncrementByModularInteger(3, 5, n);", new[] { 3 })]
    [InlineData("MultiplyByModularInteger(3, 7, n);", new[] { 5 })]
    [InlineData("ApplyPhaseLEOperationOnLECA(IncrementPhaseByInteger(3, _), n);", new[] { 6 })]
    [InlineData("MultiplyAndAddByModularInteger(2, 3, LittleEndian(qs[2..2]), LittleEndian(qs[0..1])); X(qs[2]);", new[] { 6 })]
    [InlineData("RippleCarryAdderTTK(LittleEndian([qs[0]]), LittleEndian([qs[1]]), qs[2]);", new[] { 7 })]
    [InlineData("MultiplyI(LittleEndian([qs[0]]), LittleEndian([w[0]]), LittleEndian(qs[1..2]));", new[] { 7 })]
    public async Task Classic_ArithmeticWorks(string step, int[] marked)
    {
        var body = $"let n = LittleEndian(qs); use w = Qubit[1]; within {{ X(w[0]); {step} }} apply {{ ControlledOnInt(1, X)(qs, flag); }}";

        Assert.Equal(marked, await Measured.MarkedAsync(Classic(body)));
    }

    [Fact]
    public async Task Classic_SpecialisationsOf2018Work()
    {
        const string Text = """
            namespace Old { open Microsoft.Quantum.Primitive;
                operation Flip (q : Qubit) : () { body { X(q); } adjoint { X(q); } controlled (cs) { (Controlled X)(cs, q); } controlled adjoint self }
                operation Under (op : (Qubit => () : Adjoint, Controlled), qs : Qubit[], q : Qubit) : () { body { (Controlled op)(qs, q); } adjoint auto }
                operation Mark (qs : Qubit[], flag : Qubit) : () { body { Under(Flip, [qs[0]; qs[1]], flag); } }
                operation Other (q : Qubit) : () { body { X(q); } adjoint auto }
            }
            """;

        Assert.Equal([3], await Measured.MarkedAsync(QSharpSource.ReadOracle(Write("f.qs", Text), "Mark", 2)));
    }

    [Fact]
    public async Task Classic_NameOfADependencyWins()
    {
        Write("p/qsharp.json", """{"dependencies":{"Lib":{"path":"lib"}}}""");
        Write("p/lib/qsharp.json", "{}");
        Write("p/lib/src/Parts.qs", "export MultiX; operation MultiX(qs : Qubit[]) : Unit is Adj { CCNOT(qs[0], qs[1], qs[2]); }");
        Write(
            "p/src/Main.qs",
            "namespace A { import Lib.Parts.*; operation Mark(qs : Qubit[], f : Qubit) : Unit is Adj { if (true && true) { MultiX(qs + [f]); } } }"
        );

        Assert.Equal([3], await Measured.MarkedAsync(QSharpSource.ReadOracle(PathOf("p"), "Mark", 2)));
    }

    [Fact]
    public async Task WorkRegister_IsAllocatedByTheSuggestedExpression()
    {
        var path = Write(
            "f.qs",
            "operation Mark(qs : Qubit[], ancillas : Qubit[], target : Qubit, temp : Qubit) : Unit is Adj "
                + "{ within { CCNOT(qs[0], qs[1], ancillas[0]); CNOT(ancillas[0], temp); } apply { CNOT(temp, target); } }"
        );

        var suggested = Assert.ThrowsAny<InputException>(() => QSharpSource.ReadOracle(path, "Mark", 2)).Message.Split('"')[1];

        Assert.Equal([3], await Measured.MarkedAsync(QSharpSource.ReadOracle(path, suggested, 2)));
    }

    // The comparison is one whose AND gates measure in the interpreter's own profile.
    [Fact]
    public async Task NestedLoops_AreInterpretedWithEveryDigitOfTheirAngles()
    {
        var loops = string.Concat(Enumerable.Repeat("for _ in 0..0 { ", 7));
        string Nested(string body) => Write("f.qs", $"operation P(qs : Qubit[]) : Unit {{ {loops}{body}{new string('}', 7)} }}");
        var path = Nested("Message(\"a\"); Ry(0.123456789012, qs[1]); X(qs[2]); Std.Arithmetic.ApplyIfLessL(X, 4L, qs[0..2], qs[3]);");

        Assert.Equal(Math.Sin(0.123456789012 / 2), await Measured.ValueAsync(QSharpSource.ReadUnitary(path, "P", 4, "3=1")), 1e-13);
        Measured.Refuses("measures, resets or relabels", () => QSharpSource.ReadUnitary(Nested("Reset(qs[0]);"), "P", 1, "0=1"));
    }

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
