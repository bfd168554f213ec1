using System.Numerics;

namespace ApproxCounting.Simulator;

/// <summary>Recognises a product of a few ops that takes each basis state to one other, and spells it with classical ops.</summary>
internal static class Monomial
{
    /// <summary>Classical ops with the same product up to a global phase, if there are any.</summary>
    public static List<Op>? Of(IEnumerable<Op> ops, List<int> qubits)
    {
        var local = ops.Select(op =>
                (Controls: op.Qubits[..^1].Sum(qubit => 1 << qubits.IndexOf(qubit)), Target: 1 << qubits.IndexOf(op.Target), op.Matrix)
            )
            .ToArray();
        var size = 1 << qubits.Count;
        var (images, eighths, reference) = (new int[size], new int[size], Complex.One);
        for (var state = 0; state < size; state++)
        {
            var column = new Complex[size];
            column[state] = 1;
            foreach (var (controls, target, matrix) in local)
            {
                for (var zero = 0; zero < size; zero++)
                {
                    if ((zero & (controls | target)) != controls)
                        continue;
                    var (ofZero, ofOne) = (column[zero], column[zero | target]);
                    column[zero] = matrix.A * ofZero + matrix.B * ofOne;
                    column[zero | target] = matrix.C * ofZero + matrix.D * ofOne;
                }
            }
            images[state] = Array.FindIndex(column, IsPresent);
            reference = state == 0 ? column[images[0]] : reference;
            var hasOneImage = images[state] == Array.FindLastIndex(column, IsPresent);
            if (!hasOneImage || Op.EighthsOf((column[images[state]] / reference).Phase) is not { } turn)
                return null;
            eighths[state] = turn;
        }
        return [.. Phases(eighths, qubits), .. Flips(images, qubits)];
    }

    private static bool IsPresent(Complex amplitude) => Matrix2.Square(amplitude) > Op.Tolerance * Op.Tolerance;

    // Inclusion and exclusion turn the table of phases into one term for each set of qubits.
    private static IEnumerable<Op> Phases(int[] eighths, List<int> qubits)
    {
        for (var bit = 1; bit < eighths.Length; bit <<= 1)
        {
            for (var set = 0; set < eighths.Length; set++)
                eighths[set] = (set & bit) == 0 ? eighths[set] : (eighths[set] - eighths[set ^ bit]) & 7;
        }
        return Enumerable
            .Range(1, eighths.Length - 1)
            .Where(set => eighths[set] != 0)
            .Select(set => new Phase([.. Members(set, qubits)], eighths[set]));
    }

    // Takes each state's image back to the state, smallest first, with flips that leave the smaller ones alone. Reversed, they are the permutation.
    private static Stack<Op> Flips(int[] images, List<int> qubits)
    {
        var flips = new Stack<Op>();
        void Apply(int controls, int bit)
        {
            flips.Push(new Flip([.. Members(controls, qubits), .. Members(bit, qubits)]));
            for (var state = 0; state < images.Length; state++)
                images[state] ^= (images[state] & controls) == controls ? bit : 0;
        }
        for (var state = 0; state < images.Length; state++)
        {
            while ((state & ~images[state]) is var missing and not 0)
                Apply(images[state], missing & -missing);
            while ((images[state] & ~state) is var extra and not 0)
                Apply(state, extra & -extra);
        }
        return flips;
    }

    private static IEnumerable<int> Members(int set, List<int> qubits) => qubits.Where((_, index) => (set >> index & 1) == 1);
}
