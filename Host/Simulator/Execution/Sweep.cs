using System.Runtime.CompilerServices;

namespace ApproxCounting.Simulator;

/// <summary>One trip through memory. The state is cut into blocks that fit the cache, and many steps are applied to each in turn.</summary>
internal sealed unsafe class Sweep(Machine machine, BlockShape shape, List<object> steps)
{
    // The processor cannot foresee the next run, so it is asked for this many doubles early.
    private const long FetchAhead = 512;

    private readonly BlockPasses passes = new(machine, shape, steps);

    public void Apply(State state)
    {
        // Scattered runs would crowd into a few cache sets, so each thread copies them together.
        var isScattered = shape.RunLength < shape.Length;
        State? NewCopy() => isScattered ? new State((int)long.Log2(shape.Length), state.IsComplex) : null;
        machine.For(state.Length / shape.Length, NewCopy, (block, copy) => ApplyToBlock(state, shape.OriginOf(block), copy));
    }

    private void ApplyToBlock(State state, long origin, State? copy)
    {
        var real = state.Real + origin;
        var imaginary = state.IsComplex ? state.Imaginary + origin : null;
        if (copy is null)
        {
            passes.Run(real, imaginary, origin);
            return;
        }
        Gather(real, copy.Real);
        if (state.IsComplex)
            Gather(imaginary, copy.Imaginary);
        passes.Run(copy.Real, copy.Imaginary, origin);
        Scatter(copy.Real, real);
        if (state.IsComplex)
            Scatter(copy.Imaginary, imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(double* scattered, double* copy)
    {
        var offset = 0L;
        var offsetAhead = shape.OffsetOf(Math.Max(shape.RunLength, FetchAhead) % shape.Length);
        for (var place = 0L; place < shape.Length; place += shape.RunLength)
        {
            machine.Kernels.Fetch(scattered + offset, copy + place, shape.RunLength, scattered + offsetAhead);
            offset = shape.NextRun(offset);
            offsetAhead = shape.NextRun(offsetAhead);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(double* copy, double* scattered)
    {
        var offset = 0L;
        for (var place = 0L; place < shape.Length; place += shape.RunLength)
        {
            machine.Kernels.Return(copy + place, scattered + offset, shape.RunLength);
            offset = shape.NextRun(offset);
        }
    }
}
