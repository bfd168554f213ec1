using System.Numerics;

namespace ApproxCounting.Tests.Simulator;

/// <summary>Random circuits through the whole planner, against the plain simulator. Small cache blocks make every kind of sweep occur.</summary>
public class KernelTests
{
    private const int Qubits = 10;

    private static readonly (string Name, int Qubits)[] Real =
    [
        ("h", 1),
        ("x", 1),
        ("z", 1),
        ("ry", 1),
        ("cx", 2),
        ("cz", 2),
        ("ccx", 3),
        ("swap", 2),
    ];
    private static readonly (string Name, int Qubits)[] Classical =
    [
        ("x", 1),
        ("y", 1),
        ("s", 1),
        ("t", 1),
        ("t__adj", 1),
        ("cx", 2),
        ("cy", 2),
        ("cz", 2),
        ("ccx", 3),
        ("swap", 2),
    ];
    private static readonly (string Name, int Qubits)[] All =
    [
        .. Real,
        .. Classical,
        ("s__adj", 1),
        ("sx", 1),
        ("rx", 1),
        ("rz", 1),
        ("rxx", 2),
        ("ryy", 2),
        ("rzz", 2),
    ];

    public static TheoryData<int> Widths => [64, 128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void DenseCircuits_MatchThePlainSimulator(int width)
    {
        var random = new Random(width);
        for (var trial = 0; trial < 12; trial++)
        {
            var qubits = trial < 4 ? 3 + trial : Qubits;
            var plan = Check(
                width,
                qubits,
                [.. Layer(qubits), .. Gates(random, trial % 2 == 0 ? Real : All, 60, qubits), .. Layer(qubits), .. Layer(qubits / 2)]
            );

            Assert.Equal(trial % 2 == 1, plan.IsComplex);
        }
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Widths))]
    public void ClassicalStretches_MatchWithoutStoringWorkQubits(int width)
    {
        var random = new Random(width);
        for (var trial = 0; trial < 12; trial++)
        {
            // Work qubits are computed from the register, used, and uncomputed. They may control flips of the register's upper half.
            var (qubits, inputs) = trial < 3 ? (12, 6) : (Qubits, 5);
            var compute = Enumerable
                .Range(qubits, 20)
                .SelectMany(work =>
                    Conjunction(
                        Pick(random, [.. Enumerable.Range(0, inputs), .. Enumerable.Range(qubits, work - qubits)], 2),
                        work,
                        trial % 2 == 0
                    )
                )
                .ToList();
            var use = Enumerable
                .Range(0, 6)
                .Select(_ =>
                    (trial % 3) switch
                    {
                        0 => new Gate("cz", [random.Next(qubits, qubits + 20), random.Next(qubits)]),
                        1 => new Gate("t", [random.Next(qubits, qubits + 20)]),
                        _ => new Gate(
                            "ccx",
                            [random.Next(qubits, qubits + 20), .. Pick(random, [.. Enumerable.Range(inputs, qubits - inputs)], 2)]
                        ),
                    }
                )
                .ToList();
            var uncompute = Enumerable
                .Reverse(compute)
                .Select(gate =>
                    gate with
                    {
                        Name = gate.Name switch
                        {
                            "t" => "t__adj",
                            "t__adj" => "t",
                            var same => same,
                        },
                    }
                );
            var spread = Enumerable.Range(0, qubits).Select(qubit => new Gate("ry", [qubit], 1 + random.NextDouble()));

            Assert.Equal(qubits, Check(width, qubits, [.. spread, .. compute, .. use, .. uncompute, .. Layer(qubits)]).Stored.Count);
        }
    }

    [Fact]
    public void AnyUseOfWorkQubits_MatchesByStoringThem()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
            Check(512, 3, [.. Layer(3), .. Gates(random, trial % 2 == 0 ? All : [.. Classical, ("h", 1), ("h", 1)], 25, 3 + trial % 5)]);
    }

    [Fact]
    public void Results_DoNotDependOnTheThreads()
    {
        var ops = Op.Lower("test", [.. Layer(18), .. Gates(new Random(1), All, 200, 18)]);
        var results = Enumerable
            .Range(1, 3)
            .Select(threads =>
            {
                var machine = Measured.Machine with { Threads = threads };
                var plan = new PassPlanner(machine, "test", 18, 1).Compile(ops);
                using var state = plan.NewState();
                plan.Apply(state);
                return (state.WeightFrom(machine, 12_345), state[54_321]);
            });

        Assert.Single(results.Distinct());
    }

    private static Plan Check(int width, int register, List<Gate> gates)
    {
        var plan = new PassPlanner(Measured.Machine with { Kernels = Kernels.OfWidth(width), BlockBits = 8 }, "test", register, 1).Compile(
            Op.Lower("test", gates)
        );
        using var state = plan.NewState();
        plan.Apply(state);
        var expected = new PlainSimulator().Run(gates).Amplitudes;
        var actual = Enumerable
            .Range(0, 1 << plan.Stored.Count)
            .Select(index =>
                (
                    Ours: state[index],
                    Plain: expected.GetValueOrDefault(
                        plan.Stored.Select((qubit, bit) => (ulong)(index >> bit & 1) << qubit).Aggregate(0UL, (all, bit) => all | bit)
                    )
                )
            )
            .ToList();
        var phase = actual.Aggregate(Complex.Zero, (sum, pair) => sum + pair.Ours * Complex.Conjugate(pair.Plain));

        Assert.Equal(1, phase.Magnitude, 1e-12);
        Assert.InRange(actual.Max(pair => (pair.Ours - phase * pair.Plain).Magnitude), 0, 1e-12);
        return plan;
    }

    // A Toffoli gate, or one up to phases in H and T as Std spells it.
    private static Gate[] Conjunction(int[] controls, int target, bool isSpelledOut) =>
        !isSpelledOut
            ? [new("ccx", [.. controls, target]), new("x", [target])]
            :
            [
                new("h", [target]),
                new("t", [target]),
                new("cx", [controls[1], target]),
                new("t__adj", [target]),
                new("cx", [controls[0], target]),
                new("t", [target]),
                new("cx", [controls[1], target]),
                new("t__adj", [target]),
                new("h", [target]),
            ];

    private static IEnumerable<Gate> Layer(int qubits) => Enumerable.Range(0, qubits).Select(qubit => new Gate("h", [qubit]));

    private static int[] Pick(Random random, int[] from, int count) => [.. from.OrderBy(_ => random.Next()).Take(count)];

    private static List<Gate> Gates(Random random, (string Name, int Qubits)[] kinds, int count, int qubits) =>
        [
            .. random
                .GetItems(kinds, count)
                .Select(kind => new Gate(
                    kind.Name,
                    [.. Pick(random, [.. Enumerable.Range(0, qubits)], kind.Qubits)],
                    8 * random.NextDouble() - 4
                )),
        ];
}
