using System.Numerics;
using ApproxCounting.Core;
using ApproxCounting.Quantum;
using ApproxCounting.Quantum.Circuits;

namespace ApproxCounting.Simulator;

/// <summary>A 2×2 matrix on the last of some qubits, applied where all the others are 1. Global phases are dropped.</summary>
internal abstract record Op(int[] Qubits)
{
    /// <summary>Phases and rotations this close to a classical one are taken for it: a few roundings, no more.</summary>
    public const double Tolerance = 1e-14;

    public int Target => Qubits[^1];

    public abstract Matrix2 Matrix { get; }

    /// <summary>Whether it only permutes basis states and turns their phases by eighths.</summary>
    public bool IsClassical => this is Flip or Phase;

    /// <summary>The ops of some gates. A refusal starts with the <paramref name="name"/> of their problem.</summary>
    public static List<Op> Lower(string name, IEnumerable<Gate> gates)
    {
        var standard = gates.SelectMany(gate => Lowering.ToStandard(gate) ?? throw new InputException($"{name}: {Refusal(gate)}"));
        return [.. standard.SelectMany(Lowering.ToPrimitives).Select(Of)];
    }

    /// <summary>An angle in eighths of a turn, from 0 to 7, if it is a whole number of them.</summary>
    public static int? EighthsOf(double angle) =>
        Math.Round(angle / (Math.PI / 4)) is var eighths && Math.Abs(angle) < 100 && Math.Abs(angle - eighths * Math.PI / 4) < Tolerance
            ? (int)eighths & 7
            : null;

    private static string Refusal(Gate gate) =>
        gate.IsMeasurement
            ? "the operation measures a qubit, and it must not: it is applied in superposition, and backwards"
            : $"the circuit calls the intrinsic '{gate.Name}', which the simulator does not know";

    private static Op Of(Gate primitive)
    {
        int[] qubits = [.. primitive.Qubits];
        var (sin, cos) = Math.SinCos(primitive.Argument / 2);
        return primitive.Operation switch
        {
            "x" => new Flip(qubits),
            "z" => new Phase(qubits, 4),
            "h" => new Rotation(qubits, Matrix2.H),
            "rx" => new Rotation(qubits, new(cos, new(0, -sin), new(0, -sin), cos)),
            "ry" => new Rotation(qubits, new(cos, -sin, sin, cos)),

            // That leaves rz and p, which differ only by a global phase.
            _ when EighthsOf(primitive.Argument) is { } eighths => new Phase(qubits, eighths),
            _ => new Rotation(qubits, new(new(cos, -sin), 0, 0, new(cos, sin))),
        };
    }
}

/// <summary>X on the last qubit.</summary>
internal sealed record Flip(int[] Qubits) : Op(Qubits)
{
    public override Matrix2 Matrix => Matrix2.X;
}

/// <summary>Turns the phase by some eighths where all the qubits are 1.</summary>
internal sealed record Phase(int[] Qubits, int Eighths) : Op(Qubits)
{
    private static readonly double Diagonal = Math.Sqrt(0.5);

    public static IReadOnlyList<Complex> Roots { get; } =
    [1, new(Diagonal, Diagonal), new(0, 1), new(-Diagonal, Diagonal), -1, new(-Diagonal, -Diagonal), new(0, -1), new(Diagonal, -Diagonal)];

    public override Matrix2 Matrix => new(1, 0, 0, Roots[Eighths]);
}

/// <summary>Any other unitary.</summary>
internal sealed record Rotation(int[] Qubits, Matrix2 Unitary) : Op(Qubits)
{
    public override Matrix2 Matrix => Unitary;

    public bool IsHadamard => Qubits.Length == 1 && Unitary == Matrix2.H;
}
