namespace ApproxCounting.Simulator;

/// <summary>
/// A sweep's steps as calls of the kernels, each of which passes over one block. A kernel works on several neighbouring amplitudes at once,
/// its lanes, so the lowest qubits choose a lane.
/// </summary>
internal sealed unsafe class BlockPasses
{
    private readonly Kernels kernels;
    private readonly BlockShape shape;
    private readonly List<Pass> passes = [];

    public BlockPasses(Machine machine, BlockShape shape, List<object> steps)
    {
        kernels = machine.Kernels;
        this.shape = shape;

        // Hadamards in a row wait for each other, since several can share a pass.
        List<FusedGate> hadamards = [];
        foreach (var step in steps)
        {
            if (step is FusedGate { IsHadamard: true } hadamard)
            {
                hadamards.Add(hadamard);
                continue;
            }
            AddHadamards(hadamards);
            hadamards.Clear();
            if (step is FusedGate gate)
                AddGate(gate);
            else if (((TruthTable)step).PhaseBits[^1] is { } signs)
                AddToBothParts((data, origin) => Negate(data, origin, signs));
        }
        AddHadamards(hadamards);
    }

    // The imaginary part is null while the state is real.
    private delegate void Pass(double* real, double* imaginary, long origin);

    private delegate void RealPass(double* data, long origin);

    public void Run(double* real, double* imaginary, long origin)
    {
        foreach (var pass in passes)
            pass(real, imaginary, origin);
    }

    // A real matrix acts on the real and the imaginary parts alike.
    private void AddToBothParts(RealPass pass) =>
        passes.Add((real, imaginary, origin) =>
        {
            pass(real, origin);
            if (imaginary != null)
                pass(imaginary, origin);
        });

    // The signs have one bit for each amplitude of the state, 64 to a word.
    private void Negate(double* data, long origin, ulong[] signs)
    {
        var offset = 0L;
        for (var place = 0L; place < shape.Length; place += shape.RunLength)
        {
            kernels.Negate(data + place, signs.AsSpan((int)((origin + offset) >> 6), (int)(shape.RunLength >> 6)));
            offset = shape.NextRun(offset);
        }
    }

    // Two on one qubit cancel. One kernel takes all the lanes' qubits, and another any three of the others.
    private void AddHadamards(List<FusedGate> layer)
    {
        var uncancelled = layer.GroupBy(gate => gate.Target).Where(repeats => repeats.Count() % 2 == 1).Select(repeats => repeats.First());
        var byQubit = uncancelled.OrderBy(gate => gate.Target).ToList();
        var inLanes = byQubit.FindAll(gate => 1L << gate.Target < kernels.Lanes);
        if (inLanes.Count > 0 && 1 << inLanes.Count == kernels.Lanes)
            AddToBothParts((data, _) => kernels.HadamardLanes(data, shape.Length));
        else
            inLanes.ForEach(AddGate);
        foreach (var group in byQubit.Skip(inLanes.Count).Chunk(3))
        {
            if (Array.ConvertAll(group, gate => shape.BitOf(gate.Target)) is [var first, var second, var third])
                AddToBothParts((data, _) => kernels.Hadamard3(data, shape.Length, first, second, third));
            else
                Array.ForEach(group, AddGate);
        }
    }

    // Controls among the lanes' qubits only vary the matrix from lane to lane. Each value of the other controls takes a pass.
    private void AddGate(FusedGate gate)
    {
        var controls = gate.Controls.Sum(control => 1L << control) & ~(kernels.Lanes - 1L);
        for (var number = 0L; number < 1L << (int)long.PopCount(controls); number++)
            AddGateWhere(gate, controls, value: BlockShape.Deposit(number, controls));
    }

    private void AddGateWhere(FusedGate gate, long controls, long value)
    {
        var target = shape.BitOf(gate.Target);
        if (MatrixByLane(gate, value, target) is not { } matrix)
            return;

        // Controls within the block pick a slice of it, and those outside pick whole blocks.
        long InBlock(long bits) => gate.Controls.Where(control => ((bits & shape.Qubits) >> control & 1) == 1).Sum(shape.BitOf);
        var slice = new Slice(shape.Length, InBlock(controls) | target, InBlock(value));
        var outerControls = controls & ~shape.Qubits;
        var outerValue = value & ~shape.Qubits;
        var isComplex = matrix.AsSpan(4 * kernels.Lanes).ContainsAnyExcept(0);
        passes.Add((real, imaginary, origin) =>
        {
            if ((origin & outerControls) != outerValue)
                return;
            fixed (double* entries = matrix)
            {
                if (isComplex)
                {
                    kernels.ApplyComplex(real, imaginary, slice, target, entries);
                    return;
                }
                kernels.ApplyReal(real, slice, target, entries);
                if (imaginary != null)
                    kernels.ApplyReal(imaginary, slice, target, entries);
            }
        });
    }

    // The four real parts and then the four imaginary ones, each with a number for every lane. Null if it is the identity in all lanes.
    private double[]? MatrixByLane(FusedGate gate, long otherControls, long target)
    {
        var lanes = kernels.Lanes;
        var entries = new double[8 * lanes];
        var isIdentity = true;
        for (var lane = 0; lane < lanes; lane++)
        {
            var choice = 0;
            for (var index = 0; index < gate.Controls.Length; index++)
                choice |= (int)((otherControls + lane) >> gate.Controls[index] & 1) << index;
            var matrix = gate.Matrices[choice];
            isIdentity &= matrix == Matrix2.Identity;

            // A kernel takes a lane's own amplitude first. Where the target is 1 in this lane, rows and columns are therefore swapped.
            var swap = (lane & target) == 0 ? 0 : 1;
            for (var entry = 0; entry < 4; entry++)
            {
                var value = matrix[(entry / 2) ^ swap, (entry % 2) ^ swap];
                entries[entry * lanes + lane] = value.Real;
                entries[(4 + entry) * lanes + lane] = value.Imaginary;
            }
        }
        return isIdentity ? null : entries;
    }
}
