namespace ApproxCounting.Tests.Quantum;

/// <summary>What the compiled Q# of a mean really prepares, to 1e-9 unless a test samples.</summary>
public class MeanCircuitTests : Scratch
{
    private const string Price = "s ~ lognormal(0.689860, 0.132417) on 8 points in [1.208607, 2.813371]";

    // 200 seeds at δ = 0.05, so at most 10 failures. The reference values come from parameters with more than these six decimals.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("max(s - 1.896, 0)", 0.162276)]
    [InlineData("s >= 1.896", 0.809797)]
    public async Task Call_IsMeasuredToOneInTenThousand(string value, double exact)
    {
        var problem = RandomValue.OfVariables([Price], value).Mean();
        await using var coin = await new StateVectorBackend().CoinAsync(problem, seed: 1);

        var failures = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var run = await new Sequential().EstimateAsync(coin, problem.Quantity, Accuracy.Absolute(1e-4, 0.05), seed);
            failures += Math.Abs(run.Value!.Value - exact) <= 1e-4 && run.Lower <= exact + 2e-6 && exact - 2e-6 <= run.Upper ? 0 : 1;
        }

        Assert.InRange(failures, 0, 10);
        Assert.Equal(exact, await Measured.ValueAsync(problem), 2e-6);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(22, false)]
    [InlineData(301, false)]
    [InlineData(301, true)]
    public async Task Table_HasItsMean(int rows, bool isWeighted)
    {
        var random = new Random(rows);
        var values = Enumerable.Range(0, rows).Select(_ => 10 * random.NextDouble() - 7).ToArray();
        var weights = Array.ConvertAll(values, _ => isWeighted ? random.Next(4) * random.NextDouble() : 1);

        var measured = await Measured.ValueAsync(RandomValue.Of(values, isWeighted ? weights : null).Mean());

        Assert.Equal(values.Zip(weights, (value, weight) => value * weight).Sum() / weights.Sum(), measured, 1e-9);
    }

    [Fact]
    public async Task Variables_AreIndependent_AndMicrosoftsSimulatorAgrees()
    {
        var problem = RandomValue
            .OfVariables(["u ~ uniform(0, 3) on 7 points", "d ~ bernoulli(0.3)", "l ~ list(1: 2, 5: 1, -7: 1)"], "u^2 * d + l")
            .Mean();
        var theta = problem.Quantity.AngleOf(3.25 * 0.3);

        var onQdk = await Measured.OnQdkAsync(new CoinCircuits(problem), [1, 5]);

        Assert.Equal(3.25 * 0.3, await Measured.ValueAsync(problem), 1e-9);
        Assert.Equal([Math.Pow(Math.Sin(theta), 2), Math.Pow(Math.Sin(5 * theta), 2)], onQdk, (left, right) =>
            Math.Abs(left - right) < 1e-9
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task UsersCircuits_GiveTheNumberInTheirRegister()
    {
        var qasm = Write("p.qasm", "OPENQASM 3; include \"stdgates.inc\"; qubit idle; qubit[2] a; qubit b; x a[1]; h b; cx b, a[0];");
        var qsharp = Write("P.qs", "operation Prepare(qs : Qubit[]) : Unit is Adj { H(qs[0]); X(qs[2]); }");

        Assert.Equal(2.5 - 5, await Measured.ValueAsync(RandomValue.ReadQasm(new QasmFile(qasm), "a - 10 * b").Mean()), 1e-9);
        Assert.Equal(20.5, await Measured.ValueAsync(RandomValue.ReadQSharp(qsharp, "Prepare", 3, "x * x").Mean()), 1e-9);
    }

    [Fact]
    public async Task PreparationAndPayoff_TakeTwoToTheNGatesEach_AndTheSameWhenCompiledOnce()
    {
        var numbers = Enumerable.Range(1, 64).Select(number => Math.Sqrt(number)).ToArray();
        var circuits = new CoinCircuits(RandomValue.Of(numbers, numbers).Mean(), 1, new() { Gates = GateSet.Toffoli });

        var (preparation, iteration) = (await circuits.PartAsync(CircuitPart.Preparation), await circuits.PartAsync(CircuitPart.Iteration));
        var whole = await circuits.ShotAsync(3);

        Assert.Equal(57 + 64, preparation.Size.EntanglingGates);
        static IEnumerable<string> Spelled(IEnumerable<Gate> gates) =>
            gates.Where(gate => !gate.IsMeasurement).Select(gate => $"{gate.Name} {gate.Argument + 0.0} {string.Join(' ', gate.Qubits)}");
        Assert.Equal(Spelled(whole.Gates), Spelled([.. preparation.Gates, .. iteration.Gates]));
    }

    [Fact]
    public async Task Difference_HasTheMeanLessTheGuessAsItsAmplitude()
    {
        var circuits = new CoinCircuits(RandomValue.Of([-1, 4, 3], [2, 1, 1]).Mean()).Less(1);

        Assert.Equal(Math.Pow(Math.Sin(7 * Math.Asin(0.25 / 5)), 2), (await Measured.CoinAsync(circuits)).HeadsProbability(7), 1e-9);
    }

    // Four standard deviations of a million shots.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task HadamardTest_GivesOneWithTheSquaredSineOfItsPower(bool fastForward)
    {
        await using var coin = await new StateVectorBackend { FastForward = fastForward }.CoinAsync(
            MarkedItems.Parse(16, "3,10-11"),
            seed: 1
        );

        var tally = await coin.TestAsync(2, 1_000_000);

        Assert.Equal(Math.Pow(Math.Sin(2 * Math.Asin(Math.Sqrt(3.0 / 16))), 2), tally.Marked / 1e6, 0.002);
    }
}
