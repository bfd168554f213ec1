using System.Numerics;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Makes an oracle of a reversible circuit that leaves garbage or changes its input: compute, copy the flag, undo.</summary>
internal static class Garbage
{
    // A classical circuit is run on 64 items at once. Each wire is a word, and each item has one of its bits, called a lane.
    private const int Lanes = 64;
    private const double MostWordSteps = 6e7;
    private const int MostRandomBatches = 512;

    // Any other circuit is simulated, on as many items as this many gates allow.
    private const int MostSimulatedGates = 200_000;
    private const int MostSimulatedItems = 32;

    /// <summary>The oracle wrapped so, if some item shows the need. One that goes unseen here is refused by the simulator's check.</summary>
    public static GateOracle? Wrapped(GateOracle oracle, int inputs)
    {
        var isClassical = oracle.Gates.All(gate => gate.Operation == "x" || gate.IsDiagonal);
        var leavesGarbage = isClassical ? IsLeftByClassical(oracle, inputs) : IsLeftByQuantum(oracle, inputs);
        if (!leavesGarbage)
            return null;

        // The flag follows the inputs. The circuit's own flag moves to one more work qubit.
        var flag = inputs;
        var ownFlag = flag + 1 + oracle.WorkQubits;
        var compute = oracle.Gates.Select(gate => gate.Renumbered(qubit => qubit == flag ? ownFlag : qubit)).ToList();
        var copy = new Gate("x", 0, [ownFlag], flag);
        return new GateOracle([.. compute, copy, .. Gate.Inverse(compute)], oracle.WorkQubits + 1);
    }

    // Tries every value of the inputs and the flag if time allows, and otherwise random ones with every density of ones.
    private static bool IsLeftByClassical(GateOracle oracle, int inputs)
    {
        var flips = oracle.Gates.Where(gate => gate.Operation == "x").Select(gate => (gate.Controls, gate.Target)).ToArray();
        var flag = inputs;
        var qubits = flag + 1 + oracle.WorkQubits;
        var batchesForAll = Math.Ceiling(Math.Pow(2, inputs + 1) / Lanes);
        var affordable = Math.Ceiling(MostWordSteps / (flips.Length + (double)Lanes * qubits));
        var triesAll = batchesForAll <= affordable;
        var batches = triesAll ? batchesForAll : Math.Min(affordable, MostRandomBatches);

        var random = new Random(1);
        for (var batch = 0L; batch < batches; batch++)
        {
            var density = random.NextDouble();
            var before = new ulong[qubits];
            for (var lane = 0; lane < Lanes; lane++)
            {
                var item = batch * Lanes + lane;
                for (var wire = 0; wire <= flag; wire++)
                {
                    var isOne = triesAll ? (item >> wire & 1) == 1 : random.NextDouble() < density;
                    before[wire] |= isOne ? 1UL << lane : 0;
                }
            }
            var after = before.ToArray();
            foreach (var (controls, target) in flips)
                after[target] ^= controls.Aggregate(ulong.MaxValue, (active, control) => active & after[control]);

            // Only the flag may have changed.
            after[flag] = before[flag];
            if (!after.SequenceEqual(before))
                return true;
        }
        return false;
    }

    private static bool IsLeftByQuantum(GateOracle oracle, int inputs)
    {
        var flag = BigInteger.One << inputs;
        var isLeft = false;
        foreach (var item in ItemsToSimulate(1L << inputs, oracle.Gates.Count))
        {
            if (new SparseState(item).Apply(oracle.Gates).Terms is not { } terms)
                return false;
            var outcomes = terms.Where(term => term.Value.Magnitude > 1e-6).Select(term => term.Key).ToList();

            // A flag that ends in superposition cannot be copied, so such a circuit is left to be refused.
            if (outcomes.DistinctBy(outcome => outcome & flag).Count() > 1)
                return false;
            isLeft |= outcomes.Exists(outcome => (outcome & ~flag) != item);
        }
        return isLeft;
    }

    // All of them if they are few. Otherwise the one that switches every control on, and some at random.
    private static IEnumerable<long> ItemsToSimulate(long items, int gates)
    {
        var affordable = Math.Clamp(MostSimulatedGates / (gates + 1), 2, MostSimulatedItems);
        if (items <= affordable)
            return Enumerable.Range(0, (int)items).Select(item => (long)item);
        var random = new Random(1);
        return Enumerable.Range(1, affordable - 1).Select(_ => random.NextInt64(items)).Prepend(items - 1);
    }
}
