using System.Numerics;
using ApproxCounting.Core;

namespace ApproxCounting.Simulator;

/// <summary>
/// A compiled iteration that has been checked to keep the plane of <see cref="PlaneAction"/> and to turn it by 2θ, so that its powers can
/// be trusted.
/// </summary>
internal sealed class PlaneRotation
{
    /// <summary>Finding it holds the start state, unless that is a product, and the one that the iteration is applied to.</summary>
    public const int States = 2;

    public const string LeavesPlane = "takes the state out of the plane of its marked and unmarked parts";
    public const string MissesAngle = "does not turn the start state by 2θ towards the marked items";

    // The most by which the last digits of the angle may move a power of it.
    private const double LargestDrift = 1e-3;

    // The matrix is e^(i·phase)·(cos(angle) + sin(angle)·axis), in the basis (marked, unmarked).
    private readonly double phase;
    private readonly double angle;
    private readonly Matrix2 axis;
    private readonly double angleError;
    private readonly string name;

    private PlaneRotation(string name, PlaneAction action)
    {
        var (matrix, sin, cos) = action;
        this.name = name;
        Start = new Matrix2(sin, -cos, cos, sin);
        var unit = Complex.Sqrt(matrix.A * matrix.D - matrix.B * matrix.C);
        unit *= ((matrix.A + matrix.D) / unit).Real < 0 ? -1 : 1;
        var special = 1 / unit * matrix;
        var (cosine, turning) = ((special.A + special.D).Real / 2, special - (special.A + special.D) / 2 * Matrix2.Identity);
        var sine = turning.Norm / Math.Sqrt(2);
        (phase, angle, axis) = (unit.Phase, Math.Atan2(sine, cosine), sine == 0 ? default : 1 / sine * turning);
        angleError = Math.Abs(angle - Math.Atan2(2 * sin * cos, Math.Abs(cos * cos - sin * sin)));
    }

    /// <summary>A rotation whose first column is the start state.</summary>
    public Matrix2 Start { get; }

    /// <summary>Finds the rotation of a coin's iteration, or of its controlled form, as <see cref="PlaneAction.Of"/> does, and checks it.</summary>
    public static PlaneRotation Of(CompiledCoin coin, Plan? controlled = null)
    {
        var action = PlaneAction.Of(coin, controlled ?? coin.Iteration, isControlled: controlled is not null) ?? throw coin.Wrong(LeavesPlane);
        return action.Is(action.Rotation) ? new PlaneRotation(coin.Name, action) : throw coin.Wrong(MissesAngle);
    }

    public Matrix2 Power(long iterations)
    {
        if (iterations * angleError > LargestDrift)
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
}
