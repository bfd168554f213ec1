namespace ApproxCounting.Core;

/// <summary>One round of a run: some shots of one circuit, and what was known after them.</summary>
/// <param name="Stage">The part of the method that asked for it, such as "search" or "refine".</param>
/// <param name="R">The odd r: a shot takes (r − 1) / 2 Grover iterations.</param>
/// <param name="Shots">The shots taken.</param>
/// <param name="Marked">How many found a marked item.</param>
public sealed record Round(string Stage, long R, long Shots, long Marked)
{
    /// <summary>The bounds on θ after this round's update, if it made one.</summary>
    public AngleBounds? Bounds { get; init; }

    /// <summary>The stretches of <see cref="Bounds"/> that are not ruled out, if the method keeps track of them.</summary>
    public IReadOnlyList<AngleBounds>? Survivors { get; init; }

    /// <summary>For a method that allows for noise, the chances of heads at this r that the noise allows the run's last survivors.</summary>
    public (double Low, double High)? Band { get; init; }

    /// <summary>For phase estimation, the measured phases. Such a round measures no item.</summary>
    public IReadOnlyList<long>? Phases { get; init; }

    /// <summary>Whether it is a Hadamard test of (r − 1) / 2 controlled iterations. It then counts the results 1.</summary>
    public bool IsHadamardTest { get; init; }

    /// <summary>For the toss of a difference, what was taken from every value.</summary>
    public double? Subtracted { get; init; }

    /// <summary>The kind of circuit that it ran.</summary>
    public RoundKind Kind =>
        Phases is not null ? RoundKind.Phase
        : IsHadamardTest ? RoundKind.HadamardTest
        : Subtracted is not null ? RoundKind.Difference
        : RoundKind.Toss;

    /// <summary>Oracle calls: one for each Grover iteration, and one to check each shot's outcome.</summary>
    public Int128 Queries => GroverIterations + Shots;

    /// <inheritdoc cref="Tally.Caught"/>
    internal long Caught { get; init; }

    internal Tally Tally => new(Shots, Marked) { Caught = Caught };

    internal Int128 GroverIterations => (Int128)Shots * (R / 2);
}
