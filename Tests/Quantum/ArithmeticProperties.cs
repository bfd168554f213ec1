using CsCheck;
using Fractions;

namespace ApproxCounting.Tests.Quantum;

/// <summary>Random expressions, held at every point to exact fractions that the test works out itself.</summary>
public class ArithmeticProperties
{
    // Negative values, ends that fill a register or just pass it, and decimals that tie.
    private static readonly (string Definition, Fraction[] Points)[] Kinds =
    [
        ("integers(-4, 3)", Steps(-4, 1, 8)),
        ("integers(0, 4)", Steps(0, 1, 5)),
        ("integers(-9, 8)", Steps(-9, 1, 18)),
        ("integers(5, 5)", [5]),
        ("bernoulli(0.3)", [0, 1]),
        ("uniform(-0.2, 0.4) on 4 points", Steps(new(-1, 5), new(1, 5), 4)),
        ("normal(0, 1) on 3 points in [-1.5, 1.5]", Steps(new(-3, 2), new(3, 2), 3)),
        ("list(0.1: 1, -7: 2, 255: 1)", [new(1, 10), -7, 255]),
    ];

    private static readonly Gen<Term> Leaves = Gen.Frequency(
        (3, Gen.Int[0, 2].Select(place => new Term($"{"xyz"[place]}", point => point[place]))),
        (
            1,
            Gen.OneOf(0m, 1m, 2m, 3m, 0.1m, 0.2m, 0.3m, 7m, 31m, 2.5m)
                .Select(number => new Term(FormattableString.Invariant($"{number}"), _ => number))
        )
    );

    [Fact]
    public Task Values_AreExactAtEveryPoint() =>
        Cases(Gen.OneOf<Term>(Numbers(3), Conditions(3)))
            .CheckAsync(400, each =>
            {
                var (value, points) = (Read(each), PointsOf(each.Kinds).ToList());
                var computed = value.Computed!;
                var steps = new WireBuilder(computed.Steps);
                var computation = steps.Finish(computed.Number.Register(steps));

                Assert.Equal(0, computed.Error);
                Assert.All(points, point =>
                    Assert.Equal(each.Term.At(point.Values), computed.Number.At(computation.ResultAt(ItemOf(value, point.Places))))
                );
                return Task.CompletedTask;
            });

    [Fact]
    public async Task RoundedValues_StayWithinTheirBound()
    {
        (string Text, Func<double, double> At)[] functions =
        [
            ("sin({0})", Math.Sin),
            ("exp(({0})/300)", x => Math.Exp(x / 300)),
            ("sqrt(abs({0}))", x => Math.Sqrt(Math.Abs(x))),
            ("pi*({0})", x => Math.PI * x),
            ("1/(1 + abs({0}))", x => 1 / (1 + Math.Abs(x))),
            ("atan(sqrt(2)*({0}) + 0.5)", x => Math.Atan(Math.Sqrt(2) * x + 0.5)),
        ];
        (string Text, Func<double, double, double> At)[] joins =
        [
            ("{0} + {1}", (a, b) => a + b),
            ("{0} * {1}", (a, b) => a * b),
            ("max({0}, {1})", Math.Max),
            ("tanh({0} - {1})", (a, b) => Math.Tanh(a - b)),
        ];
        var inexact = Gen.Select(Gen.OneOf(functions), Numbers(1), (function, term) =>
            new Term($"({string.Format(null, function.Text, term.Text)})", point =>
                Fraction.FromDouble(function.At(term.At(point).ToDouble()))
            )
        );
        var joined = Gen.Select(Gen.OneOf(joins), inexact, inexact, (join, a, b) =>
            new Term(string.Format(null, join.Text, a.Text, b.Text), point =>
                Fraction.FromDouble(join.At(a.At(point).ToDouble(), b.At(point).ToDouble()))
            )
        );
        var (refused, held) = (0, 0);
        await Gen.Select(Cases(joined), Gen.OneOf(1.0, 1e-2))
            .CheckAsync(40, each =>
            {
                RandomValue? value = null;
                if (Record.Exception(() => value = Read(each.Item1, Accuracy.Absolute(each.Item2, 0.05))) is { } refusal)
                {
                    Assert.Matches("past the limit|too large|not a finite", Assert.IsType<InputException>(refusal).Message);
                    refused++;
                    return Task.CompletedTask;
                }
                var computed = value!.Computed!;
                var steps = new WireBuilder(computed.Steps);
                var computation = steps.Finish(computed.Number.Register(steps));

                // The test's own doubles are good to 1e-12.
                Assert.All(PointsOf(each.Item1.Kinds), point =>
                {
                    var truth = each.Item1.Term.At(point.Values).ToDouble();
                    Assert.Equal(
                        truth,
                        computed.Number.At(computation.ResultAt(ItemOf(value, point.Places))).ToDouble(),
                        computed.Error + 1e-12 * (1 + Math.Abs(truth))
                    );
                });
                held++;
                return Task.CompletedTask;
            });
        Assert.InRange(refused, 0, held / 3);
    }

