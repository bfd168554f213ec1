using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;
using NCalc;
using NCalc.Exceptions;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// An expression of some named numbers. NCalc parses it, and only arithmetic, comparisons and <see cref="ValueFunctions"/> are let through.
/// All is in doubles, with 1 and 0 for true and false. A result that is not a number stays one through every comparison.
/// </summary>
internal sealed partial class ValueExpression
{
    // The parser recurses, and a stack overflow cannot be caught.
    private const int MostLetters = 2000;
    private const int MostDepth = 40;

    private readonly string text;
    private readonly IReadOnlyList<string> names;
    private readonly SortedSet<int> used = [];
    private readonly Term root;

    /// <summary>Text that is just one of the names needs no brackets, whatever it holds.</summary>
    public ValueExpression(string text, IReadOnlyList<string> names)
    {
        this.text = text;
        this.names = names;
        root = names.Contains(text.Trim()) ? Named(text.Trim()) : Compile(Parse());
    }

    public bool IsCondition => root.IsCondition;

    /// <summary>The places of the names that it reads.</summary>
    public IReadOnlyCollection<int> Used => used;

    public static bool IsName(string word) =>
        word.ToLowerInvariant() is not ("true" or "false" or "and" or "or" or "not" or "in" or "like");

    /// <summary>Its value, given one for each name.</summary>
    public double At(double[] point) => root.At(point);

    private static Term Condition(Term left, Term right, Func<double, double, bool> holds) =>
        new(
            point =>
                (left.At(point), right.At(point)) is var (a, b) && double.IsNaN(a * 0 + b * 0) ? double.NaN
                : holds(a, b) ? 1
                : 0,
            true
        );

    private static Term Arithmetic(Term left, Term right, Func<double, double, double> combine) =>
        new(point => combine(left.At(point), right.At(point)));

    // Only the branch that is taken has to be finite.
    private static Term Choice(Term condition, Term ifTrue, Term ifFalse) =>
        new(
            point =>
                condition.At(point) switch
                {
                    1 => ifTrue.At(point),
                    0 => ifFalse.At(point),
                    _ => double.NaN,
                },
            ifTrue.IsCondition && ifFalse.IsCondition
        );

    // NCalc's ^ is a bitwise XOR, and users mean a power.
    [GeneratedRegex(@"\^(?![^\[]*\])")]
    private static partial Regex Caret();

    private LogicalExpression Parse()
    {
        var depth = 0;
        if (
            text.Length > MostLetters
            || text.Any(letter =>
                (
                    depth +=
                        letter == '(' ? 1
                        : letter == ')' ? -1
                        : 0
                ) > MostDepth
            )
        )
        {
            throw Error($"it is past the limit of {MostLetters} characters, or of {MostDepth} brackets within each other");
        }

        try
        {
            var options = new LogicalExpressionParserOptions { IntegerNumberType = IntegerNumberType.Int64 };
            return LogicalExpressionParser.Parse(
                Caret().Replace(text, "**"),
                options,
                CultureInfo.InvariantCulture,
                CancellationToken.None
            );
        }
        catch (Exception failure) when (failure is NCalcException or InvalidOperationException or FormatException or OverflowException)
        {
            throw Error(
                $"it cannot be parsed ({failure.Message.TrimEnd('.')}). Write a product with *, a negative power as x^(-1), "
                    + "and a name with blanks or accents in [brackets]"
            );
        }
    }

    private Term Compile(LogicalExpression node) =>
        node switch
        {
            NCalc.ValueExpression { Value: bool truth } => new(_ => truth ? 1 : 0, true),
            NCalc.ValueExpression { Value: int or long or double } literal
                when Convert.ToDouble(literal.Value, CultureInfo.InvariantCulture) is var number => new(_ => number),
            Identifier name => Named(name.Name),
            UnaryExpression { Type: UnaryExpressionType.Negate } negated when Compile(negated.Expression) is var term => new(point =>
                -term.At(point)
            ),
            UnaryExpression { Type: UnaryExpressionType.Not } denied when Truth(denied.Expression) is var term => new(
                point => 1 - term.At(point),
                true
            ),
            BinaryExpression binary => Compile(binary),
            TernaryExpression choice => Choice(
                Truth(choice.LeftExpression),
                Compile(choice.MiddleExpression),
                Compile(choice.RightExpression)
            ),
            Function call => Compile(call.Identifier.Name.ToLowerInvariant(), call.Parameters),
            _ => throw Error("it may hold only numbers with a decimal point, names, arithmetic, comparisons and mathematical functions"),
        };

