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
    public double Error => ErrorOf(Number);

    /// <summary>Bounds on the true value.</summary>
    public (double Least, double Most) Range => (Number.Form.Low.Nearest(), Number.Form.High.Nearest());

    /// <summary>An error far under that of the doubles in which a mean is printed counts as none.</summary>
    public static double ErrorOf(FixedPoint number) => number.Form.Error < 1e-25 * number.Form.Magnitude ? 0 : number.Form.Error;

    /// <summary>Whether it passes a bound, for a quantile. From here on it counts as exact.</summary>
    public ComputedValue IsAbove(Fraction bound) =>
        Then($"above {StepsTo(bound)}", isCondition: true, calculator => WhereAbove(bound, calculator));

    /// <summary>By how much it does.</summary>
    public ComputedValue Excess(Fraction bound) =>
        Then($"excess over {StepsTo(bound)}", isCondition: false, calculator =>
            calculator.PositivePart(Rounded.Minus(LinearForm.Of(bound)))
        );

    /// <summary>By how much it falls short of an end where it passes a bound, and 0 elsewhere.</summary>
    public ComputedValue Gap(Fraction bound, Fraction end) =>
        Then($"gap from {StepsTo(bound)} to {StepsTo(end)}", isCondition: false, calculator =>
            calculator.Product(WhereAbove(bound, calculator), LinearForm.Of(end).Minus(Rounded)).Standing(0, end - bound, 0, isExact: true)
        );

    public ComputedValue Negated() => Then("negated", isCondition: false, _ => Rounded.Times(Fraction.MinusOne));

    private LinearForm Rounded => Number.Form with { Low = Number.Offset, High = Number.At(Number.Most), Error = 0, IsExact = true };

    private LinearForm WhereAbove(Fraction bound, Calculator calculator) =>
        LinearForm.OfTruth(calculator.IsAbove(Number, bound, isStrict: true));

    private Fraction StepsTo(Fraction bound) => (bound - Number.Offset) / Number.Unit;

    private ComputedValue Then(string meaning, bool isCondition, Func<Calculator, LinearForm> compute)
    {
        var steps = new WireBuilder(Steps);
        var number = new FixedPoint(compute(new Calculator(steps, Precision.Full)), Precision.Full);
        return new ComputedValue(steps, number, isCondition, $"{Meaning}, {meaning}");
    }
}
