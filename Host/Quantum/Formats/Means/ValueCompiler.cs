using NCalc;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// Turns an expression of some variables into reversible arithmetic. It evaluates parts at the points of one variable, or of one narrow
/// intermediate number, and never at the joint points.
/// </summary>
internal sealed class ValueCompiler
{
    // A function of a variable with more points than this is computed rather than looked up, where it can be.
    private const int FewPoints = 16;
    private const int HighestPower = 8;

    // The bits in which numbers are compared. If they are not exact, a rounding past this share of their size is refused.
    private static readonly Precision OfComparison = new(Exact: 256, Rounded: 44);
    private const double CoarsestComparison = 1e-9;

    private readonly ValueExpression whole;
    private readonly IReadOnlyDictionary<int, (Variable Variable, int[] Wires)> variables;
    private readonly Calculator calculator;
    private readonly Dictionary<string, LinearForm> known = [];
    private ValueCompiler? finer;
    private double tie;

    /// <param name="whole">The expression.</param>
    /// <param name="variables">For each place of a name that it reads: the variable, and its wires.</param>
    /// <param name="calculator">Where the steps go.</param>
    public ValueCompiler(ValueExpression whole, IReadOnlyDictionary<int, (Variable Variable, int[] Wires)> variables, Calculator calculator)
    {
        this.whole = whole;
        this.variables = variables;
        this.calculator = calculator;
    }

    /// <summary>The largest difference that a comparison of inexact numbers may take for none.</summary>
    public double Tie => Math.Max(tie, finer?.Tie ?? 0);

    /// <summary>A part that comes twice is computed once.</summary>
    public LinearForm Compile(LogicalExpression node)
    {
        var key = ValueSyntax.Spelled(node);
        if (known.TryGetValue(key, out var form))
            return form;
        var part = whole.Part(node);
        return known[key] = part.Used.ToList() switch
        {
            [] when Finite(part.ExactlyAt(default), "") is var number => LinearForm.Of(number.Fraction, number.IsShort),
            [var only] when node is Identifier && variables[only] is ({ IsGrid: true } grid, var wires) => Grid(grid, wires),
            [var only] when variables[only].Variable is var variable && IsLookedUp(variable, node) => Tabulated(part, only),
            _ => Combined(node),
        };
    }

    private static LinearForm Grid(Variable variable, int[] wires)
    {
        var (first, last) = (ExactNumber.Of(variable.Points[0]), ExactNumber.Of(variable.Points[^1]));
        var step = (last.Fraction - first.Fraction) / Math.Max(1, variable.Points.Count - 1);
        return LinearForm.OfNumber(first.Fraction, step, wires).Standing(first.Fraction, last.Fraction, 0, first.IsShort && last.IsShort);
    }

    // A multiple of a grid needs no gate at all, and a table of its rounded points would hide that.
    private bool IsLookedUp(Variable variable, LogicalExpression node) =>
        !variable.IsGrid || (variable.Points.Count <= FewPoints ? !IsLinear(node) : !IsArithmetic(node));

    private bool IsLinear(LogicalExpression node) =>
        node is Identifier
        || IsConstant(node)
        || ValueSyntax.Split(node) switch
        {
            ("Plus" or "Minus" or "Negate", var parts) => parts.All(IsLinear),
            ("Times" or "Div", [var a, var b]) when IsConstant(b) => IsLinear(a),
            ("Times", [var a, var b]) => IsConstant(a) && IsLinear(b),
            _ => false,
        };

    private bool IsConstant(LogicalExpression node) => whole.Part(node).Used.Count == 0;

    private int? SmallPower(LogicalExpression exponent) =>
        IsConstant(exponent)
        && whole.Part(exponent).ExactlyAt(default).Value is >= 1 and <= HighestPower and var power
        && double.IsInteger(power)
            ? (int)power
            : null;

    // Whether it can be computed with no table.
    private bool IsArithmetic(LogicalExpression node) =>
        IsConstant(node)
        || ValueSyntax.Split(node) switch
        {
            ("Div", [var a, var b]) => IsConstant(b) && IsArithmetic(a),
            ("pow", [var a, var b]) => SmallPower(b) is not null && IsArithmetic(a),
            ("Modulo", _) => false,
            var (name, parts) => (node is not Function || name is "min" or "max" or "abs" or "if") && parts.All(IsArithmetic),
        };

    private LinearForm Tabulated(ValueExpression part, int place)
    {
        var (variable, wires) = variables[place];
        if (variable.Points.Count > FunctionTable.MostEntries)
        {
            throw whole.Error(
                Invariant(
                    $"arithmetic looks a function of {variable.Name} up in a table, and its {variable.Points.Count:N0} points are past the limit of {FunctionTable.MostEntries:N0}"
                )
            );
        }
        var values = variable
            .Points.Select(
                (point, index) =>
                    variable.Probabilities?[index] == 0
                        ? default(ExactNumber?)
                        : Finite(part.ExactlyAt(ExactNumber.Of(point)), Invariant($" at {variable.Name} = {point}"))
            )
            .ToList();
        return calculator.Entry(values.ConvertAll(value => value?.Fraction), wires, values.TrueForAll(value => value?.IsShort != false));
    }

