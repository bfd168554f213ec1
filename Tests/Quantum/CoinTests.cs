namespace ApproxCounting.Tests.Quantum;

/// <summary>The compiled Q# against sin²(rθ), on our simulator, on Microsoft's and as whole QIR.</summary>
public class CoinTests
{
    [Theory]
    [InlineData("", 0)]
    [InlineData("5", 1)]
    [InlineData("1,6-7", 3)]
    [InlineData("2-5", 4)]
    [InlineData("1-7", 7)]
    [InlineData("0-7", 8)]
    public async Task HeadsProbability_IsSinSquaredOnBothSimulators(string marked, int count)
    {
        foreach (var padding in new[] { 1, 1 / Math.Sqrt(1_000_001) })
        {
            var circuits = new CoinCircuits(MarkedItems.Parse(8, marked), padding);
            var (coin, theta) = (await Measured.CoinAsync(circuits), Math.Asin(padding * Math.Sqrt(count / 8.0)));
            long[] rs = padding == 1 ? [1, 3, 5, 11] : [1, 801];

            Assert.All(
                rs.Zip(await Measured.OnQdkAsync(circuits, rs)),
                each => Assert.Equal(Math.Pow(Math.Sin(each.First * theta), 2), each.Second, 1e-9)
            );
            Assert.All(rs.Append(123_457), r => Assert.Equal(Math.Pow(Math.Sin(r * theta), 2), coin.HeadsProbability(r), 1e-9));
        }
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(1, false)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    [InlineData(4, true)]
    public async Task Simulators_AgreeOnRandomFormulas(int seed, bool fewQubits)
    {
        var formula = new RandomFormula(new Random(seed), 5, 5);
        var circuits = new CoinCircuits(Dimacs.Parse(formula.Text + "c p weight 2 0.8 0\n"), 0.7, new() { FewQubits = fewQubits });
        var ours = (await Measured.CoinAsync(circuits)).HeadsProbability(5);

        Assert.Equal(ours, (await Measured.OnQdkAsync(circuits, [5]))[0], 1e-9);
        Assert.Equal(ours, PlainSimulator.Outcomes(await circuits.TossAsync(5)).GetValueOrDefault("1"), 1e-9);
        Assert.Equal(
            ours,
            PlainSimulator
                .Outcomes(await circuits.ShotAsync(5))
                .Where(each => circuits.TallyOf([new(each.Key, 1)]).Marked == 1)
                .Sum(each => each.Value),
            1e-9
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task QdkBackend_CountsShotByShot()
    {
        // This simulator takes no seed, so δ is the chance that the test fails.
        var estimate = await new QdkBackend().EstimateAsync(MarkedItems.Parse(8, "1,4-5"), new Sequential(20), Accuracy.Exact(1e-6));

        Assert.Equal(3, estimate.Value);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Gates_GrowLinearlyAndFewQubitsStayLogarithmic()
    {
        // Three different variables in each clause, so that none can be simplified away.
        static Task<CoinSize> SizeAsync(int clauses, bool fewQubits)
        {
            var (random, variables) = (new Random(1), Enumerable.Range(1, 20).ToArray());
            var text = $"p cnf 20 {clauses}\n";
            for (var clause = 0; clause < clauses; clause++)
            {
                random.Shuffle(variables);
                text += $"{string.Join(' ', variables.Take(3).Select(variable => random.Next(2) == 0 ? variable : -variable))} 0\n";
            }
            return new CoinCircuits(Dimacs.Parse(text), 1, new() { FewQubits = fewQubits }).SizeAsync(false);
        }

        Assert.InRange((await SizeAsync(400, false)).Iteration.Gates / (await SizeAsync(40, false)).Iteration.Gates, 5, 11);
        Assert.InRange((await SizeAsync(100, true)).Iteration.Qubits, 21, 20 + 7 + 3);
    }
}
