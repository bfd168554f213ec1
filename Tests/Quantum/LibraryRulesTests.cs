namespace ApproxCounting.Tests.Quantum;

/// <summary>What follows from an edit depends on the names that the code uses, and not on its comments or strings.</summary>
public class LibraryRulesTests : Scratch
{
    private const string Diffusion = "ApplyDiffusion(layout, prepare, register);";
    private const string LastGate = "FlipIfAllUpToPhase(true, [flag] + padding, heads);";

    [Theory]
    [InlineData("Grover.qs", Diffusion, "", false)]
    [InlineData("Grover.qs", "export Toss,", "import Std.Diagnostics.*; export Toss,", false)]
    [InlineData("Grover.qs", Diffusion, "Message(\"no CheapGates here\");", false)]
    [InlineData("Grover.qs", Diffusion, "FlipIfAllUpToPhase(true, register[1...], register[0]);", true)]
    [InlineData("Grover.qs", "Products.FlipIfAllUpToPhase,", "Products.FlipIfAllUpToPhase as Flip,", true)]
    [InlineData("Grover.qs", LastGate, $"{LastGate} {LastGate}", true)]
    [InlineData("Preparations.qs", "H(qubit);", "H(qubit); X(qubit);", false)]
    [InlineData("CheapGates.qs", "CCNOT(first, second, third);", "", true)]
    public void Edit_KeepsTheCheapGates_IfItMayLeaveAPhase(string file, string right, string wrong, bool keeps) =>
        Assert.Equal(keeps, QSharpLibrary.Read(EditedLibrary(file, right, wrong)).Rules.KeepsCheapGates);

    [Theory]
    [InlineData("ResetAll(register);", "Message($\"{r}\"); ResetAll(register);", false, true)]
    [InlineData("ResetAll(register);", "let note = \"Message\"; ResetAll(register);", true, false)]
    [InlineData(Diffusion, "", false, false)]
    public void Edit_ChangesTheToss_UnlessItOnlyPrints(string right, string wrong, bool editsToss, bool prints)
    {
        var rules = QSharpLibrary.Read(EditedLibrary("Grover.qs", right, wrong)).Rules;

        Assert.Equal((true, editsToss, prints), (rules.NeedsCheck, rules.EditsToss, rules.Prints));
    }

    [Fact]
    public async Task ExampleOfToss_AlwaysLandsHeads()
    {
        var comment = PlainGrover.BuiltIn(PlainGrover.GroverFile).Text.Split("```")[1];
        var example = comment["qsharp".Length..].Replace("///", "");
        var imports = "import ApproxCounting.Grover.*, ApproxCounting.Layouts.*;";
        var entry = new SourceFile(ProjectFiles.EntryFile, $"{imports} operation Run() : Result {{ {example} heads }}");
        var program = new QSharpProgram(Package.Empty with { Sources = [entry, .. PlainGrover.Sources] });

        var shots = await program.SimulateAsync(ProjectFiles.EntryCall, 20, default);

        Assert.Equal(Enumerable.Repeat("One", 20), shots.Select(shot => shot.GetProperty("result").GetString()));
    }
}
