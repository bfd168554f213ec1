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
            var (controls, odd) = RunFrom(ops, start, out end);
            if (controls.Count < FewestControls || 1L << controls.Count > end - start)
            {
                end = Math.Max(end, start + 1);
                gathered.AddRange(ops[start..end]);
                continue;
            }

            // A control that has flipped the target an odd number of times flips it once, after the turn.
            gathered.Add(ProductOf(ops[start..end], controls));
            gathered.AddRange(controls.Where((_, place) => (odd >> place & 1) == 1).Select(control => new Flip([control, ops[start].Target])));
        }
        return gathered;
    }

    /// <summary>The controls of the run that starts here, and a bit for each that flips the target an odd number of times.</summary>
    public static (List<int> Controls, long Odd) RunFrom(List<Op> ops, int start, out int end)
    {
        var (target, controls, odd) = (ops[start].Target, new List<int>(), 0L);
        for (end = start; end < ops.Count && ops[end].Target == target && controls.Count < 62 && (IsCnot(ops[end]) || IsRy(ops[end])); end++)
        {
            if (IsCnot(ops[end]) && !controls.Contains(ops[end].Qubits[0]))
                controls.Add(ops[end].Qubits[0]);
            odd ^= IsCnot(ops[end]) ? 1L << controls.IndexOf(ops[end].Qubits[0]) : 0;
        }
        return (controls, odd);
    }

    /// <summary>Applies it, its qubits being bits of the state's index. If there are columns, each gives a control's value for every basis state.</summary>
    public unsafe void Apply(Machine machine, State state, ulong[]?[]? columns = null)
    {
        var target = 1L << Target;
        State.ForPieces(machine, state.Length / 2, (start, end) =>
        {
            for (var pair = start; pair < end; pair++)
            {
                var (low, number) = (pair + (pair & -target), 0L);
                for (var place = 0; place < Qubits.Length - 1; place++)
                    number |= (columns is null ? low >> Qubits[place] & 1 : TruthTable.IsSet(columns[place], low) ? 1L : 0) << place;
                var (sin, cos) = Turns[number];
                for (var part = 0; part < (state.IsComplex ? 2 : 1); part++)
                {
                    var data = (part == 0 ? state.Real : state.Imaginary) + low;
                    (data[0], data[target]) = (cos * data[0] - sin * data[target], sin * data[0] + cos * data[target]);
                }
            }
        });
    }

    private static bool IsCnot(Op op) => op is Flip { Qubits.Length: 2 };

    private static bool IsRy(Op op) =>
        op is Rotation { Qubits.Length: 1, Unitary: var (a, b, c, d) } && a == d && b == -c && a.Imaginary == 0 && c.Imaginary == 0;

    /// <summary>A turn counts backwards where the target has been flipped an odd number of times.</summary>
    public static TableRotation ProductOf(List<Op> run, List<int> controls)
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
