namespace ApproxCounting.Tests.Quantum;

public class CountedArithmeticTests
{
    // The compiled circuit's last gates may be dropped, and a few cancel where two steps meet, so a device's count may be 2% over.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("max(exp(x)*y - w, 0)")]
    [InlineData("exp(x)*y > w")]
    public async Task Counts_AreThoseOfTheCompiledCircuit(string value)
    {
        string[] variables = ["x ~ normal(0, 1) on 16 quantiles", "y ~ exponential(1) on 8 quantiles", "w ~ uniform(0, 1) on 8 points"];
        var problem = new VariableModel(variables) { Circuit = ValueCircuit.Arithmetic }.ReadValue(value).Mean();
        var request = new Request(new Sequential(), problem.Quantity, Accuracy.Absolute(0.05, 0.05), seed: 1);
        var compiled = new CoinCircuits(problem);
        var counted = compiled.With(compiled.Options with { CountsArithmetic = true });
        Assert.NotNull(CountedArithmetic.In(problem, counted.Options));

        async Task<(CircuitSize Device, CircuitSize Toffoli, FaultTolerantCost Machine)> CostAsync(CoinCircuits circuits)
        {
            var preview = await CostPreview.OfAsync(circuits, request, null);
            var inToffolis = await circuits.With(circuits.Options with { Gates = GateSet.Toffoli }).SizeAsync(isOnDevice: false);
            return (preview.Size.Iteration, inToffolis.At(5), await FaultTolerantCost.OfAsync(preview, FaultTolerantCost.QubitModels[0]));
        }
        var real = await CostAsync(compiled);
        var own = await CostAsync(counted);

        Assert.Equal(real.Toffoli with { Depth = 0, Qubits = 0 }, own.Toffoli with { Depth = 0, Qubits = 0 });
        Assert.InRange(own.Toffoli.Qubits, real.Toffoli.Qubits, real.Toffoli.Qubits + 1);
        Assert.InRange(own.Toffoli.Depth, real.Toffoli.Depth, own.Toffoli.Gates + 1);
        Assert.InRange(own.Device.EntanglingGates / real.Device.EntanglingGates, 1, 1.02);
        Assert.Equal(real.Machine.Logical.Toffolis, own.Machine.Logical.Toffolis);
        Assert.Equal(real.Machine.Logical.Qubits, own.Machine.Logical.Qubits, 1.0);
    }

    // Each iteration has the same whole number of Toffoli gates, and the last query a few more.
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task LogicalCounts_OfADeepCircuit_AreExact()
    {
        var run = (await Tool.RunAsync("resources --items 8 --marked 5 --expect 1 --json")).Ended(0);
        var stricter = (await Tool.RunAsync("resources --items 8 --marked 5 --expect 1 --error-budget 1e-9 --json")).Ended(0);

        var iterations = (run.Json.GetProperty("maxR").GetProperty("max").GetDouble() - 1) / 2;
        Assert.InRange(iterations, 1e4, 1e9);
        Assert.InRange(run["toffoliCount"] / iterations, 2, 6);
        Assert.InRange(run["toffoliCount"] % iterations, 1, 6);
        Assert.InRange(run["tCount"], 4 * run["toffoliCount"], 1e3 * iterations);
        Assert.InRange(run["tDepth"], iterations, run["tCount"]);
        Assert.InRange(stricter["codeDistance"], run["codeDistance"] + 2, 99);
    }
}
