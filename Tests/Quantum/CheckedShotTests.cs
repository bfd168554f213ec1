namespace ApproxCounting.Tests.Quantum;

public class CheckedShotTests
{
    private static readonly Target Device = Target.Of("quantinuum.qpu.h2-1");

    [Theory]
    [InlineData("register")]
    [InlineData("last query")]
    [InlineData("one qubit")]
    public async Task WorkQubits_AreThoseThatDidTheWork_AndReadZeroWithoutAFault(string form)
    {
        var isMean = form == "one qubit";
        var problem = isMean ? new VariableModel(["x ~ uniform(0, 7) on 8 points"]).ReadValue("x*x").Mean() : MarkedItems.Parse(32, "3,10-11");
        var circuits = Device.Fit(new CoinCircuits(problem, 1, new CircuitOptions { MeasuresHeads = form == "last query" }));
        var plain = await circuits.ShotAsync(3);
        var shot = new CheckedShot(circuits, CheckedShot.WorkQubitsIn(plain.Size, circuits));

        var circuit = await shot.CompileAsync(3, default);

        var work = circuit.Outputs.Skip(circuits.ResultsPerShot).ToList();
        Assert.Equal(Enumerable.Range(plain.Size.Qubits - shot.WorkQubits, shot.WorkQubits), work);
        Assert.NotEmpty(work);
        Assert.True(form == "last query" || circuit.Size.EntanglingGates == plain.Size.EntanglingGates);
        Assert.Equal(
            Math.Pow(Math.Sin(3 * Math.Asin(Math.Sqrt(isMean ? 17.5 / 49 : 3 / 32.0))), 2),
            ShareOf(circuit, shot, tally => tally.Marked),
            1e-9
        );
        Assert.Equal(0, ShareOf(circuit, shot, tally => tally.Caught), 1e-9);

        var spoilt = Circuit.Measuring([.. circuit.Unitary, new Gate("x", [work[^1]])], [.. circuit.Outputs]);
        Assert.Equal(1, ShareOf(spoilt, shot, tally => tally.Caught - tally.Marked), 1e-9);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public Task RandomProblems_AreNeverCaughtWithoutAFault() =>
        CsCheck.Gen.OneOf(RandomProblems.Formulas, RandomProblems.Lists, RandomProblems.Expressions).CheckAsync(12, async solved =>
        {
            var circuits = Device.Fit(new CoinCircuits(solved.Problem));
            var shot = new CheckedShot(circuits, Math.Max(1, CheckedShot.WorkQubitsIn((await circuits.ShotAsync(3)).Size, circuits)));
            var circuit = await shot.CompileAsync(3, default);

            Assert.Equal(0, ShareOf(circuit, shot, tally => tally.Caught), 1e-9);
            Assert.Equal(
                Math.Pow(Math.Sin(3 * Math.Asin(Math.Sqrt(solved.Probability))), 2),
                ShareOf(circuit, shot, tally => tally.Marked),
                1e-6
            );
        });

    [Theory]
    [InlineData("one=1e-4,two=3e-3,readout=3e-3", "", true)]
    [InlineData("one=0,two=1e-4,readout=0.01", "", false)]
    [InlineData("one=1e-4,two=3e-3,readout=3e-3", " --max-depth 0", false)]
    public async Task Rehearsal_ChecksOnlyWhereThatHelps(string rates, string options, bool isChecked)
    {
        var run = (
            await Tool.RunAsync($"count --items 16 --marked 3,10-11 --exact --method robust --noise {rates} --seed 1{options}")
        ).Ended(0);

        Assert.Equal(isChecked, run.Out.Contains("a work qubit showed a fault"));
        Assert.StartsWith("count      3\n", run.Out);
    }

    private static double ShareOf(Circuit circuit, CheckedShot shot, Func<Tally, long> counted) =>
        PlainSimulator.Outcomes(circuit).Sum(outcome => outcome.Value * counted(shot.TallyOf([new(outcome.Key, 1)])));
}
