using System.Numerics;
using ApproxCounting.Core;

namespace ApproxCounting.Simulator;

/// <summary>
/// What a compiled iteration does in the plane of the start state's marked and unmarked parts, found by applying it
/// to both as full states. It is checked to keep that plane and to turn it by 2θ, so that its powers can be trusted.
/// </summary>
internal sealed class PlaneRotation
{
    /// <summary>Finding it holds the start state, and the one that the iteration is applied to.</summary>
    public const int States = 2;

    // The most by which the last digits of the angle may move a power of it.
    private const double LargestDrift = 1e-3;

    // The matrix is e^(i·phase)·(cos(angle) + sin(angle)·axis), in the basis (marked, unmarked).
    private readonly double phase;
    private readonly double angle;
    private readonly Matrix2 axis;
    private readonly double doubt;
    private readonly string name;

    private PlaneRotation(CompiledCoin coin, Matrix2 matrix, double sin, double cos)
    {
        (name, Start) = (coin.Name, new Matrix2(sin, -cos, cos, sin));
        var unit = Complex.Sqrt(matrix.A * matrix.D - matrix.B * matrix.C);
        unit *= ((matrix.A + matrix.D) / unit).Real < 0 ? -1 : 1;
        var special = 1 / unit * matrix;
        var (cosine, turning) = ((special.A + special.D).Real / 2, special - (special.A + special.D) / 2 * Matrix2.Identity);
        var sine = turning.Norm / Math.Sqrt(2);
        (phase, angle, axis) = (unit.Phase, Math.Atan2(sine, cosine), sine == 0 ? default : 1 / sine * turning);

        var expected = new Matrix2(cos * cos - sin * sin, 2 * sin * cos, -2 * sin * cos, cos * cos - sin * sin);
        if (!(Math.Min((special - expected).Norm, (special + expected).Norm) < CompiledCoin.Tolerance))
            throw coin.Wrong("does not turn the start state by 2θ towards the marked items");
        doubt = Math.Abs(angle - Math.Atan2(2 * sin * cos, Math.Abs(cos * cos - sin * sin)));
    }

    /// <summary>A rotation whose first column is the start state.</summary>
    public Matrix2 Start { get; }

    /// <summary>Finds the rotation.</summary>
    /// <param name="coin">The coin.</param>
    /// <param name="iteration">The iteration to apply.</param>
    /// <param name="isControlled">Whether it has a control qubit above the register. It is then run with that in |+⟩, which shows its phase too.</param>
    public static PlaneRotation Of(CompiledCoin coin, Plan iteration, bool isControlled)
    {
        using var start = coin.NewState();
        coin.Prepare(start);
        using var work = new State(iteration.Stored.Count, iteration.IsComplex || start.IsComplex);
        var (marked, unmarked) = coin.Weights(start);
        var (good, bad, offset) = (Math.Sqrt(marked), Math.Sqrt(unmarked), isControlled ? coin.RegisterLength : 0);
        var scale = new Sums(good > 1e-100 ? 1 / good : 0, bad > 1e-100 ? 1 / bad : 0);

        Sums ImageOf(Sums part)
        {
            if (work.Length > offset + coin.RegisterLength)
                work.Clear(coin.Machine);
            PlaneKernels.Combine(coin, start, part, work, 0);
            if (isControlled)
                PlaneKernels.Combine(coin, start, part, work, offset);
            iteration.Apply(work);

            var image = Scaled(PlaneKernels.Overlap(coin, start, work, offset), scale);
            var stray =
                PlaneKernels.Residual(coin, start, Scaled(image, scale), work, offset)
                + work.WeightFrom(coin.Machine, offset + coin.RegisterLength);
            var idle = isControlled ? Scaled(PlaneKernels.Overlap(coin, start, work, 0), part) : new Sums(1, 0);
            var globalPhase = idle.Marked + idle.Unmarked;
            if (!(Math.Sqrt(stray) < CompiledCoin.Tolerance && Math.Abs(globalPhase.Magnitude - 1) < CompiledCoin.Tolerance))
                throw coin.Wrong("takes the state out of the plane of its marked and unmarked parts");
            return new Sums(image.Marked / globalPhase, image.Unmarked / globalPhase);
        }

        // With no marked items, or no others, the plane is a line, on which an iteration is a phase.
        Sums? first = scale.Marked == 0 ? null : ImageOf(scale with { Unmarked = 0 }),
            second = scale.Unmarked == 0 ? null : ImageOf(scale with { Marked = 0 });
        var (a, d) = (first?.Marked ?? second!.Value.Unmarked, second?.Unmarked ?? first!.Value.Marked);
        var norm = Math.Sqrt(marked + unmarked);
        return new PlaneRotation(coin, new Matrix2(a, second?.Marked ?? 0, first?.Unmarked ?? 0, d), good / norm, bad / norm);
    }

    public Matrix2 Power(long iterations)
    {
        if (iterations * doubt > LargestDrift)
        {
            throw new InputException(
                $"{name}: double precision does not give this circuit's angle well "
                    + $"enough for {iterations:N0} iterations: raise epsilon or the floor"
            );
        }

        var (sin, cos) = Math.SinCos(iterations * angle);
        return Complex.FromPolarCoordinates(1, iterations * phase) * (cos * Matrix2.Identity + sin * axis);
    }

    public double HeadsProbability(long r)
    {
        var state = Power(r / 2) * Start;
        return Matrix2.Square(state.A) / (Matrix2.Square(state.A) + Matrix2.Square(state.C));
    }

    private static Sums Scaled(Sums sums, Sums scale) => new(sums.Marked * scale.Marked, sums.Unmarked * scale.Unmarked);
}
