using System.Collections;
using ApproxCounting.Core;
using Fractions;

namespace ApproxCounting.Quantum.Problems;

/// <summary>Every value that a computed number's register can hold, ascending. Some may never occur, which a bisection does not mind.</summary>
/// <param name="number">The number.</param>
/// <param name="sign">1, or −1 for the negatives of those values.</param>
internal sealed class Candidates(FixedPoint number, int sign) : IReadOnlyList<double>
{
    public int Count { get; } =
        number.Most < int.MaxValue && (number.Most.IsZero || number.Unit.Nearest() > 1e-15 * number.Form.Magnitude)
            ? (int)number.Most + 1
            : throw new InputException(
                $"the value has too many digits for a quantile: take away any large constant, or set {Setting.QuantileCircuit}"
            );

    public double this[int index] => 0.0 + sign * number.At(sign < 0 ? Count - 1 - index : index).Nearest();

    /// <summary>The exact value of the candidate that a double stands for.</summary>
    public Fraction Exactly(double candidate) =>
        sign * number.At(((Rational.Of(sign * candidate) - number.Offset) / number.Unit).Rounded());

    public IEnumerator<double> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
