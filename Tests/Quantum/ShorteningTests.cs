using CsCheck;

namespace ApproxCounting.Tests.Quantum;

/// <summary>The rewrites of a device's circuit, held to a simulator that shares no code with them. Probabilities must agree to 1e-9.</summary>
public class ShorteningTests : Scratch
{
    private static readonly Gate[] Spread =
    [
        .. Enumerable.Range(0, 4).SelectMany(qubit => new Gate[] { new("ry", [qubit], 1 + qubit / 7.0), new("rz", [qubit], qubit) }),
    ];

    [Fact]
    public Task RandomGates_KeepTheirOutcomes()
    {
        (string Name, int Qubits)[] kinds =
        [
            ("ry", 1),
            ("ry", 1),
            ("rz", 1),
            ("cx", 2),
            ("cx", 2),
            ("cx", 2),
            ("z", 1),
            ("h", 1),
            ("x", 1),
            ("t", 1),
            ("cz", 2),
            ("ccx", 3),
            ("sx", 1),
            ("cy", 2),
            ("swap", 2),
            ("rxx", 2),
            ("ryy", 2),
            ("rzz", 2),
        ];
        // Most gates of a stretch share their target, so that there are long runs to shorten.
        var gate = Gen.Select(
            Gen.OneOf(kinds[..7]),
            Gen.OneOf(kinds),
            Gen.Int[0, 5],
            Gen.Shuffle(Enumerable.Range(1, 3).ToArray()),
            Gen.OneOf(0.0, 0.3, -0.3, 1.1)
        );
        var stretch = Gen.Select(Gen.Int[0, 3], gate.Array[1, 10], (target, all) => all.Select(each =>
            {
                var (name, qubits) = each.Item3 == 0 ? each.Item2 : each.Item1;
                return new Gate(
                    name,
                    [.. each.Item4.Take(qubits - 1).Append(0).Select(qubit => (qubit + target) % 4)],
                    name[0] == 'r' ? each.Item5 : 0
                );
            }));
        return Gen.Select(stretch.Array[1, 4], Gen.Int[1, 4], Gen.Bool)
            .CheckAsync(1500, each =>
            {
                Gate[] gates = [.. Spread, .. each.Item1.SelectMany(own => own)];
                int[] measured = [.. Enumerable.Range(0, each.Item2)];
                var lowered = gates.SelectMany(own => each.Item3 ? Lowering.ForBraket(own) : Lowering.ForDevices(own)).ToList();

                var shortened = Shortening.Of(lowered, measured, registerSize: 4);

                AssertSameOutcomes(gates, shortened, measured);
                Assert.InRange(shortened.Count, 0, lowered.Count);
                Assert.DoesNotContain(shortened, own => own.Name is "sx" or "cy" or "swap" or "rxx" or "ryy");
                return Task.CompletedTask;
            });
    }

    [Theory]
    [InlineData("5")]
    [InlineData("1,3,7")]
    [InlineData("0,2,4-6")]
    [InlineData("1-7")]
    public async Task ThreeQubits_TakeNineGatesAnIteration(string marked)
    {
        var problem = MarkedItems.Parse(8, marked);
        var circuits = new CoinCircuits(problem);
        var theta = Math.Asin(Math.Sqrt(Measured.Accepted(problem).Count / 8.0));

        var (size, toss) = (await circuits.SizeAsync(isOnDevice: false), await circuits.TossAsync(9));

        Assert.Equal(9, size.Iteration.EntanglingGates);
        Assert.Equal((size.At(9).Gates, size.At(9).EntanglingGates), (toss.Size.Gates, toss.Size.EntanglingGates));
        Assert.Equal(Math.Pow(Math.Sin(9 * theta), 2), PlainSimulator.Outcomes(Circuit.Parse(toss.Qir))["1"], 1e-9);
    }

