namespace ApproxCounting.Tests.Cli;

/// <summary>What students change and look at: constants, a copy of the Q#, and the state.</summary>
public class StudyTests : Scratch
{
    private const string Items = "--items 16 --marked 3,10-11";
    private const string Model = "count --items 1024 --true-count 37 --seed 1";

    [Theory]
    [InlineData("growth=1.2")]
    [InlineData("search-shots=100")]
    [InlineData("search-threshold=90%")]
    [InlineData("refine-shots=50")]
    [InlineData("refine-threshold=0.5")]
    [InlineData("shrink=0.8")]
    [InlineData("padding=0.01")]
    public async Task Constant_ChangesTheRunAndGivesUpTheProof(string constant)
    {
        var (paper, changed) = (
            await Tool.RunAsync($"{Model} --json"),
            (await Tool.RunAsync($"{Model} --json --constant {constant}")).Ended(0)
        );

        Assert.NotEqual(paper["queries"], changed["queries"]);
        Assert.False(changed.Json.GetProperty("proved").GetBoolean());
        Assert.Equal(constant.Split('=')[0], Assert.Single(changed.Json.GetProperty("constants").EnumerateObject()).Name);
        Assert.Contains("(not proved with these constants)", (await Tool.RunAsync($"{Model} --constant {constant}")).Out);
    }

    [Fact]
    public async Task Constant_AtThePapersValueChangesNothing() =>
        Assert.Equal(
            (await Tool.RunAsync(Model)).Out,
            (await Tool.RunAsync($"{Model} --constant growth=1.05 --constant search-threshold=95%")).Out
        );

