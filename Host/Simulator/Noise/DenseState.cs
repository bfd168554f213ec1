using System.Numerics;
using ApproxCounting.Core;

namespace ApproxCounting.Simulator;

/// <summary>
/// Every amplitude of every qubit, changed one gate at a time by one thread. <see cref="State"/> fuses gates and leaves out
/// work qubits, which it cannot do where a fault may come between any two gates and leave any qubit dirty.
/// </summary>
internal sealed class DenseState
{
    // For forecasts of time: what an operation costs to begin, and then for each index that its loop visits.
    private const double SecondsPerOp = 20e-9;
    private const double SecondsPerVisit = 4e-9;

    private readonly Complex[] amplitudes;

    public DenseState(int qubits) => (amplitudes = new Complex[1 << qubits])[0] = 1;

    /// <summary>About how long an operation takes on so many qubits. It is counted and not timed, so it is the same on every machine.</summary>
    public static double ExpectedSeconds(Op op, int qubits) => SecondsPerOp + Math.ScaleB(SecondsPerVisit, qubits - op.Qubits.Length);

    public void Reset()
    {
        Array.Clear(amplitudes);
        amplitudes[0] = 1;
    }

    public void CopyFrom(DenseState other) => other.amplitudes.CopyTo(amplitudes, 0);

    /// <summary>Applies some of a list's operations, or fewer once the work is cancelled.</summary>
    public void Apply(List<Op> ops, int start, int end, CancellationToken cancel)
    {
        for (var index = start; index < end && !cancel.IsCancellationRequested; index++)
            Apply(ops[index]);
    }

    public void Apply(Op op)
    {
        var (values, target, ones, (a, b, c, d)) = (amplitudes, 1 << op.Target, 0, op.Matrix);
        foreach (var qubit in op.Qubits)
            ones |= 1 << qubit;

        // Each loop visits the indices in which all the operation's qubits are 1.
        if (op is Flip)
        {
            for (var index = ones; index < values.Length; index = (index + 1) | ones)
                (values[index], values[index ^ target]) = (values[index ^ target], values[index]);
        }
        else if (b == 0 && a == 1)
        {
            for (var index = ones; index < values.Length; index = (index + 1) | ones)
                values[index] *= d;
        }
        else
        {
            for (var index = ones; index < values.Length; index = (index + 1) | ones)
            {
                var (zero, one) = (values[index ^ target], values[index]);
                (values[index ^ target], values[index]) = (a * zero + b * one, c * zero + d * one);
            }
        }
    }

    /// <summary>The results of one shot, with that of the first qubit as the lowest bit.</summary>
    public int MeasureOnce(IReadOnlyList<int> qubits, Random random)
    {
        var (index, left) = (0, random.NextDouble());
        while (index + 1 < amplitudes.Length && (left -= Matrix2.Square(amplitudes[index])) >= 0)
            index++;
        return ResultsOf(index, qubits);
    }

    /// <summary>How often each of them came in any number of shots.</summary>
    public Dictionary<int, long> Measure(IReadOnlyList<int> qubits, long shots, Random random)
    {
        var chances = new double[1 << qubits.Count];
        for (var index = 0; index < amplitudes.Length; index++)
            chances[ResultsOf(index, qubits)] += Matrix2.Square(amplitudes[index]);
        var upTo = new double[chances.Length];
        for (var result = 0; result < chances.Length; result++)
            upTo[result] = chances[result] + (result == 0 ? 0 : upTo[result - 1]);

        var counts = new Dictionary<int, long>();
        for (var result = chances.Length - 1; result >= 0 && shots > 0; result--)
        {
            if (Sampling.Binomial(random, shots, chances[result] / upTo[result]) is > 0 and var count)
                shots -= counts[result] = count;
        }
        return counts;
    }

    private static int ResultsOf(int index, IReadOnlyList<int> qubits)
    {
        var results = 0;
        for (var place = 0; place < qubits.Count; place++)
            results |= ((index >> qubits[place]) & 1) << place;
        return results;
    }
}
