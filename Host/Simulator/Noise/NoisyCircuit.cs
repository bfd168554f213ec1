using System.Numerics;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>
/// A circuit with Pauli noise, run shot by shot. After each gate, each of its qubits gets X, Y or Z with a chance such that the gate
/// as a whole has a fault at its rate. Each result is then flipped at the rate of readout.
/// </summary>
internal sealed class NoisyCircuit
{
    // Faulty shots run in groups that share the state before their first faults. A group has a seed of its own.
    public const int ShotsPerGroup = 16;

    private static readonly Matrix2[] Paulis = [Matrix2.X, new(0, -Complex.ImaginaryOne, Complex.ImaginaryOne, 0), new(1, 0, 0, -1)];

    private readonly List<Op> ops = [];
    private readonly IReadOnlyList<int> outputs;
    private readonly double readout;
    private readonly int qubits;

    // The places where a fault may strike, and the sum of −ln(1 − chance) up to each.
    private readonly List<(int OpsBefore, int Qubit)> sites = [];
    private readonly List<double> hazards = [];

    public NoisyCircuit(string name, Circuit circuit, ErrorRates rates)
        : this(name, circuit, gate => rates.FidelityOf(CircuitSize.Of([gate])), rates.Readout) { }

    /// <summary>A gate's <paramref name="fidelity"/> is its chance of having no fault, and depends on its number of qubits alone.</summary>
    public NoisyCircuit(string name, Circuit circuit, Func<Gate, double> fidelity, double readout)
    {
        (outputs, this.readout, qubits) = (circuit.Outputs, readout, circuit.Size.Qubits);
        var oneOfEachWidth = circuit.Unitary.DistinctBy(gate => gate.Qubits.Length);
        var ofWidth = oneOfEachWidth.ToDictionary(gate => gate.Qubits.Length, gate => -Math.Log(fidelity(gate)) / gate.Qubits.Length);
        foreach (var gate in circuit.Unitary)
        {
            ops.AddRange(Op.Lower(name, [gate]));
            foreach (var qubit in gate.Qubits)
            {
                hazards.Add(Hazard + ofWidth[gate.Qubits.Length]);
                sites.Add((ops.Count, qubit));
            }
        }
    }

    private double Hazard => hazards is [.., var total] ? total : 0;

    /// <summary>How often each string of results came. They depend on the seed, and not on the number of threads.</summary>
    public Dictionary<string, long> Run(Machine machine, long shots, long seed)
    {
        var (random, counts) = (Sampling.Generator(seed), new Dictionary<int, long>());
        var faulty = Sampling.Binomial(random, shots, -double.ExpM1(-Hazard));
        if (faulty < shots)
        {
            var clean = new DenseState(qubits);
            clean.Apply(ops, 0, ops.Count, machine.Cancel);
            counts = clean.Measure(outputs, shots - faulty, random);
        }

        machine.For(
            (faulty + ShotsPerGroup - 1) / ShotsPerGroup,
            () => (Clean: new DenseState(qubits), Shot: new DenseState(qubits)),
            (group, states) =>
            {
                var size = (int)Math.Min(ShotsPerGroup, faulty - group * ShotsPerGroup);
                var results = RunFaulty(size, Sampling.Generator(seed, group + 1), states.Clean, states.Shot, machine.Cancel);
                lock (counts)
                    results.ForEach(result => counts[result] = counts.GetValueOrDefault(result) + 1);
            }
        );

        return Misread(counts, random)
            .ToDictionary(pair => string.Concat(outputs.Select((_, place) => (pair.Key >> place) & 1)), pair => pair.Value);
    }

    private List<int> RunFaulty(int shots, Random random, DenseState clean, DenseState shot, CancellationToken cancel)
    {
        // The hazard up to a first fault is exponential, cut off at the end of the circuit.
        var firsts = Enumerable.Range(0, shots).Select(_ => SiteAt(-double.LogP1(random.NextDouble() * double.ExpM1(-Hazard))));
        var (results, shared) = (new List<int>(), 0);
        clean.Reset();
        foreach (var first in firsts.Select(site => Math.Min(site, sites.Count - 1)).Order())
        {
            clean.Apply(ops, shared, sites[first].OpsBefore, cancel);
            var done = shared = sites[first].OpsBefore;
            shot.CopyFrom(clean);
            for (var site = first; site < sites.Count; site = SiteAt(hazards[site] - Math.Log(1 - random.NextDouble())))
            {
                shot.Apply(ops, done, sites[site].OpsBefore, cancel);
                shot.Apply(new Rotation([sites[site].Qubit], Paulis[random.Next(Paulis.Length)]));
                done = sites[site].OpsBefore;
            }
            shot.Apply(ops, done, ops.Count, cancel);
            results.Add(shot.MeasureOnce(outputs, random));
        }
        return results;
    }

    // The first site whose sum is past this one.
    private int SiteAt(double hazard)
    {
        var (low, high) = (0, hazards.Count);
        while (low < high)
            (low, high) = hazards[(low + high) / 2] > hazard ? (low, (low + high) / 2) : ((low + high) / 2 + 1, high);
        return low;
    }

    private Dictionary<int, long> Misread(Dictionary<int, long> counts, Random random)
    {
        for (var place = 0; place < outputs.Count && readout > 0; place++)
        {
            foreach (var (result, count) in counts.OrderBy(pair => pair.Key).ToList())
            {
                if (Sampling.Binomial(random, count, readout) is not (> 0 and var flipped))
                    continue;
                counts[result] -= flipped;
                counts[result ^ (1 << place)] = counts.GetValueOrDefault(result ^ (1 << place)) + flipped;
            }
        }
        return counts;
    }
}
