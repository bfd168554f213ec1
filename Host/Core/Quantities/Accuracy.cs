using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>The ways of measuring an estimate's error.</summary>
public enum ErrorKind
{
    /// <summary>Within a factor 1 ± ε of the true value.</summary>
    Relative,

    /// <summary>Within ± ε of the true value, in the value's own units.</summary>
    Absolute,

    /// <summary>Equal to the true count.</summary>
    Exact,
}

/// <summary>The guarantee asked for: an error below ε with probability at least 1 − δ.</summary>
public sealed record Accuracy
{
    // The last rounds turn by about 8/ε radians, and θ itself is known to some 14 digits.
    private const double SmallestRelativeEpsilon = 1e-10;
    private const double SmallestDelta = 1e-100;

    private Accuracy(ErrorKind kind, double epsilon, double delta)
    {
        if (!(delta is > 0 and < 1))
            throw new InputException(Invariant($"delta must lie strictly between 0 and 1, and {delta} does not"));
        if (delta < SmallestDelta)
            throw new InputException(Invariant($"delta {delta} is below {SmallestDelta}, which double precision cannot honour"));
        Kind = kind;
        Epsilon = epsilon;
        Delta = delta;
    }

    /// <summary>How the error is measured.</summary>
    public ErrorKind Kind { get; }

    /// <summary>The allowed error ε; 0 for an exact count.</summary>
    public double Epsilon { get; }

    /// <summary>The allowed probability δ of a larger error.</summary>
    public double Delta { get; }

    /// <summary>In a search for a quantile: the run may also end as soon as its bounds lie on one side of this value.</summary>
    public double? Threshold { get; internal init; }

    /// <summary>Whether the estimate of a count must be an integer, and keep the guarantee as that. It can take more queries.</summary>
    public bool WantsInteger { get; init; }

    /// <summary>The paper's guarantee: within a factor 1 ± <paramref name="epsilon"/>.</summary>
    public static Accuracy Relative(double epsilon, double delta) =>
        epsilon switch
        {
            >= SmallestRelativeEpsilon and < 1 => new(ErrorKind.Relative, epsilon, delta),
            > 0 and < 1 => throw new InputException(
                Invariant($"epsilon {epsilon} is below {SmallestRelativeEpsilon}, which double precision cannot honour")
            ),
            _ => throw new InputException(Invariant($"a relative epsilon must lie strictly between 0 and 1, and {epsilon} does not")),
        };

    /// <summary>Within ± <paramref name="epsilon"/>: so many items for a count.</summary>
    public static Accuracy Absolute(double epsilon, double delta) =>
        epsilon > 0 && double.IsFinite(epsilon)
            ? new(ErrorKind.Absolute, epsilon, delta)
            : throw new InputException(Invariant($"an absolute epsilon must be a positive number, and {epsilon} is not"));

    /// <summary>The exact count.</summary>
    public static Accuracy Exact(double delta) => new(ErrorKind.Exact, 0, delta);

    /// <summary>Whether an answer is within ε of every true value from <paramref name="low"/> to <paramref name="high"/>.</summary>
    public bool Allows(double answer, double low, double high)
    {
        bool IsNear(double truth) => Math.Abs(answer - truth) <= ErrorAt(truth);
        return IsNear(low) && IsNear(high);
    }

    /// <summary>The answer with the least error for the values between two bounds, if that is within ε of them all.</summary>
    internal double? Balanced(double low, double high)
    {
        var (nearest, farthest) = high < 0 ? (-high, -low) : (low, Math.Max(high, -low));
        return Kind switch
        {
            ErrorKind.Relative when farthest * (1 - Epsilon) < nearest * (1 + Epsilon) * (1 - 1e-14) => 2 * low * (high / (low + high)),
            ErrorKind.Absolute when high - low < 2 * Epsilon || high <= Threshold || low > Threshold => (low + high) / 2,
            _ => null,
        };
    }

    /// <summary>The allowed error of a true value.</summary>
    internal double ErrorAt(double truth) => Epsilon * (Kind == ErrorKind.Relative ? Math.Abs(truth) : 1);
}
