namespace ApproxCounting.Tests.Cli;

/// <summary>Draws variables and an expression of them. Each kind aims at one way in which rounding can change an answer.</summary>
/// <param name="random">The source of its choices.</param>
/// <param name="command">"count", "mean" or "quantile".</param>
internal sealed class ValueDraws(Random random, string command)
{
    private static readonly TrueTerm X = TrueTerm.Variable(0);
    private static readonly TrueTerm Y = TrueTerm.Variable(1);
    private static readonly TrueTerm Huge = TrueTerm.Of("1e17");

    private readonly List<double> gaps = [];
    private readonly List<string> named = [];
    private readonly bool isCount = command == "count";

    /// <summary>Whether it may draw cases whose runs take many seconds, such as more points than the host can list.</summary>
    public bool MayBeWide { get; init; }

    private TrueTerm Irrational => random.Pick(TrueTerm.Pi, ((TrueTerm)2).Call("sqrt"), TrueTerm.Of("-0.03").Call("exp"), ((TrueTerm)3).Call("ln"));

    private TrueTerm Constant => random.Pick(2, 3, 7, -1, TrueTerm.Of("0.1"), TrueTerm.Of("2.5"), (TrueTerm)1 / 3, Irrational);

    private string Relation => random.Pick([.. TrueTerm.Relations.Keys]);

    /// <summary>One whose every step is defined, and within the range that the reference can be trusted in.</summary>
    public TrueValue Next()
    {
        Func<TrueValue>[] ofWholes = [Functions, Functions, Ties, Ties, Identities, LargeNumbers, TinyNumbers, Paths];
        var draw = random.Pick<Func<TrueValue>>(
            command switch
            {
                "count" => ofWholes,
                "mean" => [.. ofWholes, Loans, Dependent, Square, EqualValues, Paths, Paths, Ranges, Ranges],
                _ => [Functions, Ties, LargeNumbers, Dependent, Loans, Loans, Loans, EqualValues, EqualValues, Paths, Paths, Ranges],
            }
        );
        while (true)
        {
            gaps.Clear();
            named.Clear();
            try
            {
                var value = draw();
                value.Named = [.. named];
                value.LeastGap = gaps.Append(double.PositiveInfinity).Min();
                if (value.Points.TrueForAll(point => Math.Abs(point.Value.Double) < 1e60) && value.Text.Length < 1500)
                    return value;
            }
            catch (ArithmeticException) { }
        }
    }

    /// <summary>One variable whose listed values are equal, negative, close together or far apart.</summary>
    public TrueValue AwkwardList()
    {
        string[] plain = ["5 5 5", "0", "-2.5", "0 1", "1 2 3 4", "-3 -1 0 2 7", "-9 -4 -2", "0 10 50 300 1000"];
        string[] wide = ["0.1 0.25 1234.5678", "1000000000001 1000000000002 1000000000005", "100 900 1e9", "-1e9 1 2"];
        var points = Array.ConvertAll(random.Pick([.. plain, .. wide]).Split(' '), TrueTerm.Of);
        var weights = Array.ConvertAll(points, _ => random.Pick(100, 100, 100, 200, 700, 1));
        var condition = X.Is(">", random.Pick([.. points, points[0] - 1]));
        return Either("lists", [TrueVariable.Listed("v", points, weights)], X, X, command == "mean" ? condition : X);
    }

    private TrueValue Functions()
    {
        var variables = Pair();
        var number = Function(Number(1) + X).Join(random.Pick("+", "*", "max"), Number(2) - Y);
        return Either("functions", variables, number, number.Is(Relation, Constant, gaps));
    }

    // The threshold is the expression itself at one of its points.
    private TrueValue Ties()
    {
        var variables = Pair();
        var number = random.Pick(X, Function(X), Constant * X).Join(random.Pick("+", "-", "*"), random.Pick(Y, Function(Y), Irrational * Y));
        var tie = number.Is(Relation, number.Fixed([.. variables.Select(variable => random.Pick(variable.Points))]), gaps);
        return Either("ties", variables, tie.Then(X, Y * 2), tie, tie, tie.Or(X.Is(Relation, random.Pick(variables[0].Points), gaps)));
    }

