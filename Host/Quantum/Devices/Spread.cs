using static System.FormattableString;

namespace ApproxCounting.Quantum;

/// <summary>The least and the most of something over the values that the answer might have.</summary>
/// <param name="Least">The least.</param>
/// <param name="Most">The most.</param>
public readonly record struct Spread(double Least, double Most)
{
    /// <summary>The range in words, such as "1,200 to 3.4e9".</summary>
    public override string ToString() => Format(Least) == Format(Most) ? Format(Least) : $"{Format(Least)} to {Format(Most)}";

    internal static Spread Of<T>(IEnumerable<T> cases, Func<T, double> measure) => new(cases.Min(measure), cases.Max(measure));

    internal static string Format(double value) => value < 1e9 ? Invariant($"{value:N0}") : Invariant($"{value:0.0e0}");
}