    // To 1e-9 of the range. The first holds the Q# to the test's fractions, and the others the simulator and a device's gates to the Q#.
    [Fact]
    [Trait("Speed", "Slow")]
    public Task CompiledCoin_HasTheExactMean() =>
        Cases(Gen.OneOf<Term>(Numbers(2), Conditions(2)))
            .CheckAsync(25, async each =>
            {
                var value = Read(each);
                var problem = value.Mean();
                double ChanceOf(int[] places) =>
                    value.Variables.Aggregate(1.0, (chance, variable) =>
                        chance * variable.Probabilities![places["xyz".IndexOf(variable.Name[0])]]
                    );
                var points = PointsOf(each.Kinds).DistinctBy(point => string.Concat(ItemOf(value, point.Places))).ToList();
                var mean = points.Sum(point => ChanceOf(point.Places) * each.Term.At(point.Values).ToDouble());

                Assert.Equal(mean, await Measured.ValueAsync(problem), 1e-9 * problem.Quantity.Scale);
                var circuits = new CoinCircuits(problem);
                var toss = await circuits.TossAsync(3);
                if (toss.Size.Qubits < 64 && problem.Qubits <= 9)
                {
                    Assert.Equal(
                        (await Measured.CoinAsync(circuits)).HeadsProbability(3),
                        PlainSimulator.Outcomes(toss).GetValueOrDefault("1"),
                        1e-9
                    );
                }
            });

    [Fact]
    [Trait("Speed", "Slow")]
    public Task CompiledOracle_MarksTheRightPoints() =>
        Cases(Conditions(2))
            .CheckAsync(15, async each =>
            {
                var value = Read(each);
                var marked = (await Measured.MarkedAsync(value.Mean())).ToHashSet();

                Assert.All(PointsOf(each.Kinds), point =>
                    Assert.Equal(
                        each.Term.At(point.Values) == 1,
                        marked.Contains(ItemOf(value, point.Places).Select((bit, place) => bit ? 1 << place : 0).Sum())
                    )
                );
            });

    private static Fraction[] Steps(Fraction first, Fraction step, int count) =>
        [.. Enumerable.Range(0, count).Select(place => first + step * place)];

    private static Gen<(Term Term, int[] Kinds)> Cases(Gen<Term> terms) =>
        Gen.Select(
            terms.Where(term => System.Text.RegularExpressions.Regex.IsMatch(term.Text, @"\b[xyz]\b")),
            Gen.Int[0, Kinds.Length - 1].Array[3],
            (term, kinds) => (term, kinds)
        );

    private static RandomValue Read((Term Term, int[] Kinds) each, Accuracy? accuracy = null) =>
        new VariableModel(each.Kinds.Select((kind, place) => $"{"xyz"[place]} ~ {Kinds[kind].Definition}"))
        {
            Circuit = ValueCircuit.Arithmetic,
            Accuracy = accuracy,
        }.ReadValue(each.Term.Text);

    private static IEnumerable<(int[] Places, Fraction[] Values)> PointsOf(int[] kinds) =>
        from x in Kinds[kinds[0]].Points.Index()
        from y in Kinds[kinds[1]].Points.Index()
        from z in Kinds[kinds[2]].Points.Index()
        select (new[] { x.Index, y.Index, z.Index }, new[] { x.Item, y.Item, z.Item });

    private static bool[] ItemOf(RandomValue value, int[] places) =>
        [
            .. value.Variables.SelectMany(variable =>
                variable.Qubits.Select((_, bit) => (places["xyz".IndexOf(variable.Name[0])] >> bit & 1) == 1)
            ),
        ];

    private static Gen<Term> Numbers(int depth)
    {
        if (depth == 0)
            return Leaves;
        var part = Gen.Frequency((1, Leaves), (2, Numbers(depth - 1)));
        (string Text, Func<Fraction, Fraction, Fraction> At)[] binary =
        [
            ("({0} + {1})", (a, b) => a + b),
            ("({0} - {1})", (a, b) => a - b),
            ("({0} * {1})", (a, b) => a * b),
            ("min({0}, {1})", (a, b) => a < b ? a : b),
            ("max({0}, {1})", (a, b) => a > b ? a : b),
            ("abs({0} - {1})", (a, b) => (a - b).Abs()),
            ("(-({0}) / 3)", (a, _) => -a / 3),
        ];
        return Gen.Frequency(
            (
                8,
                Gen.Select(Gen.OneOf(binary), part, part, (op, a, b) =>
                    new Term(string.Format(null, op.Text, a.Text, b.Text), point => op.At(a.At(point), b.At(point)))
                )
            ),
            (
                1,
                Gen.Select(Leaves, Leaves, (a, b) =>
                    new Term($"(({a.Text} + {b.Text})^2)", point => Fraction.Pow(a.At(point) + b.At(point), 2))
                )
            ),
            (
                1,
                Gen.Select(Conditions(depth - 1), part, part, (test, a, b) =>
                    new Term($"if({test.Text}, {a.Text}, {b.Text})", point => (test.At(point) == 1 ? a : b).At(point))
                )
            )
        );
    }

    private static Gen<Term> Conditions(int depth)
    {
        (string Text, Func<int, bool> Holds)[] relations =
        [
            ("<", n => n < 0),
            ("<=", n => n <= 0),
            (">", n => n > 0),
            (">=", n => n >= 0),
            ("==", n => n == 0),
            ("!=", n => n != 0),
        ];
        var side = Numbers(Math.Max(0, depth - 1));
        var comparison = Gen.Select(Gen.OneOf(relations), side, side, (relation, a, b) =>
            new Term($"({a.Text} {relation.Text} {b.Text})", point => relation.Holds(a.At(point).CompareTo(b.At(point))) ? 1 : 0)
        );
        return Gen.Frequency(
            (3, comparison),
            (
                1,
                Gen.Select(comparison, comparison, (a, b) =>
                    new Term($"({a.Text} and not {b.Text})", point => a.At(point) * (1 - b.At(point)))
                )
            ),
            (
                1,
                Gen.Select(comparison, comparison, (a, b) =>
                    new Term($"({a.Text} or {b.Text})", point => a.At(point) + b.At(point) > 0 ? 1 : 0)
                )
            )
        );
    }

    private sealed record Term(string Text, Func<Fraction[], Fraction> At)
    {
        public override string ToString() => Text;
    }
}
