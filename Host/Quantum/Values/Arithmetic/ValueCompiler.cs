namespace ApproxCounting.Quantum.Values;

/// <summary>
/// Turns an expression of some variables into reversible arithmetic. It evaluates parts at the points of one variable, or of one narrow
/// intermediate number, and never at the joint points.
/// </summary>
/// <param name="variables">For each place of a name that it reads: the variable, and its wires.</param>
/// <param name="entries">The numbers to build it from.</param>
/// <param name="calculator">Where the steps go.</param>
/// <param name="compare">What gives the literal of a comparison.</param>
internal sealed class ValueCompiler(
    IReadOnlyDictionary<int, (Variable Variable, int[] Wires)> variables,
    Entries entries,
    Calculator calculator,
    Func<Term, int> compare
)
{
    // A function of a variable with more points than this is computed rather than looked up, where it can be.
    private const int FewPoints = 16;
    private const int HighestPower = 8;

    // An exponential is a product of small tables if one table would have more entries than this. No factor may come near overflowing.
    private const int MostExpEntries = 512;
    private const double LargestExponent = 30;

    private readonly Dictionary<Term, LinearForm> known = [];
    private readonly Dictionary<(Term, bool IsOfLinear), bool> kinds = [];
    private readonly ExpFactors exponentials = new();
    private readonly Logarithms logarithms = new(entries);
    private readonly Dictionary<Term, Term> reciprocals = [];

    public IReadOnlyDictionary<Term, LinearForm> Compiled => known;

    /// <summary>A part that comes twice is computed once.</summary>
    public LinearForm Compile(Term term)
    {
        if (known.TryGetValue(term, out var form))
            return form;
        return known[term] = term.Used switch
        {
            [] => entries.Constant(term),
            [var only] => OfOneVariable(term, variables[only].Variable, variables[only].Wires),
            _ => term.IsNamedValue ? calculator.Settled(Combined(term)) : Combined(term),
        };
    }

    private LinearForm OfOneVariable(Term term, Variable variable, int[] wires) =>
        term.Name == Term.Named && variable.IsGrid ? entries.Grid(term, variable, wires)
        : IsLookedUp(variable, term) ? entries.Tabulated(term, variable, wires, calculator)
        : Combined(term);

    // A named value may be reached along more ways than could be walked.
    private bool Once(Term term, bool isOfLinear, Func<bool> find) =>
        kinds.TryGetValue((term, isOfLinear), out var found) ? found : kinds[(term, isOfLinear)] = term.IsConstant || find();

    private bool IsLinear(Term term) =>
        Once(term, isOfLinear: true, () => (term.Name, term.Parts) switch
        {
            (Term.Named, _) => true,
            ("Plus" or "Minus" or "Negate", var parts) => parts.All(IsLinear),
            ("Times" or "Div", [var a, { IsConstant: true }]) => IsLinear(a),
            ("Times", [{ IsConstant: true }, var b]) => IsLinear(b),
            _ => false,
        });

    // A multiple of a grid needs no gate at all, and a table of its rounded points would hide that.
    private bool IsLookedUp(Variable variable, Term term) =>
        !variable.IsGrid || (variable.Points.Count <= FewPoints ? !IsLinear(term) : !IsArithmetic(term));

    private int? SmallPower(Term exponent) =>
        exponent.IsConstant && entries.ValueOf(exponent) is { Exact.Denominator.IsOne: true, Value: >= 1 and <= HighestPower and var power }
            ? (int)power
            : null;

    // Whether it can be computed with no table.
    private bool IsArithmetic(Term term) =>
        Once(term, isOfLinear: false, () => (term.Name, term.Parts) switch
        {
            ("Div", [var a, var b]) => b.IsConstant && IsArithmetic(a),
            ("pow", [var a, var b]) => SmallPower(b) is not null && IsArithmetic(a),
            (Term.Named, _) => true,
            ("Plus" or "Minus" or "Times" or "Negate" or "min" or "max" or "abs" or "if", var parts) => parts.All(IsArithmetic),
            var (_, parts) => term.IsCondition && parts.All(IsArithmetic),
        });

    private LinearForm Combined(Term term) =>
        (term.Name, term.Parts) switch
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
            ("And", [var a, var b]) => LinearForm.OfTruth(calculator.Both(Truth(a), Truth(b))),
            ("Or", [var a, var b]) => LinearForm.OfTruth(-calculator.Both(-Truth(a), -Truth(b))),
            _ when term.IsCondition && !entries.IsAsReleased && logarithms.InPlaceOf(term) is { } inLogarithms => Compile(inLogarithms),
            _ when term.IsCondition => LinearForm.OfTruth(compare(term)),
            ("exp", [var power]) when !entries.IsAsReleased && AsProduct(power) is { } product => Compile(product),
            _ => LookedUp(term),
        };

    private Term? AsProduct(Term power)
    {
        Variable? VariableOf(Term summand) => summand.IsConstant ? null : variables[summand.Used[0]].Variable;
        bool IsSmall(Term summand) =>
            !(VariableOf(summand)?.Points.Count > MostExpEntries) && entries.StaysUnder(LargestExponent, summand, VariableOf(summand));
        if (power.Used.Length < 2 || exponentials.SummandsOf(power) is not { } summands || !summands.All(IsSmall))
            return null;

        // A sum of multiples of grids takes no gate to find out how many values it has.
        var isSumOfGrids = summands.All(summand => VariableOf(summand)?.IsGrid != false && IsLinear(summand));
        var sum = isSumOfGrids ? new FixedPoint(summands.Select(Compile).Aggregate((a, b) => a.Plus(b)), new Precision(12, 12)) : null;
        return sum?.Most < MostExpEntries ? null : exponentials.ProductOf(summands);
    }

    private LinearForm Reciprocal(Term term)
    {
        reciprocals.TryAdd(term, new Term("pow", term, Term.Of(-1)));
        return Compile(reciprocals[term]);
    }

    private LinearForm Power(LinearForm x, int power) =>
        power == 1 ? x
        : power % 2 == 1 ? calculator.Product(x, Power(x, power - 1))
        : Power(calculator.Product(x, x), power / 2);

    private int Truth(Term condition) => calculator.TruthOf(Compile(condition));

    private LinearForm LookedUp(Term call) =>
        Array.FindAll(call.Parts, part => !part.IsConstant) is [var varying]
            ? new FunctionTable(call, varying, entries).Of(Compile(varying), calculator)
            : throw entries.Error($"arithmetic takes {call.Shown} only if all its arguments but one are constants");
}
