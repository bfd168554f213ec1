using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>An expression's arithmetic, in as many bits as an accuracy needs.</summary>
/// <param name="Value">The computed value.</param>
/// <param name="Tie">The largest difference that one of its comparisons may take for none.</param>
/// <param name="IsAsGoodAsTable">Whether its rounding is sure to leave the guarantee what a table's would be.</param>
internal sealed record ArithmeticPlan(ComputedValue Value, double Tie, bool IsAsGoodAsTable)
{
    private const int FewestBits = 10;
    private const int MostRoundedBits = 46;

    // A quantile's candidates are numbered with 32-bit integers, and each bit takes a run.
    private static readonly Precision OfQuantile = new(Exact: 30, Rounded: 24);

    // The rounding may take this share of the allowed error.
    private const double ShareOfError = 0.05;

    // A relative error is planned for means down to this share of the largest value, where the range reaches 0.
    private const double SmallestMean = 1e-4;

    /// <param name="expression">The expression.</param>
    /// <param name="named">The variables, in the order of its names.</param>
    /// <param name="prepared">Those that have qubits.</param>
    /// <param name="accuracy">The guarantee that will be asked for, if it is known.</param>
    /// <param name="isForQuantile">Whether a quantile will be.</param>
    public static ArithmeticPlan Of(
        ValueExpression expression,
        List<Variable> named,
        List<Variable> prepared,
        Accuracy? accuracy,
        bool isForQuantile
    )
    {
        if (prepared.Sum(variable => variable.Bits) is > Problem.MostAmplitudeQubits and var qubits)
        {
            throw new InputException(
                Invariant($"the variables take {qubits:N0} qubits, past the limit of {Problem.MostAmplitudeQubits:N0}")
            );
        }

        var points = string.Join(
            "; ",
            prepared.Select(variable => $"{variable.Name} {string.Join(' ', variable.Points.Select(point => Invariant($"{point:G12}")))}")
        );
        ArithmeticPlan In(Precision precision)
        {
            var steps = new WireBuilder();
            var wires = prepared.ToDictionary(variable => variable, variable => steps.NewInputs(variable.Bits));
            var compiler = new ValueCompiler(
                expression,
                expression.Used.ToDictionary(place => place, place => (named[place], wires[named[place]])),
                new Calculator(steps, precision)
            );
            var number = new FixedPoint(compiler.Compile(expression.Syntax), precision);
            var meaning = Invariant($"{ValueSyntax.Spelled(expression.Syntax)} of {points}, rounded by {number.Form.Error:G6}");
            return new(
                new ComputedValue(steps, number, expression.IsCondition, meaning),
                compiler.Tie,
                number.Form.Error == 0 && compiler.Tie == 0
            );
        }

        if (isForQuantile)
            return In(OfQuantile);
        var (bits, plan) = (FewestBits, In(new Precision(Precision.MostBits, FewestBits)));
        for (var before = double.PositiveInfinity; plan.Excess(accuracy) > 1 && bits < MostRoundedBits && plan.Value.Error < before / 1.5;)
        {
            before = plan.Value.Error;
            bits = Math.Min(MostRoundedBits, bits + Math.Max(2, (int)Math.Ceiling(Math.Log2(plan.Excess(accuracy)))));
            plan = In(new Precision(Precision.MostBits, bits));
        }
        var form = plan.Value.Number.Form;
        var isSure =
            accuracy is not null
            && plan.Excess(accuracy) <= 1
            && plan.Tie == 0
            && (accuracy.Kind == ErrorKind.Absolute || form.Low > 0 || form.High < 0);

        // Its range may reach under 0 where no value does, and some methods then have no relative error.
        var maySeemNegative = accuracy?.Kind == ErrorKind.Relative && plan.Value.Number.Offset < 0;
        return plan with { IsAsGoodAsTable = (plan.IsAsGoodAsTable || isSure) && !maySeemNegative };
    }

    /// <summary>What its comparisons take for granted, if anything.</summary>
    public string? Assumption =>
        Tie == 0 ? null : $"two numbers that the value compares are equal wherever they differ by under {RoundedUp(Tie)}";

    /// <summary>What a reader of the result should know of the circuit.</summary>
    public IEnumerable<(string Label, string Text)> Notes(bool isForQuantile = false)
    {
        var exactness = Value.Error == 0 && Tie == 0 ? ", exact" : "";
        yield return (
            "circuit",
            Value.IsCondition ? $"arithmetic{exactness}" : Invariant($"arithmetic in {Value.Number.Bits} bits{exactness}")
        );
        var tail = isForQuantile ? "; the tail is made of the points whose rounded value lies beyond the quantile" : "";
        if (Value.Error > 0)
            yield return ("rounding", $"each value is off by at most {RoundedUp(Value.Error)}, which the interval and ε include{tail}");
    }

    private static string RoundedUp(double error) => Invariant($"{1.05 * error:0.0e0}");

    // How many times the error is larger than it may be.
    private double Excess(Accuracy? accuracy)
    {
        var form = Value.Number.Form;
        var leastSize = Math.Max(Math.Max(form.Low.Nearest(), -form.High.Nearest()), SmallestMean * form.Magnitude);
        var allowed = accuracy is null
            ? 1e-9 * form.Magnitude
            : ShareOfError * accuracy.Epsilon * (accuracy.Kind == ErrorKind.Absolute ? 1 : leastSize);
        return Value.Error == 0 ? 0 : Math.Min(1e30, Value.Error / allowed);
    }
}