    // The backend in examples/TinyBackend.cs knows these gates alone, and users have copied it.
    [Fact]
    public async Task BuiltInProblems_KeepToThePromisedGates()
    {
        string[] promised = ["x", "h", "z", "s", "s__adj", "t", "t__adj", "ry", "rz"];
        Problem[] problems =
        [
            BooleanExpression.Parse("a & (b | !c)"),
            BooleanExpression.Parse("a & (b | !c) ^ (d | e)"),
            MarkedItems.Parse(8, "5"),
            MarkedItems.Parse(11, "3,9-10"),
            RandomValue.OfVariables(["s ~ normal(0, 1) on 4 points in [-2, 2]"], "s * s").Mean(),
            RandomValue.OfVariables(["s ~ normal(0, 1) on 8 points in [-2, 2]"], "max(s, 0)").Mean(),
        ];
        foreach (var problem in problems)
        {
            var shot = await new CoinCircuits(problem).ShotAsync(7);

            Assert.All(shot.Gates.Where(gate => !gate.IsMeasurement), gate => Assert.Contains(gate.Name.TrimStart('c'), promised));
        }
    }

    [Theory]
    [InlineData(8, 28)]
    [InlineData(32, 108)]
    [InlineData(256, 792)]
    public async Task Call_TakesItsPayoffOnceAnIteration(int points, int gates)
    {
        var call = RandomValue
            .OfVariables([$"s ~ lognormal(0.68986, 0.132417) on {points} points in [1.208607, 2.813371]"], "max(s - 1.896, 0)")
            .Mean();
        var circuits = new CoinCircuits(call);
        var theta = call.Quantity.AngleOf(await Measured.ValueAsync(call));

        var (size, toss) = (await circuits.SizeAsync(isOnDevice: false), Circuit.Parse((await circuits.TossAsync(5)).Qir));

        Assert.InRange(size.Iteration.EntanglingGates, 1, gates);
        Assert.Equal(size.At(5).EntanglingGates, toss.Size.EntanglingGates);
        Assert.Equal([call.Qubits - 1], toss.Outputs);
        var rates = new ErrorRates(1e-4, 1e-3, 0);
        Assert.InRange(rates.FaultsOf(size).FidelityAt(5), 0, (1 + 1e-12) * rates.FidelityOf(toss.Size));
        Assert.Equal(Math.Pow(Math.Sin(5 * theta), 2), PlainSimulator.Outcomes(toss)["1"], 1e-9);
    }

    [Theory]
    [InlineData("0=0", 0.91)]
    [InlineData("0=1", 0.09)]
    public async Task OneFlagQubit_IsMeasuredItself_AndNothingFollowsItsLastGate(string flag, double heads)
    {
        var path = Write("u.qasm", $"qubit[3] q;\nry(2 * arcsin(0.3)) q[0];\ncx q[0], q[1];\nh q[1];\nswap q[1], q[2];\n");

        var toss = await new CoinCircuits(OpenQasm.ReadUnitary(path, flag)).TossAsync(1);

        Assert.Equal(0, toss.Size.EntanglingGates);
        Assert.Equal(heads, PlainSimulator.Outcomes(toss)["1"], 1e-9);
    }

    [Fact]
    public void RotationsByZero_GoWithTheirCnotGates()
    {
        Gate[] run =
        [
            new("ry", [2], 1),
            new("cx", [0, 2]),
            new("ry", [2], 0),
            new("cx", [1, 2]),
            new("ry", [2], 0),
            new("cx", [0, 2]),
            new("ry", [2], 2),
            new("cx", [1, 2]),
        ];

        Assert.Equal(["ry", "cx", "ry", "cx"], RotationRuns.Shortened(run).Select(gate => gate.Name));
    }

    private static void AssertSameOutcomes(IEnumerable<Gate> expected, IEnumerable<Gate> actual, int[] measured)
    {
        var (before, after) = (
            PlainSimulator.Outcomes(Circuit.Measuring(expected, measured)),
            PlainSimulator.Outcomes(Circuit.Measuring(actual, measured))
        );
        Assert.All(before.Keys.Union(after.Keys), bits =>
            Assert.Equal(before.GetValueOrDefault(bits), after.GetValueOrDefault(bits), 1e-9)
        );
    }
}
