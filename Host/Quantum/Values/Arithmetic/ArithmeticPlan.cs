using static System.FormattableString;

namespace ApproxCounting.Quantum.Values;

/// <summary>An expression's arithmetic.</summary>
/// <param name="Value">The computed value.</param>
/// <param name="Rounded">Its comparisons whose sides are not exact.</param>
internal sealed record ArithmeticPlan(ComputedValue Value, List<RoundedComparison> Rounded)
{
    /// <summary>Whether the host has gone through all the points of one of those.</summary>
    public bool HasListedPoints { get; init; }

    /// <summary>What a reader of the result should know of the circuit.</summary>
    public IEnumerable<(string Label, string Text)> Notes()
    {
        var bits = Value.IsCondition ? "" : Invariant($" in {Value.Number.Bits} bits");
        var exactness =
            HasListedPoints ? "; the host has listed the points, to check a rounded comparison"
            : Value.Error == 0 && Rounded is [] ? ", exact"
            : "";
        yield return ("circuit", $"arithmetic{bits}{exactness}");
        if (Value.Error > 0)
            yield return ("rounding", $"each value is off by at most {Reading.RoundedUp(Value.Error)}, which the interval and ε include");
    }
}
