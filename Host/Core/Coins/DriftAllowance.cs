using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>
/// A bound on steady errors, such as an over-rotation, which unlike faults are the same in every shot. Angles between states obey the
/// triangle inequality, so the errors of a shot's parts add up at most.
/// </summary>
public sealed record DriftAllowance
{
    /// <summary>Checks that both are angles from 0 to π/2.</summary>
    /// <param name="perIteration">Each Grover iteration may leave the state up to twice this angle from where it should.</param>
    /// <param name="perShot">Preparation and measurement together may be off by this angle. No run can fix θ more closely.</param>
    public DriftAllowance(double perIteration, double perShot)
    {
        if (perIteration is not (>= 0 and <= Math.PI / 2) || perShot is not (>= 0 and <= Math.PI / 2))
            throw new InputException("a drift to allow for is an angle in radians, from 0 to π/2");
        PerIteration = perIteration;
        PerShot = perShot;
    }

    /// <summary>No steady error.</summary>
    public static DriftAllowance None { get; } = new(0, 0);

    /// <summary>Half the angle by which one iteration may be off.</summary>
    public double PerIteration { get; }

    /// <summary>The angle by which preparation and measurement may be off.</summary>
    public double PerShot { get; }

    /// <summary>What it adds to an assumption in words.</summary>
    internal string InWords =>
        this == None
            ? ""
            : Invariant(
                $"; steady errors are at most {2 * PerIteration} rad in an iteration, and {PerShot} in preparation and measurement"
            );

    /// <summary>What it adds to a method's settings.</summary>
    internal string Settings => this == None ? "" : Invariant($", allowing a drift of {PerIteration},{PerShot}");

    /// <summary>About the largest r whose shots still say something of θ.</summary>
    internal double DeepestR => 1 + 0.5 / PerIteration;

    /// <summary>How far the angle of a shot without a fault may be from rθ.</summary>
    internal double SlackAt(double r) => PerShot + PerIteration * (r - 1);

    internal void RequireSuits(Assumption? assumption)
    {
        if (this != None && assumption == Assumption.Decay)
            throw new InputException($"{Setting.AllowDrift} extends the proof of {Setting.AssumeFaults}, and does not go with {Setting.AssumeDecay}");
    }
}