    private Term Compile(BinaryExpression node)
    {
        if (node.Type is BinaryExpressionType.And or BinaryExpressionType.BitwiseAnd)
            return Choice(Truth(node.LeftExpression), Truth(node.RightExpression), new(_ => 0, true));
        if (node.Type is BinaryExpressionType.Or or BinaryExpressionType.BitwiseOr)
            return Choice(Truth(node.LeftExpression), new(_ => 1, true), Truth(node.RightExpression));

        var (left, right) = (Compile(node.LeftExpression), Compile(node.RightExpression));
        Term Compared(Func<double, double, bool> holds) =>
            left.IsCondition == right.IsCondition
                ? Condition(left, right, holds)
                : throw Error("it compares true or false with a number: write 1 < x < 3 as 1 < x and x < 3");
        return node.Type switch
        {
            BinaryExpressionType.Plus => Arithmetic(left, right, (a, b) => a + b),
            BinaryExpressionType.Minus => Arithmetic(left, right, (a, b) => a - b),
            BinaryExpressionType.Times => Arithmetic(left, right, (a, b) => a * b),
            BinaryExpressionType.Div => Arithmetic(left, right, (a, b) => a / b),
            BinaryExpressionType.Modulo => Arithmetic(left, right, (a, b) => a % b),
            BinaryExpressionType.Exponentiation => Arithmetic(left, right, Math.Pow),
            BinaryExpressionType.Equal => Compared((a, b) => a == b),
            BinaryExpressionType.NotEqual => Compared((a, b) => a != b),
            BinaryExpressionType.Lesser => Compared((a, b) => a < b),
            BinaryExpressionType.LesserOrEqual => Compared((a, b) => a <= b),
            BinaryExpressionType.Greater => Compared((a, b) => a > b),
            BinaryExpressionType.GreaterOrEqual => Compared((a, b) => a >= b),
            _ => throw Error($"the operator {node.Type} is not arithmetic or a comparison"),
        };
    }

    private Term Compile(string function, LogicalExpressionList arguments)
    {
        if (function == "if")
        {
            return arguments.Count == 3
                ? Choice(Truth(arguments[0]), Compile(arguments[1]), Compile(arguments[2]))
                : throw Error("if takes a condition and two values");
        }
        var terms = arguments.Select(Compile).ToArray();
        var apply = ValueFunctions.Find(function, terms.Length)
            ?? throw Error($"there is no function {function} of {terms.Length} argument(s): there are {ValueFunctions.Listing}");
        return new(point => apply(Array.ConvertAll(terms, term => term.At(point))));
    }

    private Term Truth(LogicalExpression node) =>
        Compile(node) is { IsCondition: true } term
            ? term
            : throw Error("a number stands where true or false must: write x == 1 for a number, and not (x > 1) with its brackets");

    private Term Named(string name)
    {
        List<int> Matching(StringComparison how) => [.. Enumerable.Range(0, names.Count).Where(place => names[place].Equals(name, how))];
        var places = Matching(StringComparison.Ordinal) is [_, ..] exact ? exact : Matching(StringComparison.OrdinalIgnoreCase);
        if (places is [var only])
        {
            used.Add(only);
            return new(point => point[only]);
        }
        return places is [] && name is "pi" or "Pi" or "PI"
            ? new(_ => Math.PI)
            : throw Error(
                places is []
                    ? $"nothing is called {TextInput.Quote(name)}: the names are {string.Join(", ", names.Take(20).Select(each => TextInput.Quote(each)))}"
                    : $"{places.Count} columns are called {TextInput.Quote(name)}"
            );
    }

    private InputException Error(string cause) => new($"the expression {TextInput.Quote(text)}: {cause}");

    private sealed record Term(Func<double[], double> At, bool IsCondition = false);
}
