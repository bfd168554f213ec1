using System.Numerics;
using ApproxCounting.Core;
using Fractions;

namespace ApproxCounting.Quantum.Problems;

/// <summary>
/// Makes a problem of a computed value. A condition is an oracle as it stands. A number v in m bits becomes a chance of heads in one of two
/// ways: a rotation for each of its 2ᵐ values; or an oracle that reads one of its bits, chosen at random in proportion to the bit's weight.
/// </summary>
internal static class ComputedProblem
{
    // A rotation takes one qubit, and choosing a bit takes log₂ m. Up to these bits, the rotation also takes fewer gates.
    private const int MostCheapBits = 6;

    // Between these widths the further qubits would cost a simulator more than the further gates do, up to so many bits.
    private const int LeastTightQubits = 18;
    private const int MostTightQubits = 30;
    private const int MostRotatedBits = 14;

    public static Problem Of(RandomValue source, ComputedValue value)
    {
        var number = value.Number;
        var steps = new WireBuilder(value.Steps);
        var (least, most) = (number.Offset.Nearest(), number.At(number.Most).Nearest());
        Problem Make(Quantity quantity, IReadOnlyList<Variable> variables, Oracle oracle, Payoff? payoff)
        {
            var rounded = quantity.RoundedBy(value.Error) with { TrueRange = value.Range };
            var qubits = variables.Sum(variable => variable.Qubits.Count) + (payoff is null ? 0 : 1);
            return source.ProblemOf(rounded, qubits, oracle, new VariablePreparation(variables), payoff, value.Meaning);
        }
        if (value.IsCondition)
            return Make(Quantity.Probability().KnownBetween(least, most), source.Variables, OracleOf(value), null);

        var bits = number.Register(steps);
        if (bits.Length <= MostCheapBits || (bits.Length <= MostRotatedBits && source.Qubits is >= LeastTightQubits and <= MostTightQubits))
        {
            var quantity = MeanProblem.MeanOf(least, most).KnownBetween(least, most);
            double ShareAt(int place) => Math.Clamp((number.At(place) - Rational.Of(quantity.Minimum)).Nearest() / quantity.Scale, 0, 1);
            var payoff = new Payoff([], [.. Enumerable.Range(0, 1 << bits.Length).Select(ShareAt)]) { Computation = steps.Finish(bits) };
            return Make(quantity, source.Variables, new PatternOracle([(source.Qubits, true)]), payoff);
        }

        // Qubit i of a place is 1 with the odds 2^(2^i), so place j has a chance in proportion to 2^j. The number fills the highest places.
        var placeBits = (int)Math.Ceiling(Math.Log2(bits.Length));
        var unused = (1 << placeBits) - bits.Length;
        var chosen = steps.Select([.. Enumerable.Repeat(WireBuilder.False, unused), .. bits], steps.NewInputs(placeBits));
        var place = Enumerable
            .Range(0, placeBits)
            .Select(bit => new Variable("place", [0, 1], Variable.Normalised([1, Math.Pow(2, 1 << bit)]))
            {
                Qubits = [source.Qubits + bit],
            });
        var top = number.Offset + number.Unit * new Fraction((BigInteger.One << (1 << placeBits)) - 1, BigInteger.One << unused);
        var mean = Quantity.Mean(least, top.Nearest()).KnownBetween(least, most);
        return Make(mean, [.. source.Variables, .. place], new ComputedOracle(steps.Finish([chosen])), null);
    }

    /// <summary>The oracle of a condition.</summary>
    public static ComputedOracle OracleOf(ComputedValue condition)
    {
        var calculator = new Calculator(new WireBuilder(condition.Steps), Precision.Full);
        return new ComputedOracle(calculator.Builder.Finish([calculator.TruthOf(condition.Number.Form)]));
    }
}
