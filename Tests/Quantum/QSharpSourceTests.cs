namespace ApproxCounting.Tests.Quantum;

public class QSharpSourceTests : Scratch
{
    private const string Both = "operation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj { CCNOT(qs[0], qs[1], flag); }\n";

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("my oracle-v2.QS", Both, "Mark")]
    [InlineData(
        "Grover.qs",
        Both + "@EntryPoint()\noperation Main() : Unit { use q = Qubit(); if M(q) == One { X(q); } }\noperation PrepareUniform() : Unit {}",
        "Grover.Mark"
    )]
    [InlineData("f.qs", "// operation Mark, in a comment\nnamespace My.Oracles { " + Both + " }", "Oracles.Mark")]
    public async Task ReadOracle_FindsTheOperationInAFile(string name, string text, string operation) =>
        Assert.Equal([3, 7], await Measured.MarkedAsync(QSharpSource.ReadOracle(Write(name, text), operation, 3)));

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task ReadOracle_TakesAProjectWithALocalDependency()
    {
        Write("lib/qsharp.json", "{}");
        Write("lib/src/Parts.qs", Both + "export Mark;");
        Write("app/qsharp.json", """{ "dependencies": { "Lib": { "path": "../lib" } } }""");
        Write("app/src/Deep/Helper.qs", "operation Odd(qs : Qubit[], flag : Qubit) : Unit is Adj { CNOT(qs[0], flag); }");
        Write(
            "app/src/Main.qs",
            "operation Oracle(qs : Qubit[], flag : Qubit) : Unit is Adj { Deep.Helper.Odd(qs, flag); Lib.Parts.Mark(qs, flag); }"
        );

        Assert.Equal([1], await Measured.MarkedAsync(QSharpSource.ReadOracle(PathOf("app"), "Oracle", 2)));

        (
            await Tool.RunAsync(
                $"export \"{PathOf("app")}\" --operation Oracle --qubits 2 --r 3 --method sequential --project \"{PathOf("out")}\""
            )
        ).Ended(0);
        Assert.Contains("export Mark", File.ReadAllText(PathOf("out/dependencies/0/src/Parts.qs")));

        Write("app/src/Deep/Helper.qs", "\n\noperation Odd(qs : Qubit[], flag : Qubit) : Unit is Adj { Nope(); }");
        await Measured.RefusesAsync("Helper.qs:3:59: name error", () =>
            Measured.MarkedAsync(QSharpSource.ReadOracle(PathOf("app/qsharp.json"), "Oracle", 2))
        );
    }

    [Theory]
    [InlineData("\noperation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj { X(flag) X(flag) }", "f.qs:2:")]
    [InlineData("\noperation Mark(qs : Qubit[], flag : Qubit) : Int { 1 }", "f.qs:2: Mark must have the type (Qubit[], Qubit) => Unit")]
    [InlineData("operation Mark(qs : Qubit[], flag : Qubit) : Unit { if M(qs[0]) == One { X(flag); } }", "measure")]
    [InlineData("operation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj { let m = M(qs[0]); }", "measures")]
    [InlineData("operation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj { body ... { let m = M(qs[0]); } adjoint self; }", "measures")]
    [InlineData("\n\noperation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj { CNOT(qs[5], flag); }", "f.qs:3:")]
    [InlineData(
        "\noperation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj { Std.Diagnostics.Fact(Length(qs) == 4, \"need 4\"); }",
        "f.qs:2: runtime error: program failed: need 4"
    )]
    [InlineData("\n\noperation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj { ApplyControlledOnInt(9, X, qs, flag); }", "f.qs:3:")]
    [InlineData("operation Other() : Unit { }", "there is no operation 'Mark'; it declares Other")]
    [InlineData("namespace A { " + Both + " } namespace B { " + Both + " }", "could be any of A.Mark, B.Mark")]
    public Task Oracle_WithAFaultIsRefusedAtItsPlace(string text, string cause) =>
        Measured.RefusesAsync(cause, async () => await Measured.MarkedAsync(QSharpSource.ReadOracle(Write("f.qs", text), "Mark", 2)));

    [Fact]
    public void Operation_IsOneExpression() =>
        Measured.Refuses("syntax error", () => QSharpSource.ReadOracle(Write("f.qs", Both), "Mark(items, flag); fail \"x\"; Mark", 2));

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("body ... { while true { } } adjoint self;", "still being unrolled")]
    [InlineData("for _ in 0..1000000000000 { X(flag); }", "still being unrolled")]
    [InlineData("X(flag); Mark(qs, flag);", "without bound")]
    [InlineData("let all = [0, size = 100000000];", "without bound")]
    public async Task Oracle_WithoutEndIsRefusedAndTheNextCompiles(string body, string cause)
    {
        var path = Write("f.qs", $"operation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj {{ {body} }}");

        // The clock runs only for the loops, which only the limit on time ends.
        await Measured.RefusesAsync(cause, async () =>
        {
            if (cause == "still being unrolled")
                TestClock.NewStarter().Invoke();
            await Measured.MarkedAsync(QSharpSource.ReadOracle(path, "Mark", 2, TimeSpan.FromSeconds(2)));
        });
        Assert.Equal([3], await Measured.MarkedAsync(QSharpSource.ReadOracle(Write("f.qs", Both), "Mark", 2)));
    }

    [Fact]
    public Task Oracle_WithDeepBracketsIsRefused() =>
        Measured.RefusesAsync("f.qs", () =>
            Measured.MarkedAsync(
                QSharpSource.ReadOracle(
                    Write(
                        "f.qs",
                        $"operation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj {{ let x = {new string('(', 100_000)}1{new string(')', 100_000)}; }}"
                    ),
                    "Mark",
                    2
                )
            )
        );

    [Fact]
    public void Source_WithEndlessStringsIsReadOnce() =>
        Measured.Refuses("none is declared", () =>
            QSharpSource.ReadOracle(Write("f.qs", string.Concat(Enumerable.Repeat("\"\\", 500_000))), "Mark", 2)
        );

    [Fact]
    public void Project_WithARemoteOrCircularDependencyIsRefused()
    {
        Write("src/Main.qs", Both);
        Write("qsharp.json", """{ "dependencies": { "Far": { "github": { } } } }""");
        Measured.Refuses("nothing is downloaded", () => QSharpSource.ReadOracle(Folder, "Mark", 2));
        Write("qsharp.json", """{ "dependencies": { "Me": { "path": "." } } }""");
        Measured.Refuses("circular", () => QSharpSource.ReadOracle(Folder, "Mark", 2));
    }
}
