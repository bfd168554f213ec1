using System.Numerics;

namespace ApproxCounting.Simulator;

/// <summary>The register after some Grover iterations. Its global phase, which no measurement sees, is chosen to continue the rotation.</summary>
public sealed class GroverStep
{
    internal GroverStep() { }

    /// <summary>How many iterations have been applied: (r − 1) / 2.</summary>
    public int Iterations { get; internal init; }

    /// <summary>The angle from the unmarked items towards the marked ones, in radians. It should be rθ.</summary>
    public double Angle { get; internal init; }

    /// <summary>The amplitude along the start state's marked part. It should be sin rθ.</summary>
    public Complex Marked { get; internal init; }

    /// <summary>The amplitude along its unmarked part. It should be cos rθ.</summary>
    public Complex Unmarked { get; internal init; }

    /// <summary>The chance that a measurement now gives heads. It should be sin²(rθ).</summary>
    public double HeadsProbability { get; internal init; }

    /// <summary>The amplitude of each basis state, or none if there would be more than 2^18 over all steps.</summary>
    public IReadOnlyList<Complex> Amplitudes { get; internal init; } = [];
}
