using System.Numerics;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Makes an oracle of a reversible circuit that leaves garbage or changes its input: compute, copy the flag, undo.</summary>
internal static class Garbage
{
    private const double MostWordSteps = 6e7;
    private const int SampledWords = 512;
    private const int SampledItems = 32;

    /// <summary>The oracle wrapped so, if some item shows the need. One that goes unseen here is refused by the simulator's check.</summary>
    public static GateOracle? Wrapped(GateOracle oracle, int inputs)
    {
        var isClassical = oracle.Gates.All(gate => gate.Operation == "x" || gate.IsDiagonal);
        if (!(isClassical ? IsLeftByFlips(oracle, inputs) : IsLeftOnASample(oracle, inputs)))
            return null;

        // The circuit's own flag becomes one more work qubit.
        var own = inputs + 1 + oracle.WorkQubits;
        var gates = oracle.Gates.Select(gate => gate.Renumbered(qubit => qubit == inputs ? own : qubit)).ToList();
        return new GateOracle([.. gates, new("x", 0, [own], inputs), .. Gate.Inverse(gates)], oracle.WorkQubits + 1);
    }

    // Sixty-four items at a time: all of them if time allows, else random ones of every density.
    private static bool IsLeftByFlips(GateOracle oracle, int inputs)
    {
        var flips = oracle.Gates.Where(gate => gate.Operation == "x").Select(gate => (gate.Controls, gate.Target)).ToArray();
        var random = new Random(1);
        var wires = new ulong[inputs + 1 + oracle.WorkQubits];
        var all = Math.Ceiling(Math.ScaleB(1, inputs + 1 - 6));
        var most = Math.Ceiling(MostWordSteps / (flips.Length + 64.0 * wires.Length));
        for (var word = 0L; word < (all <= most ? all : Math.Min(most, SampledWords)); word++)
        {
            Array.Clear(wires);
            for (var (lane, density) = (0, random.NextDouble()); lane < 64; lane++)
            {
                for (var wire = 0; wire <= inputs; wire++)
                    wires[wire] |= (all <= most ? ((word * 64 + lane) >> wire & 1) == 1 : random.NextDouble() < density) ? 1UL << lane : 0;
            }
            var start = wires.ToArray();
            foreach (var flip in flips)
                wires[flip.Target] ^= flip.Controls.Aggregate(ulong.MaxValue, (both, control) => both & wires[control]);
            wires[inputs] = start[inputs];
            if (!wires.SequenceEqual(start))
                return true;
        }
        return false;
    }

    // A flag that ends in superposition cannot be copied, so such a circuit is left to be refused.
    private static bool IsLeftOnASample(GateOracle oracle, int inputs)
    {
        var (random, flag, isLeft) = (new Random(1), BigInteger.One << inputs, false);
        var samples = Math.Clamp(200_000 / (oracle.Gates.Count + 1), 2, SampledItems);
        for (var sample = 0; sample < samples; sample++)
        {
            var item =
                1L << inputs <= samples ? sample % (1L << inputs)
                : sample == 0 ? (1L << inputs) - 1
                : random.NextInt64(1L << inputs);
            var terms = new SparseState(item)
                .Apply(oracle.Gates)
                .Terms?.Where(term => term.Value.Magnitude > 1e-6)
                .Select(term => term.Key)
                .ToList();
            if (terms is null || terms.DistinctBy(term => term & flag).Count() > 1)
                return false;
            isLeft |= terms.Exists(term => (term | flag) != (item | flag));
        }
        return isLeft;
    }
}
