namespace ApproxCounting.Quantum.Values;

/// <summary>
/// Compiles comparisons, in many more bits than the value has. Rounding may move a difference across 0, which no bound on an error would
/// cover. So a difference within its error of 0 counts as 0, and <see cref="RoundedComparison"/> then checks that this is right.
/// </summary>
internal sealed class Comparisons
{
    private const int ExactBits = 256;

    // A rounding past this share of the size of either side is plainly doubtful.
    private const double Coarsest = 1e-9;

    private readonly IReadOnlyDictionary<int, (Variable Variable, int[] Wires)> variables;
    private readonly Calculator calculator;
    private readonly ValueCompiler sides;
    private readonly bool isAsReleased;

    public Comparisons(IReadOnlyDictionary<int, (Variable Variable, int[] Wires)> variables, Entries entries, WireBuilder steps, int bits)
    {
        this.variables = variables;
        calculator = new Calculator(steps, new Precision(ExactBits, bits));
        sides = new ValueCompiler(variables, entries, calculator, Literal);
        isAsReleased = entries.IsAsReleased;
    }

    /// <summary>Those so far whose sides are not exact.</summary>
    public List<RoundedComparison> Rounded { get; } = [];

    public int Literal(Term comparison)
    {
        var (a, b) = (sides.Compile(comparison.Parts[0]), sides.Compile(comparison.Parts[1]));
        var unrounded = a.Minus(b);
        var difference = new FixedPoint(unrounded, calculator.Precision);

        // Released numbers do not carry their errors.
        var margin = difference.Form.Error + (isAsReleased && !difference.Form.IsExact ? 1e-14 * Math.Max(a.Magnitude, b.Magnitude) : 0);

        // A sum on an even grid that lies well clear of a threshold is on the right side of it, whatever the threshold's last digits are.
        if (margin > 0 && (isAsReleased || !difference.IsClearOfZero(4 * margin)))
            Rounded.Add(new RoundedComparison(comparison, margin, IsPlainlyDoubtful(margin, a, b, unrounded)));

        int IsPositive() => calculator.IsAbove(difference, Rational.Of(margin), isStrict: true);
        int IsNegative() => -calculator.IsAbove(difference, Rational.Of(-margin), isStrict: false);
        int IsZero() => margin == 0 ? calculator.IsAt(difference, 0) : calculator.Both(-IsPositive(), -IsNegative());
        return comparison.Name switch
        {
            "Greater" => IsPositive(),
            "LesserOrEqual" => -IsPositive(),
            "Lesser" => IsNegative(),
            "GreaterOrEqual" => -IsNegative(),
            "Equal" => IsZero(),
            _ => -IsZero(),
        };
    }

    // The margin must be far under each side, each step of a variable, and each gap between a table's entries.
    private bool IsPlainlyDoubtful(double margin, LinearForm a, LinearForm b, LinearForm difference)
    {
        var steps = variables.Values.SelectMany(each => each.Wires).Select(wire => difference.Terms.GetValueOrDefault(wire, 0).Size());
        var sizes = new[] { a.Magnitude, b.Magnitude };
        return calculator.HasBlurredTable
            || margin > Coarsest * sizes.Max()
            || steps.Concat(sizes).Any(step => step > 0 && step < Calculator.ClearGap * margin);
    }
}
