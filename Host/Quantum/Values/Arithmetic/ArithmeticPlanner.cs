using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Values;

/// <summary>Chooses how many bits an expression's arithmetic takes: for the value, as many as the accuracy needs.</summary>
/// <param name="expression">The expression.</param>
/// <param name="named">The variables, in the order of its names.</param>
/// <param name="prepared">Those that have qubits.</param>
/// <param name="reading">What works the numbers out, and keeps what is assumed.</param>
internal sealed class ArithmeticPlanner(ValueExpression expression, List<Variable> named, List<Variable> prepared, Reading reading)
{
    private const int FewestBits = 10;
    private const int MostRoundedBits = 46;

    // The bits of a rounded comparison, and those that are tried if they are too few, or if it cannot be checked at every point.
    private const int ComparedBits = 44;
    private const int MoreComparedBits = 61;

    // A quantile's candidates are numbered with 32-bit integers, and each bit takes a run.
    private static readonly Precision OfQuantile = new(Exact: 30, Rounded: 24);

    // The rounding may take this share of the allowed error.
    private const double ShareOfError = 0.05;

    // A relative error is planned for means down to this share of the largest value, where the range reaches 0.
    private const double SmallestMean = 1e-4;

    /// <summary>The guarantee that will be asked for, if it is known.</summary>
    public Accuracy? Accuracy { get; init; }

    /// <summary>Whether a quantile will be.</summary>
    public bool IsForQuantile { get; init; }

    /// <summary>The most two-qubit gates to compute the value once.</summary>
    public long MostGates { get; init; } = WireBuilder.MostCompiledGates;

    /// <summary>A plan whose rounded comparisons have been checked.</summary>
    /// <exception cref="InputException">Arithmetic cannot serve.</exception>
    public ArithmeticPlan Plan()
    {
        var plan = Unchecked(ComparedBits);
        var areListed = plan.Rounded.TrueForAll(each => PointsOf(each).AreFew);
        ArithmeticPlan? Finer() => reading.IsAsReleased ? null : Checked(InMoreBits());
        var sound =
            (areListed ? Checked(plan) ?? Finer() : Finer() ?? Checked(plan))
            ?? throw expression.Error(
                Invariant($"arithmetic would round a comparison by {plan.Rounded.Max(each => each.Margin):G2}, ")
                    + "which may hide which side is larger: take fewer points, or a narrower range"
            );
        return sound with { HasListedPoints = sound.Rounded.Exists(each => PointsOf(each).AreFew) };
    }

    /// <summary>A plan, if it is sure to leave the guarantee what a table's would be.</summary>
    /// <exception cref="InputException">Arithmetic cannot serve.</exception>
    public ArithmeticPlan? AsGoodAsTable()
    {
        var plan = Unchecked(ComparedBits);
        var number = plan.Value.Number;
        var kind = Accuracy?.Kind;
        var isClearOfZero = number.Form.Low > 0 || number.Form.High < 0;
        var isNearEnough = !IsForQuantile && kind is not null && Excess(plan) <= 1 && (kind == ErrorKind.Absolute || isClearOfZero);

        // Its range may reach under 0 where no value does, and some methods then have no relative error.
        var maySeemNegative = !IsForQuantile && kind == ErrorKind.Relative && number.Offset < 0;
        return plan.Rounded is [] && (plan.Value.Error == 0 || isNearEnough) && !maySeemNegative ? plan : null;
    }

    // Null if that takes too many gates.
    private ArithmeticPlan? InMoreBits()
    {
        try
        {
            return Unchecked(MoreComparedBits);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private ArithmeticPlan? Checked(ArithmeticPlan? plan) =>
        plan?.Rounded.TrueForAll(each => each.Holds(expression, PointsOf(each), reading)) == true ? plan : null;

    private JointPoints PointsOf(RoundedComparison rounded) => new(place => named[place], rounded.Comparison.Used);

    private ArithmeticPlan Unchecked(int comparedBits)
    {
        if (prepared.Sum(variable => variable.Bits) is > Problem.MostVariableQubits and var qubits)
        {
            throw new InputException(
                Invariant($"the variables take {qubits:N0} qubits, past the limit of {Problem.MostVariableQubits:N0}")
            );
        }

        if (IsForQuantile)
            return In(OfQuantile, comparedBits);
        var bits = FewestBits;
        var plan = In(new Precision(Precision.MostBits, bits), comparedBits);

        // More bits are taken for as long as they are needed, and help.
        var before = double.PositiveInfinity;
        while (Excess(plan) > 1 && bits < MostRoundedBits && plan.Value.Error < before / 1.5)
        {
            before = plan.Value.Error;
            bits = Math.Min(MostRoundedBits, bits + Math.Max(2, (int)Math.Ceiling(Math.Log2(Excess(plan)))));
            plan = In(new Precision(Precision.MostBits, bits), comparedBits);
        }
        return plan;
    }

    private ArithmeticPlan In(Precision precision, int comparedBits)
    {
        var steps = new WireBuilder(MostGates);
        var wires = prepared.ToDictionary(variable => variable, variable => steps.NewInputs(variable.Bits));
        var variables = expression.Used.ToDictionary(place => place, place => (named[place], wires[named[place]]));
        var comparisons = new Comparisons(variables, new Entries(expression, reading, !reading.IsAsReleased), steps, comparedBits);
        var entries = new Entries(expression, reading, keepsAllDigits: false);
        var compiler = new ValueCompiler(variables, entries, new Calculator(steps, precision), comparisons.Literal);
        var form = compiler.Compile(expression.Root);
        if (!reading.IsAsReleased && !expression.IsCondition)
            form = new TighterRange(compiler.Compiled, entries).Of(expression.Root);
        var number = new FixedPoint(form, precision);
        return new(new ComputedValue(steps, number, expression.IsCondition, Meaning(number)), comparisons.Rounded);
    }

    private string Meaning(FixedPoint number)
    {
        if (reading.IsAsReleased)
            return ReleasedValues.Meaning(expression, prepared, number.Form.Error);
        var points = prepared.Select(each => Invariant($"#{named.IndexOf(each)}: {each.Meaning ?? Invariant($"{each.Points[0]:R} on")}"));
        return Invariant($"exactly {expression.Root} of {string.Join("; ", points)}, rounded by {ComputedValue.ErrorOf(number):G6}");
    }

    // How many times the error is larger than it may be.
    private double Excess(ArithmeticPlan plan)
    {
        var form = plan.Value.Number.Form;
        var leastSize = Math.Max(Math.Max(form.Low.Nearest(), -form.High.Nearest()), SmallestMean * form.Magnitude);
        var allowed = Accuracy is null
            ? 1e-9 * form.Magnitude
            : ShareOfError * Accuracy.Epsilon * (Accuracy.Kind == ErrorKind.Absolute ? 1 : leastSize);
        return plan.Value.Error == 0 ? 0 : Math.Min(1e30, plan.Value.Error / allowed);
    }
}