    [Theory]
    [InlineData(Model + " --constant growth", "is not NAME=VALUE")]
    [InlineData(Model + " --constant growth=1", "must lie between 1.001 and")]
    [InlineData(Model + " --constant padding=1e6", "the factor on sin θ")]
    [InlineData(Model + " --constant shrink=0.5 --constant shrink=0.6", "two values")]
    [InlineData(Model + " --constant growth=2 --method iqae", "--constant needs --method aaronson-rall")]
    [InlineData(Model + " --qsharp QSharp", "--qsharp needs --backend statevector, qdk, azure or external")]
    [InlineData("export --expression a --r 3 --constant growth=2", "only padding")]
    [InlineData("count --expression a --qsharp nowhere", "not a copy of the Q# library")]
    [InlineData("show --expression a --r 4", "must be odd")]
    [InlineData("show --expression a --r 7 --method bhmt", "estimates a phase")]
    [InlineData("show --items 2^30 --marked 1", "up to 24 qubits")]
    [InlineData("show --items 2^11 --marked 1 --report steps.html", "up to 10 qubits")]
    public async Task BadRequest_IsRefused(string arguments, string cause) => (await Tool.RunAsync(arguments)).Refused(cause);

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("Grover.qs", "FewQubits, register);", "FewQubits, register[1...]);", "the diffusion is broken")]
    [InlineData("Grover.qs", "Controlled oracle(padding, items);", "Controlled oracle(padding, items[...-1...]);", "the oracle is broken")]
    [InlineData("Literals.qs", "literal < 0", "literal < -1", "the oracle is broken")]
    [InlineData("Networks.qs", "if network.IsNegated {", "X(items[0]); if network.IsNegated {", "the oracle is broken: it ")]
    [InlineData("Preparations.qs", "H(qubit);", "Ry(1.0, qubit);", "the preparation is broken")]
    [InlineData(
        "Grover.qs",
        "FlipIfMarked(oracle, items, flag);",
        "FlipIfMarked(oracle, items, flag); X(flag);",
        "the measurement is broken"
    )]
    [InlineData("Grover.qs", "1..(r - 1) / 2", "1..r", "the toss is broken")]
    [InlineData("Grover.qs", "1..(r - 1) / 2", "1..Std.Math.MinI(2, (r - 1) / 2)", "the toss is edited")]
    [InlineData("CheapGates.qs", "CCNOT(first, second, third);", "ApplyAnd(first, second, third);", "the oracle is broken")]
    public async Task BrokenCopy_IsNamedAndRunsOnlyWithoutAGuarantee(string file, string right, string wrong, string defect)
    {
        var command =
            $"count {Items} --qsharp \"{EditedLibrary(file, right, wrong)}\" --method classical --absolute --epsilon 1 --seed 1 --json";

        (await Tool.RunAsync(command)).Refused(defect);
        var run = (await Tool.RunAsync($"{command} --no-fast-forward")).Ended(0);
        Assert.False(run.Json.GetProperty("proved").GetBoolean());
        Assert.Contains(defect, run.Json.GetProperty("caveat").GetString());
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("FewQubits, register);", "FewQubits, register[1...]);")]
    [InlineData("1..(r - 1) / 2", "1..r")]
    [InlineData("1..(r - 1) / 2", "1..Std.Math.MinI(2, (r - 1) / 2)")]
    [InlineData(
        "    ApplyDiffusion(layout, prepare, register);",
        "    use dirty = Qubit(); CNOT(register[0], dirty); ApplyDiffusion(layout, prepare, register);"
    )]
    public async Task BrokenCopy_DoesWhatItsWholeCircuitDoes(string right, string wrong)
    {
        const long Shots = 1_000_000_000_000;
        var (problem, options) = (
            MarkedItems.Parse(8, "1,4-5"),
            new CircuitOptions { Library = QSharpLibrary.Read(EditedLibrary("Grover.qs", right, wrong)) }
        );
        await using var coin = await new StateVectorBackend { Circuits = options, FastForward = false }.CoinAsync(problem, seed: 1);

        // Ten standard errors.
        var exact = PlainSimulator.Outcomes(await coin.Circuits.TossAsync(9)).GetValueOrDefault("1");
        Assert.Equal(exact, (double)(await coin.TossAsync(9, Shots)).Marked / Shots, 5e-6);
        Assert.NotNull(coin.Defect);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task BrokenCopy_IsKeptFromOtherBackendsAndFromPhaseEstimation()
    {
        var command = $"count {Items} --qsharp \"{EditedLibrary("PhaseEstimation.qs", "Z(control);", "")}\"";

        (await Tool.RunAsync($"{command} --method bhmt --backend qdk")).Refused("the phase estimation is broken");
        (await Tool.RunAsync($"{command} --method bhmt")).Refused("the phase estimation is broken");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task BrokenCopy_IsNamedIfOnlyTheTargetsNarrowCircuitIs()
    {
        var copy = EditedLibrary("Products.qs", "X(qubits[pair]);", "");

        var run = await Tool.RunAsync($"resources --items 64 --marked 5 --method sequential --qsharp \"{copy}\" --target ionq.qpu.aria-1");

        Assert.Contains("is broken", run.Ended(0).Error);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task SoundCopy_IsWhatRunsAndKeepsTheGuarantee()
    {
        var copy = $"--qsharp \"{EditedLibrary("Preparations.qs", "H(qubit);", "Ry(Std.Math.PI() / 2.0, qubit);")}\"";

        var run = (await Tool.RunAsync($"count {Items} {copy} --method sequential --exact --seed 1 --json")).Ended(0);

        Assert.Equal((3, true), (run["estimate"], run.Json.GetProperty("proved").GetBoolean()));
        Assert.Contains("the Q# is edited", run.Json.GetProperty("caveat").GetString());
        Assert.Contains(
            "qis__ry__body(double 1.57",
            (await Tool.RunAsync($"export {Items} {copy} --method sequential --r 1")).Ended(0).Out
        );
    }

    [Theory]
    [InlineData("prepare(items);", "prepare(items) oops", "Grover.qs:")]
    [InlineData("NegateWhereTrue", "NegateOther", "must keep their names")]
    public async Task Copy_ThatDoesNotCompileIsRefusedAtItsPlace(string right, string wrong, string cause)
    {
        var copy = EditedLibrary(right == "NegateWhereTrue" ? "Networks.qs" : "Grover.qs", right, wrong);

        (await Tool.RunAsync($"count {Items} --qsharp \"{copy}\"")).Refused(cause);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("count", "--qubits 2 --seed 1")]
    [InlineData("count", "--qubits 2 --method sequential --backend qdk --exact")]
    [InlineData("export", "--qubits 2 --r 5")]
    [InlineData("count", "--qubits 18 --seed 1")]
    public async Task Messages_OfAUsersOperationAppearOnceOnStderr(string command, string options)
    {
        var path = Write(
            "f.qs",
            """operation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj { Message("hello"); CCNOT(qs[0], qs[1], flag); Std.Diagnostics.DumpMachine(); }"""
        );

        var run = (await Tool.RunAsync($"{command} \"{path}\" --operation Mark {options}")).Ended(0);

        Assert.Single(run.Error.Split('\n'), line => line == "hello");
        Assert.Single(run.Error.Split('\n'), line => line.StartsWith("|000", StringComparison.Ordinal));
        Assert.DoesNotContain("hello", run.Out);
    }

    [Theory]
    [InlineData(Items, 3 / 16.0)]
    [InlineData("--items 4 --marked 0-3", 1)]
    [InlineData("--expression false", 0)]
    [InlineData("--expression a --method aaronson-rall --constant padding=0.1", 0.005)]
    public async Task Show_FollowsTheRotation(string problem, double probability)
    {
        var steps = (await Tool.RunAsync($"show {problem} --r 21 --json")).Ended(0).Json.GetProperty("steps").EnumerateArray().ToList();

        Assert.Equal(11, steps.Count);
        Assert.All(steps, step =>
        {
            var angle = step.GetProperty("r").GetDouble() * Math.Asin(Math.Sqrt(probability));
            Assert.Equal(angle, step.GetProperty("angle").GetDouble(), 1e-9);
            Assert.Equal(Math.Sin(angle), step.GetProperty("marked")[0].GetDouble(), 1e-9);
            Assert.Equal(Math.Cos(angle), step.GetProperty("unmarked")[0].GetDouble(), 1e-9);
            Assert.Equal(Math.Pow(Math.Sin(angle), 2), step.GetProperty("headsProbability").GetDouble(), 1e-9);
        });
    }

    [Fact]
    public async Task Show_DrawsEachGateOnItsWires() =>
        Assert.StartsWith(
            "Preparation, 3 gates\n  item 0  ─H─●─────────\n  item 1  ───⊕─Ry(0.5)─\n",
            (await Tool.RunAsync($"show \"{Write("u.qasm", "qubit[2] q; h q[0]; cx q[0], q[1]; ry(0.5) q[1];")}\" --flag 1=1")).Ended(0).Out
        );
}