    private TrueValue Identities()
    {
        TrueVariable[] variables = [TrueVariable.Integers("x", 1, random.Pick(6, 12, 30)), TrueVariable.Integers("y", 1, 4)];
        var whole = random.Pick(
            X.Call("sqrt").Join("^", 2),
            X.Call("ln").Call("exp"),
            X.Join("^", 3).Join("^", (TrueTerm)1 / 3),
            ((TrueTerm)3).Join("^", X).Join("log", 3),
            2 * (X * TrueTerm.Pi / 6).Call(random.Pick("sin", "cos")),
            (X / 31).Call("norminv").Call("normcdf") * 31,
            X.Call("atan").Call("tan")
        );
        var jump = random.Pick(whole.Call("floor"), whole.Call("ceil"), (whole / 2).Call("round"), whole.Join("%", 2), (whole - 1).Call("sign"));
        var isWhole = whole.Join("%", 1).Is(random.Pick("==", ">"), 0, gaps);
        return Either("identities", variables, jump + Y, isWhole, jump.Is(Relation, X, gaps), whole.Is(Relation, Y - 1, gaps));
    }

    private TrueValue LargeNumbers()
    {
        var x = isCount || random.Next(2) == 0
            ? random.Pick(TrueVariable.Integers("x", 50, 80), TrueVariable.Integers("x", 999_999_999_999_990, 1_000_000_000_000_000))
            : TrueVariable.Listed("x", [9007199254740993, 9007199254740992, TrueTerm.Of("123456789012345678901")], [1, 2, 1]);
        var remainder = random.Pick("%", "%", "mod");
        var small = random.Pick(
            ((TrueTerm)random.Pick(3, 7)).Join("^", X).Join(remainder, 5) + Y,
            X.Join("^", 37).Join(remainder, 11) + Y,
            (Y - X * X).Join(remainder, 7),
            (Huge + Y).Join("min", Huge + 1) - Huge + X.Join(remainder, 2)
        );
        return Either("large numbers", [x, TrueVariable.Integers("y", 0, 3)], small, small.Is(Relation, 2, gaps));
    }

    private TrueValue TinyNumbers()
    {
        TrueVariable[] variables = [TrueVariable.Integers("x", -8, 8), TrueVariable.Integers("y", -8, random.Pick(0, 8))];
        var product = (X.Call("exp") * Y.Call("exp")).Is(Relation, TrueTerm.Of(random.Pick("0.00001", "1e-6")), gaps);
        var condition = random.Pick(
            product,
            product,
            (1 + (X * 5).Call("exp") * Y).Is(Relation, 1, gaps),
            (X * 4 + Y).Call("tanh").Is(Relation, 1, gaps),
            (X + Y / 8).Call("normcdf").Is(Relation, TrueTerm.Of("0.9999999999999999"), gaps)
        );
        return new("tiny numbers", variables, condition) { IsCondition = true };
    }

    // Their sizes share an irrational factor, so many points have one value.
    private TrueValue Loans()
    {
        var loans = MayBeWide && random.Next(8) == 0 ? 9 : random.Next(1, 4);
        var chance = random.Pick("0.5", "0.1");
        TrueVariable[] variables = [TrueVariable.Defaults("a", loans, chance), TrueVariable.Defaults("b", loans, chance)];
        var factor = Irrational;
        var loss = random.Pick(0, 0, 10) + random.Pick(200, 300) * factor * X + random.Pick(150, 400) * random.Pick(factor, Irrational) * Y;
        return Either(loans == 9 ? "many loans" : "loans", variables, loss, loss, loss, loss.Is(Relation, loss.Fixed([1, 1]), gaps));
    }

