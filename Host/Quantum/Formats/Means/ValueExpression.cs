using System.Globalization;
using ApproxCounting.Core;
using NCalc;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// An expression of some named numbers: arithmetic, comparisons and <see cref="ValueFunctions"/>. It is worked out in
/// <see cref="ExactNumber"/>s, with 1 and 0 for true and false. A result that is not a number stays one through every comparison.
/// </summary>
internal sealed class ValueExpression
{
    private static readonly ExactNumber True = ExactNumber.Of(1);
    private static readonly ExactNumber False = ExactNumber.Of(0);
    private static readonly ExactNumber Undefined = ExactNumber.Inexact(double.NaN);

    private readonly string text;
    private readonly IReadOnlyList<string> names;
    private readonly SortedSet<int> used = [];

    // A point holds a number for each name, and then these.
    private readonly List<double> constants = [];
    private readonly Term root;

    /// <summary>Text that is just one of the names needs no brackets, whatever it holds.</summary>
    public ValueExpression(string text, IReadOnlyList<string> names)
        : this(
            text,
            names,
            names.Contains(text.Trim()) || ValueSyntax.IsPhrase(text) ? new Identifier(text.Trim()) : ValueSyntax.Parse(text)
        )
    { }

    private ValueExpression(string text, IReadOnlyList<string> names, LogicalExpression syntax)
    {
        this.text = text;
        this.names = names;
        Syntax = syntax;
        root = Compile(syntax);
    }

    public string Text => text;

    public LogicalExpression Syntax { get; }

    public bool IsCondition => root.IsCondition;

    /// <summary>The places of the names that it reads.</summary>
    public IReadOnlyCollection<int> Used => used;

    /// <summary>A part of its syntax, as an expression of the same names.</summary>
    public ValueExpression Part(LogicalExpression node) => new(text, names, node);

    /// <summary>Its exact value, if it reads one name at most, and that has this number.</summary>
    public ExactNumber ExactlyAt(ExactNumber number) =>
        root.At([.. Enumerable.Repeat(number, names.Count), .. constants.Select(ExactNumber.Of)]);

    /// <summary>Its value, given one for each name.</summary>
    public double At(double[] point) => Tabulate(1, (place, _) => point[place]).Exact[0];

    /// <summary>Its values at some points.</summary>
    /// <param name="count">How many points there are.</param>
    /// <param name="numberAt">The number of the name at some place, at some point.</param>
    public Tabulated Tabulate(int count, Func<int, int, double> numberAt)
    {
        double[] With(Func<double, ExactNumber> read)
        {
            ExactNumber[] point = [.. new ExactNumber[names.Count], .. constants.Select(read)];
            var values = new double[count];
            for (var index = 0; index < count; index++)
            {
                foreach (var place in used)
                    point[place] = read(numberAt(place, index));
                values[index] = root.At(point).Value;
            }
            return values;
        }
        var known = new Dictionary<double, ExactNumber>();
        ExactNumber Exactly(double number) => known.TryGetValue(number, out var exact) ? exact : known[number] = ExactNumber.Of(number);
        return new Tabulated(With(Exactly), With(ExactNumber.Inexact));
    }

    private static Term Condition(Term left, Term right, Func<int, bool> holds) =>
        new(
            point =>
            {
                var (a, b) = (left.At(point), right.At(point));
                if (!double.IsFinite(a.Value) || !double.IsFinite(b.Value))
                    return Undefined;
                return holds(ExactNumber.Compare(a, b)) ? True : False;
            },
            IsCondition: true
        );

    private static Term Arithmetic(Term left, Term right, Func<ExactNumber, ExactNumber, ExactNumber> combine) =>
        new(point => combine(left.At(point), right.At(point)));

    private static Term Always(bool truth) => new(_ => truth ? True : False, IsCondition: true);

    // Only the branch that is taken has to be finite.
    private static Term Choice(Term condition, Term ifTrue, Term ifFalse) =>
        new(
            point =>
                condition.At(point).Value switch
                {
                    1 => ifTrue.At(point),
                    0 => ifFalse.At(point),
                    _ => Undefined,
                },
            ifTrue.IsCondition && ifFalse.IsCondition
        );

    private Term Compile(LogicalExpression node) =>
        node switch
        {
            NCalc.ValueExpression { Value: bool truth } => Always(truth),
            NCalc.ValueExpression { Value: int or long or double } literal => Constant(
                Convert.ToDouble(literal.Value, CultureInfo.InvariantCulture)
            ),
            Identifier name => Named(name.Name),
            UnaryExpression { Type: UnaryExpressionType.Negate } negated when Compile(negated.Expression) is var term => new(point =>
                term.At(point).Negated()
            ),
            UnaryExpression { Type: UnaryExpressionType.Not } denied => Choice(Truth(denied.Expression), Always(false), Always(true)),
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
        if (node.Type is BinaryExpressionType.And)
            return Choice(Truth(node.LeftExpression), Truth(node.RightExpression), Always(false));
        if (node.Type is BinaryExpressionType.Or)
            return Choice(Truth(node.LeftExpression), Always(true), Truth(node.RightExpression));

        var (left, right) = (Compile(node.LeftExpression), Compile(node.RightExpression));
        Term Compared(Func<int, bool> holds) =>
            left.IsCondition == right.IsCondition
                ? Condition(left, right, holds)
                : throw Error("it compares true or false with a number: write 1 < x < 3 as 1 < x and x < 3");
        return node.Type switch
        {
            BinaryExpressionType.Plus => Arithmetic(left, right, ExactNumber.Add),
            BinaryExpressionType.Minus => Arithmetic(left, right, ExactNumber.Subtract),
            BinaryExpressionType.Times => Arithmetic(left, right, ExactNumber.Multiply),
            BinaryExpressionType.Div => Arithmetic(left, right, ExactNumber.Divide),
            BinaryExpressionType.Modulo => Arithmetic(left, right, ExactNumber.Remainder),
            BinaryExpressionType.Exponentiation => Arithmetic(left, right, ExactNumber.Power),
            BinaryExpressionType.Equal => Compared(order => order == 0),
            BinaryExpressionType.NotEqual => Compared(order => order != 0),
            BinaryExpressionType.Lesser => Compared(order => order < 0),
            BinaryExpressionType.LesserOrEqual => Compared(order => order <= 0),
            BinaryExpressionType.Greater => Compared(order => order > 0),
            BinaryExpressionType.GreaterOrEqual => Compared(order => order >= 0),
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

    private Term Constant(double number)
    {
        var place = names.Count + constants.Count;
        constants.Add(number);
        return new(point => point[place]);
    }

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
            ? Constant(Math.PI)
            : throw Error(
                places is []
                    ? $"nothing is called {TextInput.Quote(name)}: the names are {string.Join(", ", names.Take(20).Select(each => TextInput.Quote(each)))}"
                    : $"{places.Count} columns are called {TextInput.Quote(name)}"
            );
    }

    public InputException Error(string cause) => ValueSyntax.Error(text, cause);

    private sealed record Term(Func<ExactNumber[], ExactNumber> At, bool IsCondition = false);
}
