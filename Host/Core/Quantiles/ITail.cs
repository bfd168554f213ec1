namespace ApproxCounting.Core;

/// <summary>All that <see cref="QuantileSearch"/> sees of a random value: which values it can take, and estimates of what lies beyond one.</summary>
public interface ITail
{
    /// <summary>The possible values, ascending and distinct.</summary>
    IReadOnlyList<double> Values { get; }

    /// <summary>The most by which those, and all that is estimated of them, differ from the true values.</summary>
    double Rounding => 0;

    /// <summary>Bounds on the true values. Rounded ones may lie a little outside them.</summary>
    (double Least, double Most) Range => (Values[0] - Rounding, Values[^1] + Rounding);

    /// <summary>Why no proof is claimed of its coins as a whole, if none is.</summary>
    string? Defect => null;

    /// <summary>The same for the negative of the value, whose upper tail is this one's lower tail.</summary>
    ITail Negated() => throw new InputException("this random value offers no lower tail");

    /// <summary>Estimates the probability that the value is above <paramref name="bound"/>.</summary>
    Task<Estimate> ChanceAsync(double bound, Accuracy accuracy, CancellationToken cancel);

    /// <summary>Estimates the mean of max(value − <paramref name="bound"/>, 0).</summary>
    Task<Estimate> ExcessAsync(double bound, Accuracy accuracy, CancellationToken cancel);
}
