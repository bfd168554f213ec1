namespace ApproxCounting.Quantum.Planning;

/// <summary>Whether arithmetic or a table takes fewer two-qubit gates in a whole run. It decides the circuit, and no estimate.</summary>
internal static class CircuitChoice
{
    private const int SampledPoints = 400;

    /// <param name="computed">The mean by arithmetic.</param>
    /// <param name="tableGates">The gates of the table, one for each of its entries.</param>
    /// <param name="listed">The table's values, which are worked out only if the choice is close.</param>
    public static bool FavoursArithmetic(Problem computed, double tableGates, Func<IEnumerable<double>> listed)
    {
        // An iteration has a table once, and arithmetic forwards and backwards. Each qubit of the register adds six gates to the diffusion.
        var value = computed.RandomValue!;
        var gates = 2 * computed.Computation!.Gates + (computed.Payoff?.Shares.Length ?? 0) + 6 * (computed.Qubits - value.Qubits - 1);
        if (gates >= tableGates || value.IsCondition)
            return gates < tableGates;

        // A mean m of values from low to high takes queries in proportion to √((m − low)·(high − m)).
        var sample = value.Sample!(SampledPoints).ToList();
        var mean = sample.Average();
        double Queries(double low, double high) =>
            Math.Sqrt(Math.Max(mean - low, (high - low) / SampledPoints) * Math.Max(high - mean, (high - low) / SampledPoints));
        var ofArithmetic = gates * Queries(computed.Quantity.Minimum, computed.Quantity.Maximum);

        // The sample's range is no wider than the table's, so arithmetic that wins against it wins.
        bool Beats(List<double> values) => ofArithmetic < tableGates * Queries(values.Min(), values.Max());
        return Beats(sample) || Beats([.. listed().Where(each => !double.IsNaN(each))]);
    }
}