    // Some of its points cannot occur, and the value need not be defined there.
    private TrueValue Dependent()
    {
        var (first, second) = (TrueTerm.Variable(1), TrueTerm.Variable(2));
        var chance = random.Pick((X / 2 - 1).Call("normcdf"), X / 3, X.Is(">", 0).Then(TrueTerm.Of("0.3"), 0));
        TrueVariable[] variables =
        [
            TrueVariable.Integers("z", 0, 3),
            TrueVariable.Bernoulli("a", chance, "z"),
            TrueVariable.Bernoulli("b", first.Then(random.Pick(1, TrueTerm.Of("0.5")), TrueTerm.Of("0.1")), "z", "a"),
        ];
        var number = random.Pick(first.Then(1 / X, 0) + second, Irrational * first + 3 * second + X, (X + 1 - first).Call("ln") + second);
        return Either("dependent variables", variables, number, number, first.And(second.Not()), first.Or(second));
    }

    // It is nearly always 0, so its mean is smaller than the rounding.
    private TrueValue Square()
    {
        TrueVariable Rare(string name) => TrueVariable.Listed(name, [0, Irrational, 50], [1_000_000, 1, 1]);
        return new("squares", [Rare("x"), Rare("y")], (Irrational * X - Y).Join("^", 2)) { IsSquare = true };
    }

    private TrueValue EqualValues()
    {
        TrueVariable[] dice = [TrueVariable.Integers("x", 1, 6), TrueVariable.Integers("y", 1, random.Pick(3, 6))];
        var tiny = TrueTerm.Of(random.Pick("1e-9", "1e-20"));
        return new(
            "equal and nearly equal values",
            dice,
            random.Pick(X.Call("ln") + Y.Call("ln"), X.Call("sqrt") * Y.Call("sqrt"), Irrational * (X - Y), X + tiny * Irrational * Y)
        );
    }

    // Prices that are products of exponentials, a named value for each step, with payoffs that compare them in logarithms.
    private TrueValue Paths()
    {
        TrueVariable[] variables = [Variable("x"), Variable("y"), Variable("w")];
        var rate = random.Pick(TrueTerm.Of("0.2"), TrueTerm.Of("0.183"), Irrational / 10);
        var isByProducts = random.Next(2) == 0;
        var prices = new List<TrueTerm>();
        TrueTerm sum = 0;
        foreach (var step in new[] { X, Y, TrueTerm.Variable(2) })
        {
            var move = random.Pick(rate * step, step / -7, TrueTerm.Of("0.01") + rate * step);
            sum = isByProducts ? sum : Let(sum + move);
            prices.Add(Let(isByProducts ? prices.LastOrDefault(100) * move.Call("exp") : 100 * sum.Call("exp")));
        }
        var bound = random.Pick<TrueTerm>(100, 110, 80, -1);
        var extreme = random.Pick("min", "max");
        var passes = prices.Aggregate((a, b) => a.Join(extreme, b)).Is(Relation, bound, gaps);
        var call = (prices[^1] - 95).Join("max", 0);
        var staysUnder = prices[1].Is("<", 120, gaps).And(((TrueTerm)120).Is(">=", prices[2], gaps));
        var number = random.Pick(
            ((prices[0] + prices[1] + prices[2]) / 3 - 100).Join("max", 0),
            passes.Then(call, 0),
            staysUnder.Then(call, 1)
        );
        return Either("paths", variables, number, number, passes, bound.Is(Relation, prices[2] / prices[0] * 100, gaps));
    }

