namespace ApproxCounting.Simulator;

/// <summary>
/// Classical gates, a rotation that their results control, and the same gates backwards. Together they turn the target by an angle that
/// depends on the basis state alone, so none of their work qubits has to be stored.
/// </summary>
/// <param name="Flips">The classical gates, which leave the target alone.</param>
/// <param name="Rotation">The rotation.</param>
internal sealed record ComputedRotation(List<Op> Flips, TableRotation Rotation)
{
    private const int MostControls = 20;

    // No circuit has this qubit.
    private const int Copy = int.MaxValue - 1;

    /// <summary>A circuit as its plain stretches, each with the computed rotation that follows it, if one does.</summary>
    public static List<(List<Op> Plain, ComputedRotation? Then)> Split(List<Op> ops, int firstWorkQubit)
    {
        var (parts, taken) = (new List<(List<Op>, ComputedRotation?)>(), 0);
        for (var (start, end) = (0, 0); start < ops.Count; start = Math.Max(end, start + 1))
        {
            var (controls, odd) = TableRotation.RunFrom(ops, start, out end);
            var target = ops[start].Target;
            var isRotationOfRegister = odd == 0 && target < firstWorkQubit && !ops[start..end].TrueForAll(op => op is Flip);
            if (!isRotationOfRegister || controls.Count is 0 or > MostControls)
                continue;

            bool IsMirrored(int steps) =>
                start - steps >= taken
                && end + steps <= ops.Count
                && (ops[start - steps], ops[end + steps - 1]) is (Flip before, Flip after)
                && before.Qubits.SequenceEqual(after.Qubits)
                && !before.Qubits.Contains(target);
            var depth = Enumerable.Range(1, start).TakeWhile(IsMirrored).Count();
            var flips = ops[(start - depth)..start];
            if (!flips.Exists(op => op.Target >= firstWorkQubit))
                continue;
            parts.Add((ops[taken..(start - depth)], new ComputedRotation(flips, TableRotation.ProductOf(ops[start..end], controls))));
            taken = end += depth;
        }
        return [.. parts, (ops[taken..], null)];
    }

    /// <summary>Works out each control's value for every basis state of the stored qubits.</summary>
    public Step Evaluated(Machine machine, List<int> stored)
    {
        ulong[]? ColumnOf(int control) =>
            new TruthTable(machine, [.. Flips, new Flip([control, Copy]), .. Enumerable.Reverse(Flips)], stored, Copy).Watched;
        var controls = Rotation.Qubits[..^1];
        var onStored = Rotation with { Qubits = [.. controls, stored.IndexOf(Rotation.Target)] };
        return new Step(onStored, Array.ConvertAll(controls, ColumnOf));
    }

    /// <summary>The rotation as a plan applies it.</summary>
    internal sealed record Step(TableRotation Rotation, ulong[]?[] Columns);
}
