namespace ApproxCounting.Tests.Cli;

/// <summary>An expression as the reference knows it: its text, given each variable's, and its value, given each variable's.</summary>
internal sealed record TrueTerm(Func<string[], string> Text, Func<TrueNumber[], TrueNumber> At)
{
    public static readonly Dictionary<string, Func<TrueNumber, TrueNumber>> OfOne = new()
    {
        ["abs"] = x => x.Abs,
        ["sign"] = x => x.Sign,
        ["floor"] = x => x.Floor(),
        ["ceil"] = x => -(-x).Floor(),
        ["ceiling"] = x => -(-x).Floor(),
        ["round"] = x => x.Sign * ((2 * x.Abs + 1) / 2).Floor(),
        ["sqrt"] = x => x.Sqrt(),
        ["exp"] = x => x.Exp(),
        ["ln"] = x => x.Ln(),
        ["log2"] = x => x.Ln() / ((TrueNumber)2).Ln(),
        ["log10"] = x => x.Ln() / ((TrueNumber)10).Ln(),
        ["sin"] = x => x.Sin(),
        ["cos"] = x => x.Cos(),
        ["tan"] = x => x.Sin() / x.Cos(),
        ["asin"] = Asin,
        ["acos"] = x => TrueNumber.Pi / 2 - Asin(x),
        ["atan"] = x => x.Atan(),
        ["tanh"] = x => 1 - 2 / ((2 * x).Exp() + 1),
        ["erf"] = x => x.Erf(),
        ["normcdf"] = x => (1 + (x / ((TrueNumber)2).Sqrt()).Erf()) / 2,
        ["norminv"] = x => ((TrueNumber)2).Sqrt() * (2 * x - 1).InverseErf(),
    };

    public static readonly Dictionary<string, Func<TrueNumber, TrueNumber, TrueNumber>> OfTwo = new()
    {
        ["+"] = (a, b) => a + b,
        ["-"] = (a, b) => a - b,
        ["*"] = (a, b) => a * b,
        ["/"] = (a, b) => a / b,
        ["^"] = (a, b) => a.Pow(b),
        ["%"] = (a, b) => a.Sign * (a.Abs - b.Abs * (a / b).Abs.Floor()),
        ["mod"] = (a, b) => a - b * (a / b).Floor(),
        ["pow"] = (a, b) => a.Pow(b),
        ["log"] = (a, b) => a.Ln() / b.Ln(),
        ["min"] = (a, b) => (a - b).Sign < 0 ? a : b,
        ["max"] = (a, b) => (a - b).Sign > 0 ? a : b,
    };

    public static readonly Dictionary<string, Func<int, bool>> Relations = new()
    {
        ["<"] = sign => sign < 0,
        ["<="] = sign => sign <= 0,
        ["=="] = sign => sign == 0,
        ["!="] = sign => sign != 0,
        [">="] = sign => sign >= 0,
        [">"] = sign => sign > 0,
    };

    public static TrueTerm Pi { get; } = new(_ => "pi", _ => TrueNumber.Pi);

    public static implicit operator TrueTerm(long whole) => Of($"{whole}");

    public static TrueTerm operator +(TrueTerm a, TrueTerm b) => a.Join("+", b);

    public static TrueTerm operator -(TrueTerm a, TrueTerm b) => a.Join("-", b);

    public static TrueTerm operator *(TrueTerm a, TrueTerm b) => a.Join("*", b);

    public static TrueTerm operator /(TrueTerm a, TrueTerm b) => a.Join("/", b);

    public static TrueTerm Of(string digits)
    {
        var number = TrueNumber.Parse(digits);
        return new(_ => number.Sign < 0 ? $"({digits})" : digits, _ => number);
    }

    public static TrueTerm Variable(int place) => new(names => names[place], point => point[place]);

    public TrueTerm Call(string name) => new(names => $"{name}({Text(names)})", point => OfOne[name](At(point)));

    public TrueTerm Join(string name, TrueTerm other) =>
        new(
            names => char.IsLetter(name[0]) ? $"{name}({Text(names)}, {other.Text(names)})" : $"({Text(names)} {name} {other.Text(names)})",
            point => OfTwo[name](At(point), other.At(point))
        );

    /// <summary>The comparison, which adds each difference that is not 0 to a list.</summary>
    public TrueTerm Is(string relation, TrueTerm other, List<double>? gaps = null) =>
        new(names => $"({Text(names)} {relation} {other.Text(names)})", point =>
        {
            var gap = At(point) - other.At(point);
            gaps?.AddRange(gap.Sign == 0 ? [] : [gap.Abs.Double]);
            return Relations[relation](gap.Sign) ? 1 : 0;
        });

    public TrueTerm And(TrueTerm other) => new(names => $"({Text(names)} and {other.Text(names)})", Then(other, 0).At);

    public TrueTerm Or(TrueTerm other) => new(names => $"({Text(names)} or {other.Text(names)})", Then(1, other).At);

    public TrueTerm Not() => new(names => $"(not ({Text(names)}))", Then(0, 1).At);

    public TrueTerm Then(TrueTerm ifTrue, TrueTerm ifFalse) =>
        new(
            names => $"if({Text(names)}, {ifTrue.Text(names)}, {ifFalse.Text(names)})",
            point => (At(point).Sign != 0 ? ifTrue : ifFalse).At(point)
        );

    /// <summary>The constant that it is at one point.</summary>
    public TrueTerm Fixed(TrueTerm[] point) =>
        new(_ => Text([.. point.Select(each => $"{each}")]), _ => At([.. point.Select(each => each.At([]))]));

    public override string ToString() => Text([]);

    private static TrueNumber Asin(TrueNumber x) => 2 * (x / (1 + (1 - x * x).Sqrt())).Atan();
}