    private LinearForm Combined(LogicalExpression node) =>
        ValueSyntax.Split(node) switch
        {
            ("Negate", [var a]) => Compile(a).Times(-1),
            ("Plus", [var a, var b]) => Compile(a).Plus(Compile(b)),
            ("Minus", [var a, var b]) => Compile(a).Minus(Compile(b)),
            ("Times", [var a, var b]) => calculator.Product(Compile(a), Compile(b)),
            ("Div", [var a, var b]) => calculator.Product(Compile(a), Reciprocal(b)),
            ("pow", [var a, var b]) when SmallPower(b) is { } power => Power(Compile(a), power),
            ("max", var parts) => parts.Select(Compile).Aggregate(calculator.Max),
            ("min", var parts) => parts.Select(part => Compile(part).Times(-1)).Aggregate(calculator.Max).Times(-1),
            ("abs", [var a]) => calculator.Abs(Compile(a)),
            ("if", [var condition, var a, var b]) => calculator.Choice(Truth(condition), Compile(a), Compile(b)),
            ("Not", [var a]) => LinearForm.OfTruth(-Truth(a)),
            ("And", [var a, var b]) => LinearForm.OfTruth(Both(Truth(a), Truth(b))),
            ("Or", [var a, var b]) => LinearForm.OfTruth(-Both(-Truth(a), -Truth(b))),
            ("Greater" or "GreaterOrEqual" or "Lesser" or "LesserOrEqual" or "Equal" or "NotEqual", [var a, var b]) split => Compared(
                split.Name,
                a,
                b
            ),
            var (name, parts) => LookedUp(name, parts),
        };

    private LinearForm Reciprocal(LogicalExpression node) =>
        Compile(new BinaryExpression(BinaryExpressionType.Exponentiation, node, new NCalc.ValueExpression(-1L)));

    private LinearForm Power(LinearForm x, int power) =>
        power == 1 ? x
        : power % 2 == 1 ? calculator.Product(x, Power(x, power - 1))
        : Power(calculator.Product(x, x), power / 2);

    private int Truth(LogicalExpression condition) => calculator.TruthOf(Compile(condition));

    private int Both(int first, int second) => calculator.Builder.And(first, [second])[0];

    // Rounding may move a difference across 0, which no bound on the error would cover. So what is within the error of 0 counts as 0,
    // and the result is proved only under that assumption. Where the assumption is plainly doubtful, the comparison is refused.
    private LinearForm Compared(string relation, LogicalExpression left, LogicalExpression right)
    {
        var precision = OfComparison;
        var fine =
            calculator.Precision == precision
                ? this
                : finer ??= new ValueCompiler(whole, variables, new Calculator(calculator.Builder, precision));
        var (a, b) = (fine.Compile(left), fine.Compile(right));
        var exact = a.Minus(b);
        var difference = new FixedPoint(exact, precision);
        var size = Math.Max(a.Magnitude, b.Magnitude);
        var margin = difference.Form.IsExact ? 0 : difference.Form.Error + 1e-14 * size;
        var steps = variables
            .Values.SelectMany(variable => variable.Wires)
            .Select(wire => exact.Terms.GetValueOrDefault(wire, 0).Abs().Nearest());
        var isBlurred = fine.calculator.HasBlurredTable || steps.Any(step => step > 0 && step < Calculator.ClearGap * margin);
        if (margin > 0 && (isBlurred || margin > CoarsestComparison * size))
        {
            throw whole.Error(
                Invariant(
                    $"arithmetic would round a comparison by {margin:G2}, which may hide which side is larger: take fewer points, or a narrower range"
                )
            );
        }

        tie = Math.Max(tie, 2 * margin);

        int IsPositive() => calculator.IsAbove(difference, Rational.Of(margin), isStrict: true);
        int IsNegative() => -calculator.IsAbove(difference, Rational.Of(-margin), isStrict: false);
        int IsZero() => margin == 0 ? calculator.IsAt(difference, 0) : Both(-IsPositive(), -IsNegative());
        return LinearForm.OfTruth(
            relation switch
            {
                "Greater" => IsPositive(),
                "LesserOrEqual" => -IsPositive(),
                "Lesser" => IsNegative(),
                "GreaterOrEqual" => -IsNegative(),
                "Equal" => IsZero(),
                _ => -IsZero(),
            }
        );
    }

    private LinearForm LookedUp(string name, LogicalExpression[] parts)
    {
        if (parts.Where(part => !IsConstant(part)).ToList() is not [var varying])
            throw whole.Error($"arithmetic takes {(name == "Modulo" ? "%" : name)} only if all its arguments but one are constants");
        var constants = Array.ConvertAll(parts, part => part == varying ? default(ExactNumber?) : whole.Part(part).ExactlyAt(default));
        return new FunctionTable(name, constants, whole).Of(Compile(varying), calculator);
    }

    private ExactNumber Finite(ExactNumber number, string where) =>
        double.IsFinite(number.Value) ? number : throw whole.Error($"a part of it is not a finite number{where}");
}
