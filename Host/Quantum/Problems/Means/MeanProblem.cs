using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Problems;

/// <summary>Makes a mean a problem: its values are scaled to lie between 0 and 1, and become the chance that one more qubit is |1⟩.</summary>
internal static class MeanProblem
{
    /// <summary>The mean of some values, one for each point of the source. Those of a condition are 0 or 1.</summary>
    public static Problem Of(RandomValue source, IEnumerable<double> atPoints, bool isCondition)
    {
        var values = atPoints.ToArray();
        var possible = Array.FindAll(values, value => !double.IsNaN(value));
        var (least, most) = (possible.Min(), possible.Max());
        var quantity = (isCondition ? Quantity.Probability() : MeanOf(least, most)).KnownBetween(least, most);
        var shares = Array.ConvertAll(values, value => double.IsNaN(value) ? 0 : (value - quantity.Minimum) / quantity.Scale);
        return Of(source, quantity, PayoffOf(source.Variables, shares));
    }

    /// <summary>The problem whose amplitude is a mean's difference from a guess.</summary>
    public static Problem MinusGuess(Problem mean, double guess) =>
        mean.Computation is not null ? throw new InputException($"abrams-williams needs a table of the values: use {Setting.TableCircuit}")
        : mean is { RandomValue: { } source, Payoff: { } payoff, Quantity: var quantity }
            ? Of(source, quantity, payoff with { Guess = (guess - quantity.Minimum) / quantity.Scale })
            : throw new InputException($"abrams-williams estimates means: see {Setting.Means}");

    private static Problem Of(RandomValue source, Quantity quantity, Payoff payoff)
    {
        var zeros = Enumerable.Range(0, payoff.Guess is null ? 0 : source.Qubits).Select(qubit => (qubit, false));
        var oracle = new PatternOracle([.. zeros, (source.Qubits, true)]);
        return source.ProblemOf(quantity, source.Qubits + 1, oracle, source.Preparation, payoff, meaning: null);
    }

    /// <summary>A constant is measured like any other value, in a range that reaches to 0.</summary>
    public static Quantity MeanOf(double least, double most) =>
        most - least > 1e-12 * Math.Abs(most) ? Quantity.Mean(least, most)
        : most == 0 ? Quantity.Mean(0, 1)
        : Quantity.Mean(Math.Min(0, least), Math.Max(0, most));

    /// <summary>A table over the variables' points, as one over the numbers in their qubits.</summary>
    public static double[] ByQubits(IReadOnlyList<Variable> variables, double[] shares)
    {
        var table = new double[1 << variables.Sum(variable => variable.Bits)];
        for (var state = 0; state < table.Length; state++)
        {
            // A number past a variable's points never occurs, and takes the last one's share.
            var point = 0;
            var stride = 1;
            var rest = state;
            foreach (var variable in variables)
            {
                point += stride * Math.Min(variable.Points.Count - 1, rest % (1 << variable.Bits));
                stride *= variable.Points.Count;
                rest >>= variable.Bits;
            }
            table[state] = shares[point];
        }
        return table;
    }

    /// <summary>The rotations that make the last qubit 1 with each point's share.</summary>
    public static Payoff PayoffOf(IReadOnlyList<Variable> variables, double[] shares)
    {
        var controls = variables.SelectMany(variable => variable.Qubits).ToList();
        var table = ByQubits(variables, shares);

        // Each qubit that makes no difference halves the gates.
        for (var place = controls.Count - 1; place >= 0; place--)
        {
            var bit = 1 << place;
            if (Enumerable.Range(0, table.Length).Any(state => table[state] != table[state ^ bit]))
                continue;
            table = [.. table.Where((_, state) => (state & bit) == 0)];
            controls.RemoveAt(place);
        }
        return new Payoff([.. controls], table);
    }
}
