using System.Text;

namespace ApproxCounting.Tests.Quantum;

/// <summary>A simplified formula is held to brute force on the formula as it was written, to 1e-9.</summary>
public class SimplificationTests : Scratch
{
    [Fact]
    [Trait("Speed", "Slow")]
    public void Count_IsUnchanged_WeightedOrProjected()
    {
        var removed = new int[4];
        for (var seed = 0; seed < 1500; seed++)
        {
            var formula = new Mixed(new Random(seed));

            var problem = Dimacs.Parse(formula.Text).Simplified();

            Assert.True(Math.Abs(formula.Count - ValueOnHost(problem)) <= 1e-9 * formula.Count, $"seed {seed}:\n{formula.Text}");
            var summary = problem.Simplification!;
            Assert.Equal((summary.Free, formula.Text.Contains("show")), (problem.Qubits, problem.IsProjected));
            removed =
            [
                removed[0] + summary.Forced,
                removed[1] + summary.Merged,
                removed[2] + summary.Unused,
                removed[3] + summary.Determined,
            ];
        }
        Assert.All(removed, total => Assert.InRange(total, 300, int.MaxValue));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task CompiledCircuits_HaveThatCountToo()
    {
        var formulas = Enumerable.Range(0, 200).Select(seed => new Mixed(new Random(seed))).Where(formula => formula.Count > 0);
        var reduced = formulas.Select(formula => (formula.Count, Problem: Dimacs.Parse(formula.Text).Simplified()));
        foreach (var (count, problem) in reduced.Where(each => each.Problem.Simplification is { Determined: > 0, Free: > 2 }).Take(4))
            Assert.Equal(1, await Measured.ValueAsync(problem) / count, 1e-9);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void ShuffledCircuits_AreLeftWithTheirInputsAtMost()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var names = Enumerable.Range(1, 112).OrderBy(_ => random.Next()).ToArray();
            var gates = Enumerable.Range(12, 100).SelectMany(gate => Gate(random, names[gate], names[..gate]));
            var clauses = gates.Append(names[^3..]).OrderBy(_ => random.Next()).ToList();

            var problem = Dimacs.Parse(
                $"p cnf 112 {clauses.Count}\n" + string.Concat(clauses.Select(clause => $"{string.Join(' ', clause)} 0\n"))
            );

            Assert.InRange(problem.Qubits, 0, 12);
        }
    }

    [Fact]
    public void SystemOfXors_IsSolved()
    {
        var random = new Random(1);
        var rows = Enumerable
            .Range(0, 90)
            .Select(_ => $"x{string.Join(' ', Enumerable.Range(1, 100).Where(_ => random.Next(2) == 0))} 0\n");

        Assert.Equal(1024, ValueOnHost(Dimacs.Parse("p cnf 100 90\n" + string.Concat(rows))));
    }

    [Theory]
    [InlineData("--method sequential --exact", 0)]
    [InlineData("--method ladder --exact", 0)]
    [InlineData("--method robust --exact", 0)]
    [InlineData("--method sequential --absolute --epsilon 1e28", 1e28)]
    [InlineData("", 9.9e27)]
    public async Task Guarantee_IsOfTheWholeCount(string options, double tolerance)
    {
        var path = Write("f.cnf", "p cnf 99 4\n1 0\n-1 2 0\n3 4 5 0\n-3 -4 0\n");

        var run = (await Tool.RunAsync($"count \"{path}\" {options} --delta 0.001 --seed 1 --json")).Ended(0);

        Assert.Equal(Math.ScaleB(5, 94), run["estimate"], tolerance);
        Assert.Contains("99 variables to 3: 2 forced, 0 merged, 94 unused", run.Error);
        Assert.Equal(Math.ScaleB(1, 94), run.Json.GetProperty("simplification").GetProperty("factor").GetDouble());
    }

    [Fact]
    public async Task Formula_ThatFits_IsCountedAsItStandsUnlessAsked()
    {
        var (small, wide) = (Write("small.cnf", "p cnf 6 2\n1 0\n2 3 0\n"), Write("wide.cnf", "p cnf 50 2\n1 0\n2 3 0\n"));
        async Task<(double, bool)> CountAsync(string arguments)
        {
            var run = (await Tool.RunAsync($"count {arguments} --method sequential --exact --delta 0.001 --seed 1 --json")).Ended(0);
            return (run["estimate"], run.Json.TryGetProperty("simplification", out _));
        }

        Assert.Equal((24, false), await CountAsync($"\"{small}\""));
        Assert.Equal((24, true), await CountAsync($"\"{small}\" --simplify"));
        Assert.Equal((Math.ScaleB(3, 47), true), await CountAsync($"\"{wide}\""));
        Assert.Equal(50, Dimacs.Read(wide).Qubits);
        Assert.Equal(
            Math.ScaleB(3, 47),
            (await new StateVectorBackend().EstimateAsync(Dimacs.Read(wide), new Sequential(), Accuracy.Exact(1e-3), 1)).Value
        );
    }

