using System.Runtime.CompilerServices;

namespace ApproxCounting.Simulator;

/// <summary>
/// One trip through memory. The state is cut into cache blocks that each span the qubits <c>inBlock</c>,
/// and many steps are applied to a block before the next is fetched.
/// </summary>
internal sealed unsafe class Sweep
{
    // The processor cannot foresee the next run, so it is asked for this many doubles early.
    private const long FetchAhead = 512;

    private readonly Machine machine;
    private readonly long inBlock;
    private readonly long blockLength;

    // A block lies in memory as runs of this length.
    private readonly long runLength;
    private readonly List<Pass> passes = [];

    public Sweep(Machine machine, long inBlock, List<object> steps)
    {
        (this.machine, this.inBlock) = (machine, inBlock);
        (blockLength, runLength) = (1L << (int)long.PopCount(inBlock), (inBlock + 1) & ~inBlock);
        for (var index = 0; index < steps.Count; index++)
        {
            var layer = steps.Skip(index).TakeWhile(step => step is FusedGate { IsHadamard: true }).Cast<FusedGate>().ToList();
            if (layer.Count > 0)
                AddHadamards(layer);
            else if (steps[index] is FusedGate gate)
                AddGate(gate);
            else if (((TruthTable)steps[index]).PhaseBits[^1] is { } signs)
                AddSigns(signs);
            index += Math.Max(0, layer.Count - 1);
        }
    }

    /// <summary>Works on one block, whose first amplitude has the index <paramref name="origin"/> in the state.</summary>
    private delegate void Pass(double* real, double* imaginary, long origin);

    private delegate void RealPass(double* data, long origin);

    public void Apply(State state)
    {
        // Scattered runs would crowd into a few cache sets, so they are copied together.
        var isScattered = runLength < blockLength;
        machine.For(
            state.Length / blockLength,
            () => isScattered ? new State((int)long.Log2(blockLength), state.IsComplex) : null,
            (block, copy) =>
            {
                var origin = Deposit(block, ~inBlock);
                if (copy is null)
                {
                    RunPasses(state.Real + origin, state.IsComplex ? state.Imaginary + origin : null, origin);
                    return;
                }
                Move(state, origin, copy, isFetch: true);
                RunPasses(copy.Real, copy.Imaginary, origin);
                Move(state, origin, copy, isFetch: false);
            }
        );
    }

    // Spreads the bits of a number over the places that a mask has set.
    private static long Deposit(long bits, long mask)
    {
        var result = 0L;
        for (; bits != 0; bits >>= 1, mask &= mask - 1)
            result |= (bits & 1) * (mask & -mask);
        return result;
    }

    private void RunPasses(double* real, double* imaginary, long origin)
    {
        foreach (var pass in passes)
            pass(real, imaginary, origin);
    }

    // The offset in the state of the run after the one at this offset.
    private long NextRun(long offset) => ((offset | ~inBlock) + runLength) & inBlock;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(State state, long origin, State copy, bool isFetch)
    {
        for (var part = 0; part < (state.IsComplex ? 2 : 1); part++)
        {
            double* whole = (part == 0 ? state.Real : state.Imaginary) + origin,
                block = part == 0 ? copy.Real : copy.Imaginary;
            var later = Deposit(Math.Max(runLength, FetchAhead) % blockLength, inBlock);
            for (long place = 0, offset = 0; place < blockLength; place += runLength, offset = NextRun(offset), later = NextRun(later))
            {
                if (isFetch)
                    machine.Kernels.Fetch(whole + offset, block + place, runLength, whole + later);
                else
                    machine.Kernels.Return(block + place, whole + offset, runLength);
            }
        }
    }

    private long BitInBlock(int qubit) => 1L << (int)long.PopCount(inBlock & ((1L << qubit) - 1));

    private void AddReal(RealPass pass) =>
        passes.Add(
            (real, imaginary, origin) =>
            {
                pass(real, origin);
                if (imaginary != null)
                    pass(imaginary, origin);
            }
        );

    private void AddSigns(ulong[] signs) =>
        AddReal(
            (data, origin) =>
            {
                for (long place = 0, offset = 0; place < blockLength; place += runLength, offset = NextRun(offset))
                    machine.Kernels.Negate(data + place, signs.AsSpan((int)((origin + offset) >> 6), (int)(runLength >> 6)));
            }
        );

    private void AddHadamards(List<FusedGate> layer)
    {
        var kernels = machine.Kernels;
        var byQubit = layer
            .GroupBy(gate => gate.Target)
            .Where(repeats => repeats.Count() % 2 == 1)
            .Select(repeats => repeats.First())
            .OrderBy(gate => gate.Target)
            .ToList();
        var inLanes = byQubit.FindAll(gate => 1L << gate.Target < kernels.Lanes);
        if (inLanes.Count > 0 && 1 << inLanes.Count == kernels.Lanes)
            AddReal((data, _) => kernels.HadamardLanes(data, blockLength));
        else
            inLanes.ForEach(AddGate);
        foreach (var group in byQubit.Skip(inLanes.Count).Chunk(3))
        {
            if (Array.ConvertAll(group, gate => BitInBlock(gate.Target)) is [var first, var second, var third])
                AddReal((data, _) => kernels.Hadamard3(data, blockLength, first, second, third));
            else
                Array.ForEach(group, AddGate);
        }
    }

    // One pass for each value of the controls that are not lane bits. Those that are only vary the matrix from lane to lane.
    private void AddGate(FusedGate gate)
    {
        var (kernels, target) = (machine.Kernels, BitInBlock(gate.Target));
        var controls = gate.Controls.Sum(control => 1L << control) & ~(kernels.Lanes - 1L);
        long InBlock(long bits) => gate.Controls.Where(control => ((bits & inBlock) >> control & 1) == 1).Sum(BitInBlock);
        for (var count = 0L; count < 1L << (int)long.PopCount(controls); count++)
        {
            var value = Deposit(count, controls);
            if (MatrixByLane(gate, value, target) is not { } matrix)
                continue;
            var slice = new Slice(blockLength, InBlock(controls) | target, InBlock(value));
            var (outside, needed, isComplex) = (
                controls & ~inBlock,
                value & ~inBlock,
                matrix.AsSpan(4 * kernels.Lanes).ContainsAnyExcept(0)
            );
            passes.Add(
                (real, imaginary, origin) =>
                {
                    if ((origin & outside) != needed)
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
                }
            );
        }
    }

    // The matrix in the kernels' layout, or null if it is the identity in every lane.
    private double[]? MatrixByLane(FusedGate gate, long otherBits, long target)
    {
        var lanes = machine.Kernels.Lanes;
        var (entries, isIdentity) = (new double[8 * lanes], true);
        for (var lane = 0; lane < lanes; lane++)
        {
            var choice = 0;
            for (var index = 0; index < gate.Controls.Length; index++)
                choice |= (int)((otherBits + lane) >> gate.Controls[index] & 1) << index;
            var (matrix, own) = (gate.Matrices[choice], (lane & target) == 0 ? 0 : 1);
            isIdentity &= matrix == Matrix2.Identity;
            for (var entry = 0; entry < 4; entry++)
            {
                var value = matrix[entry / 2 ^ own, entry % 2 ^ own];
                (entries[entry * lanes + lane], entries[(4 + entry) * lanes + lane]) = (value.Real, value.Imaginary);
            }
        }
        return isIdentity ? null : entries;
    }
}