    // Values that span far less than their operands suggest, and values that the user clamps.
    private TrueValue Ranges()
    {
        var variables = Pair();
        var part = random.Pick(X * Y, 3 * X + Irrational * Y, X - Y);
        part = random.Next(2) == 0 ? Let(part) : part;
        var near = random.Pick(0, 1, TrueTerm.Of("0.5"));
        var number = random.Pick(
            (part - near).Join("max", 0) - (part - near - TrueTerm.Of("0.3")).Join("max", 0),
            (TrueTerm.Of("1.01") * part).Call("abs") - part.Call("abs"),
            part.Is("<", near, gaps).Then(part.Join("max", -1), 0),
            part.Is(">", near, gaps).Or(part.Is("<=", -1, gaps)).Then(Constant, part * part),
            part.Join("max", X).Is(">=", 1, gaps).Not().Then(part.Join("max", 0) / 2, part.Join("min", 2))
        );
        if (random.Next(3) > 0)
            return new("ranges", variables, number);
        var (low, high) = random.Pick(("0", "0.1"), ("-0.3", "2"), ("0.1", "1e6"));
        number = random.Pick(number, part);
        var clamped = number with { At = number.Join("max", TrueTerm.Of(low)).Join("min", TrueTerm.Of(high)).At };
        return new("clamps", variables, clamped) { Options = $" --between {low},{high}" };
    }

    private TrueTerm Let(TrueTerm term)
    {
        var name = $"v{named.Count}";
        named.Add($"{name} = {term.Text(["x", "y", "w"])}");
        return term with { Text = _ => name };
    }

    // A number or a condition; a count takes only a condition.
    private TrueValue Either(string kind, TrueVariable[] variables, params TrueTerm[] terms)
    {
        var term = isCount ? random.Pick(Array.FindAll(terms, each => !ReferenceEquals(each, terms[0]))) : random.Pick(terms);
        return new(kind, variables, term) { IsCondition = !ReferenceEquals(term, terms[0]) };
    }

    private TrueVariable[] Pair() => [Variable("x"), Variable("y")];

    private TrueVariable Variable(string name)
    {
        var whole = TrueVariable.Integers(name, random.Pick(-3, 0, 1), random.Pick(2, 4, 5));

        // Each of a quantile's runs compiles its arithmetic anew, which is long for products of points with twelve digits.
        TrueVariable Sliced() => MayBeWide || command != "quantile" ? TrueVariable.AnySliced(name, random) : whole;
        return isCount
            ? whole
            : random.Pick(
                whole,
                whole,
                TrueVariable.Bernoulli(name, random.Pick(TrueTerm.Of("0.3"), (TrueTerm)1 / 6)),
                TrueVariable.Uniform(name, random.Pick(0, -1), random.Pick((TrueTerm)1 / 6, TrueTerm.Pi, TrueTerm.Of("0.3")), random.Pick(3, 5, 18)),
                TrueVariable.Bell(name, Constant / 4, TrueTerm.Of("0.2"), random.Pick(4, 5), isLog: random.Next(2) == 0),
                Sliced(),
                Sliced(),
                random.Pick(
                    TrueVariable.Binomial(name, 4, random.Pick("0.3", "0.9")),
                    TrueVariable.RarePoisson(name),
                    TrueVariable.Falling(name)
                ),
                TrueVariable.Listed(name, [0, Constant, Irrational, TrueTerm.Of("0.3")], [random.Next(2), 1, 2, 3])
            );
    }

    private TrueTerm Number(int depth) =>
        depth == 0 ? random.Pick(X, Y, Constant)
        : random.Next(3) == 0 ? Function(Number(depth - 1))
        : Number(depth - 1).Join(random.Pick([.. TrueTerm.OfTwo.Keys, "+", "*"]), Number(depth - 1));

    // Most arguments are first moved into the function's domain.
    private TrueTerm Function(TrueTerm x)
    {
        var name = random.Pick([.. TrueTerm.OfOne.Keys]);
        var inside = name switch
        {
            "sqrt" => x.Call("abs"),
            "ln" or "log2" or "log10" => 1 + x.Call("abs"),
            "asin" or "acos" => x.Join("min", 1).Join("max", -1),
            "norminv" => 1 / (2 + x.Call("abs")),
            _ => x,
        };
        return random.Pick(inside, inside, x).Call(name);
    }
}