    [Fact]
    public void Formula_StillTooLarge_IsRefusedWithTheSizeReached() =>
        Measured.Refuses("from 80 variables to 70: 1 forced, 0 merged, 9 unused", () =>
            Dimacs.Parse($"p cnf 80 2\n{string.Join(' ', Enumerable.Range(1, 70))} 0\n71 0\n")
        );

    // The weight of the items that the oracle's plan accepts.
    private static double ValueOnHost(Problem problem)
    {
        var weights = (problem.Preparation as BiasedPreparation)?.Weights ?? [.. Enumerable.Repeat((1.0, 1.0), problem.Qubits)];
        double ShareOf(int item) =>
            weights
                .Select((weight, bit) => ((item >> bit & 1) == 1 ? weight.IfTrue : weight.IfFalse) / (weight.IfFalse + weight.IfTrue))
                .Aggregate(1.0, (a, b) => a * b);
        return problem.Quantity.Scale * Measured.Accepted(problem).Sum(ShareOf);
    }

    // An AND, an XOR or a choice, as clauses.
    private static int[][] Gate(Random random, int output, int[] inputs)
    {
        int Input() => inputs[random.Next(inputs.Length)] * (2 * random.Next(2) - 1);
        var (a, b, c, z) = (Input(), Input(), Input(), output * (2 * random.Next(2) - 1));
        return random.Next(4) switch
        {
            < 2 =>
            [
                [-z, a],
                [-z, b],
                [z, -a, -b],
            ],
            2 =>
            [
                [-z, a, b],
                [-z, -a, -b],
                [z, -a, b],
                [z, a, -b],
            ],
            _ =>
            [
                [-z, -c, a],
                [z, -c, -a],
                [-z, c, b],
                [z, c, -b],
            ],
        };
    }

    /// <summary>Gates, short clauses and XORs, with or without weights and a projection, and its count by brute force.</summary>
    private sealed class Mixed
    {
        public Mixed(Random random)
        {
            var variables = random.Next(2, 11);
            int[] Literals(int count) =>
                [.. Enumerable.Range(0, count).Select(_ => random.Next(1, variables + 1) * (2 * random.Next(2) - 1))];
            var all = Enumerable.Range(1, variables).ToArray();
            var ors = all.Skip(2).Where(_ => random.Next(5) < 2).SelectMany(gate => Gate(random, gate, all[..(gate - 1)])).ToList();
            ors.AddRange(Enumerable.Range(0, random.Next(5)).Select(_ => Literals(random.Next(1, 5))));
            var xors = Enumerable.Range(0, random.Next(3) == 0 ? random.Next(4) : 0).Select(_ => Literals(random.Next(2, 6))).ToList();
            var shown = random.Next(3) == 0 ? Array.FindAll(all, variable => variable == 1 || random.Next(3) > 0) : all;
            double Weight() => new[] { 0, 0.5, 0.5, 0.5, 0.25, 2, 2, 1 }[random.Next(8)];
            var weights = all.Where(_ => variables % 2 == 0 && random.Next(2) == 0)
                .ToDictionary(variable => variable, _ => new[] { Weight(), Weight() });

            var text = new StringBuilder($"p cnf {variables} {ors.Count + xors.Count}\n");
            text.Append(shown == all ? "" : $"c p show {string.Join(' ', shown)} 0\n");
            text.AppendJoin(
                "",
                weights.Select(pair => $"c p weight -{pair.Key} {pair.Value[0]} 0\nc p weight {pair.Key} {pair.Value[1]} 0\n")
            );
            text.AppendJoin(
                "",
                ors.Select(clause => $"{string.Join(' ', clause)} 0\n").Concat(xors.Select(xor => $"x{string.Join(' ', xor)} 0\n"))
            );
            Text = text.ToString();

            static int Holding(int[] literals, int item) =>
                literals.Count(literal => (item >> (Math.Abs(literal) - 1) & 1) == 1 == literal > 0);
            Count = Enumerable
                .Range(0, 1 << variables)
                .Where(item => ors.TrueForAll(clause => Holding(clause, item) > 0) && xors.TrueForAll(xor => Holding(xor, item) % 2 == 1))
                .DistinctBy(item => item & shown.Sum(variable => 1 << (variable - 1)))
                .Sum(item =>
                    shown
                        .Where(weights.ContainsKey)
                        .Aggregate(1.0, (weight, variable) => weight * weights[variable][item >> (variable - 1) & 1])
                );
        }

        public string Text { get; }

        public double Count { get; }
    }
}
