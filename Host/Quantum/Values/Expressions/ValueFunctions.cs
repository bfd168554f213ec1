namespace ApproxCounting.Quantum.Values;

/// <summary>What each operator and function of a <see cref="ValueExpression"/> means. A result that is NaN stays so through every step.</summary>
internal static class ValueFunctions
{
    // A function of a variable with at most so many points is worked out once for each of them.
    private const int MostRememberedPoints = 1 << 12;

    // There is no log of one argument: spreadsheets take it to base 10, and programs to base e.
    private static readonly Dictionary<string, Func<Reckoning, Real, Real>> OfOne = new()
    {
        ["Negate"] = (_, x) => x.Negated,
        ["abs"] = (_, x) => x.Abs,
        ["sign"] = (reckoning, x) => x.IsUndefined ? x : reckoning.Sign(x),
        ["floor"] = Jumps.Down,
        ["ceil"] = Jumps.Up,
        ["ceiling"] = Jumps.Up,
        ["round"] = Jumps.Round,
        ["sqrt"] = Powers.Sqrt,
        ["exp"] = Powers.Exp,
        ["ln"] = Powers.Ln,
        ["log2"] = (reckoning, x) => reckoning.Log(x, 2),
        ["log10"] = (reckoning, x) => reckoning.Log(x, 10),
        ["sin"] = Curves.Sin,
        ["cos"] = Curves.Cos,
        ["tan"] = Curves.Tan,
        ["asin"] = Curves.Asin,
        ["acos"] = Curves.Acos,
        ["atan"] = Curves.Atan,
        ["tanh"] = Curves.Tanh,
        ["erf"] = Curves.Erf,
        ["normcdf"] = Curves.NormalCdf,
        ["norminv"] = Curves.NormalInverse,
    };

    private static readonly Dictionary<string, Func<Reckoning, Real, Real, Real>> OfTwo = new()
    {
        ["Plus"] = (reckoning, a, b) => reckoning.Add(a, b),
        ["Minus"] = (reckoning, a, b) => reckoning.Subtract(a, b),
        ["Times"] = (reckoning, a, b) => reckoning.Multiply(a, b),
        ["Div"] = (reckoning, a, b) => reckoning.Divide(a, b),
        ["Modulo"] = Jumps.Remainder,
        ["min"] = (reckoning, a, b) => reckoning.Max(a.Negated, b.Negated).Negated,
        ["max"] = (reckoning, a, b) => reckoning.Max(a, b),
        ["mod"] = Jumps.Mod,
        ["pow"] = Powers.Power,
        ["log"] = Powers.Log,
    };

    /// <summary>Whether each comparison holds, given the sign of its left side less its right.</summary>
    public static Dictionary<string, Func<int, bool>> Relations { get; } =
        new()
        {
            ["Equal"] = order => order == 0,
            ["NotEqual"] = order => order != 0,
            ["Lesser"] = order => order < 0,
            ["LesserOrEqual"] = order => order <= 0,
            ["Greater"] = order => order > 0,
            ["GreaterOrEqual"] = order => order >= 0,
        };

    public static string Listing =>
        $"min, max, if, mod(a, b), pow(x, y), log(x, base), {string.Join(", ", OfOne.Keys.Where(name => char.IsLower(name[0])))}";

    public static bool Has(string name, int arguments) =>
        arguments == 1 ? OfOne.ContainsKey(name) : OfTwo.ContainsKey(name) && (arguments == 2 || (arguments > 2 && name is "min" or "max"));

    /// <summary>A term's value at a point, with 1 and 0 for true and false.</summary>
    /// <exception cref="UndecidedException">It takes more bits.</exception>
    public static Real At(this Reckoning reckoning, Term term, Point point)
    {
        if (term.Number is { } number)
            return number;
        if (term.IsConstant)
            return reckoning.Parts.Of(term, () => WorkOut(reckoning, term, point));
        if (term.Used is [var only] && point.Variables[only].Points.Count <= MostRememberedPoints)
            return reckoning.Parts.Of((term, point.StepOf(only)), () => WorkOut(reckoning, term, point));
        return term.IsRepeated ? reckoning.PartsAt(point).Of(term, () => WorkOut(reckoning, term, point)) : WorkOut(reckoning, term, point);
    }

    private static Real WorkOut(Reckoning reckoning, Term term, Point point)
    {
        // Only the branch that is taken has to be finite.
        Real Choice(Term condition, Term? ifTrue, Term? ifFalse) =>
            reckoning.At(condition, point) switch
            {
                { IsFinite: false } => Real.Undefined,
                { IsZero: true } => ifFalse is null ? Real.Zero : reckoning.At(ifFalse, point),
                _ => ifTrue is null ? Real.One : reckoning.At(ifTrue, point),
            };
        try
        {
            return (term.Name, term.Parts) switch
            {
                (Term.Named or Term.Held, _) => point.Variables[term.Used[0]].Exactly(point.StepOf(term.Used[0]), reckoning),
                (Term.Pi, _) => reckoning.Pi(),
                ("if", [var condition, var ifTrue, var ifFalse]) => Choice(condition, ifTrue, ifFalse),
                ("And", [var a, var b]) => Choice(a, b, null),
                ("Or", [var a, var b]) => Choice(a, null, b),
                ("Not", [var a]) => reckoning.Subtract(Real.One, reckoning.At(a, point)),
                (var name, [var a]) => OfOne[name](reckoning, reckoning.At(a, point)),
                (var name, [var a, var b]) when term.IsCondition => Holds(reckoning, name, reckoning.At(a, point), reckoning.At(b, point)),
                (var name, [var a, var b]) => OfTwo[name](reckoning, reckoning.At(a, point), reckoning.At(b, point)),
                var (name, parts) => parts.Select(part => reckoning.At(part, point)).Aggregate((a, b) => OfTwo[name](reckoning, a, b)),
            };
        }
        catch (UndecidedException undecided) when (undecided.NoteStep(term.Shown))
        {
            throw;
        }
    }

    private static Real Holds(Reckoning reckoning, string relation, Real a, Real b) =>
        !a.IsFinite || !b.IsFinite ? Real.Undefined
        : Relations[relation](reckoning.Compare(a, b)) ? Real.One
        : Real.Zero;
}
