using Fractions;

namespace ApproxCounting.Quantum.Problems;

/// <summary>A value that the circuit computes from some variables: the steps so far, and the number that they leave to be added up.</summary>
/// <param name="Steps">The steps. They are copied before any is added.</param>
/// <param name="Number">The value.</param>
/// <param name="IsCondition">Whether it is 1 for true and 0 for false.</param>
/// <param name="Meaning">A text that is the same only for the same function of the variables' qubits.</param>
internal sealed record ComputedValue(WireBuilder Steps, FixedPoint Number, bool IsCondition, string Meaning)
{
    /// <summary>The most by which it differs from the true value.</summary>
    public double Error => Number.Form.Error;

    /// <summary>Whether it passes its candidate with this index, for a quantile. From here on it counts as exact.</summary>
    public ComputedValue IsAbove(long index) =>
        Then($"above {index}", isCondition: true, calculator =>
            LinearForm.OfTruth(calculator.IsAbove(Number, Number.At(index), isStrict: true))
        );

    /// <summary>By how much it does.</summary>
    public ComputedValue Excess(long index) =>
        Then($"excess over {index}", isCondition: false, calculator =>
            calculator.PositivePart(Rounded.Minus(LinearForm.Of(Number.At(index))))
        );

    public ComputedValue Negated() => Then("negated", isCondition: false, _ => Rounded.Times(Fraction.MinusOne));

    private LinearForm Rounded => Number.Form with { Low = Number.Offset, High = Number.At(Number.Most), Error = 0, IsExact = true };

    private ComputedValue Then(string meaning, bool isCondition, Func<Calculator, LinearForm> compute)
    {
        var steps = new WireBuilder(Steps);
        var number = new FixedPoint(compute(new Calculator(steps, Precision.Full)), Precision.Full);
        return new ComputedValue(steps, number, isCondition, $"{Meaning}, {meaning}");
    }
}
