using ApproxCounting.Core;

namespace ApproxCounting.Simulator;

/// <summary>
/// The product of a long run of Ry and CNOT gates on one target: an Ry whose angle depends on the controls. A table of 2ⁿ values has such
/// a run of 2ⁿ⁺¹ gates, which would otherwise each take a pass through the state.
/// </summary>
/// <param name="Qubits">The controls, lowest bit first, and then the target.</param>
/// <param name="Turns">The sine and cosine of half the angle, for each number in the controls.</param>
internal sealed record TableRotation(int[] Qubits, (double Sin, double Cos)[] Turns) : Op(Qubits)
{
    // On fewer qubits than this, fused gates are as fast.
    private const int FewestControls = 5;

    public override Matrix2 Matrix => throw new NotSupportedException("its matrix depends on its controls");

    /// <summary>An equal circuit, with each such run as one op.</summary>
    public static List<Op> Gather(List<Op> ops)
    {
        var gathered = new List<Op>();
        for (var (start, end) = (0, 0); start < ops.Count; start = end)
        {
            // The run ends where each control has last flipped the target an even number of times.
            var (target, controls, odd, next) = (ops[start].Target, new List<int>(), 0L, start);
            var (whole, wholeControls) = (start, 0);
            for (; next < ops.Count && ops[next].Target == target && controls.Count < 62 && (IsCnot(ops[next]) || IsRy(ops[next])); next++)
            {
                if (IsCnot(ops[next]) && !controls.Contains(ops[next].Qubits[0]))
                    controls.Add(ops[next].Qubits[0]);
                odd ^= IsCnot(ops[next]) ? 1L << controls.IndexOf(ops[next].Qubits[0]) : 0;
                (whole, wholeControls) = odd == 0 ? (next + 1, controls.Count) : (whole, wholeControls);
            }
            var isTable = wholeControls >= FewestControls && 1L << wholeControls <= whole - start;
            end = isTable ? whole : Math.Max(next, start + 1);
            gathered.AddRange(isTable ? [ProductOf(ops[start..end], controls[..wholeControls])] : ops[start..end]);
        }
        return gathered;
    }

    /// <summary>Applies it, its qubits being bits of the state's index.</summary>
    public unsafe void Apply(Machine machine, State state)
    {
        var target = 1L << Target;
        State.ForPieces(
            machine,
            state.Length / 2,
            (start, end) =>
            {
                for (var pair = start; pair < end; pair++)
                {
                    var (low, number) = (pair + (pair & -target), 0L);
                    for (var place = 0; place < Qubits.Length - 1; place++)
                        number |= (low >> Qubits[place] & 1) << place;
                    var (sin, cos) = Turns[number];
                    for (var part = 0; part < (state.IsComplex ? 2 : 1); part++)
                    {
                        var data = (part == 0 ? state.Real : state.Imaginary) + low;
                        (data[0], data[target]) = (cos * data[0] - sin * data[target], sin * data[0] + cos * data[target]);
                    }
                }
            }
        );
    }

    private static bool IsCnot(Op op) => op is Flip { Qubits.Length: 2 };

    private static bool IsRy(Op op) =>
        op is Rotation { Qubits.Length: 1, Unitary: var (a, b, c, d) } && a == d && b == -c && a.Imaginary == 0 && c.Imaginary == 0;

    // A turn counts backwards where the target has been flipped an odd number of times.
    private static TableRotation ProductOf(List<Op> run, List<int> controls)
    {
        var (angles, odd) = (new double[1 << controls.Count], 0);
        foreach (var op in run)
        {
            if (IsCnot(op))
                odd ^= 1 << controls.IndexOf(op.Qubits[0]);
            else
                angles[odd] += Math.Atan2(op.Matrix.C.Real, op.Matrix.A.Real);
        }
        Walsh.Transform(angles);
        return new TableRotation([.. controls, run[0].Target], Array.ConvertAll(angles, Math.SinCos));
    }
}
