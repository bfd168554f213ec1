using System.Collections;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Problems;

/// <summary>Every value that a computed number's register can hold, ascending. Some may never occur, which a bisection does not mind.</summary>
internal sealed class Candidates(FixedPoint number) : IReadOnlyList<double>
{
    public int Count { get; } =
        number.Most < int.MaxValue && (number.Most.IsZero || number.Unit.Nearest() > 1e-15 * number.Form.Magnitude)
            ? (int)number.Most + 1
            : throw new InputException(
                "the value has too many digits for a quantile: take away any large constant, or set ‹VariableModel.IsForQuantile›"
            );

    public double this[int index] => number.At(index).Nearest();

    public static long IndexOf(double candidate, FixedPoint number) =>
        (long)((Rational.Of(candidate) - number.Offset) / number.Unit).Rounded();

    public IEnumerator<double> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
