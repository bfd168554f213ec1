using System.Globalization;

namespace ApproxCounting.Quantum;

/// <summary>Evaluates the constant arithmetic of OpenQASM in double precision. Angles are never reduced modulo 2π, which would change a controlled rotation.</summary>
internal sealed class QasmExpression(QasmTokens tokens, QasmScope scope, bool isVersion2)
{
    public const int DeepestNesting = 200;

    private int depth;
    private bool mayTruncate;

    public double Real()
    {
        mayTruncate = false;
        return Finite(Sum()).Value;
    }

    public long Integer()
    {
        mayTruncate = true;
        var value = Finite(Sum()).Value;
        return double.IsInteger(value) && Math.Abs(value) < 1e15
            ? (long)value
            : throw tokens.Error(FormattableString.Invariant($"expected a whole number but found {value}"));
    }

    /// <summary>The values of "start : end" or "start : step : end", both ends included, or of a set in braces.</summary>
    /// <param name="length">The length of what is indexed, from whose end a negative bound counts.</param>
    /// <param name="isSingle">Whether there was only a plain number.</param>
    public IEnumerable<long> Selection(long? length, out bool isSingle)
    {
        long Bound() => Integer() is var bound && bound < 0 ? bound + (length ?? 0) : bound;
        isSingle = false;
        if (tokens.Accept("{"))
        {
            var set = tokens.TakeList("}", Bound);
            tokens.Expect("}");
            return set;
        }
        var start = tokens.Peek == ":" ? 0 : Bound();
        isSingle = !tokens.Accept(":");
        if (isSingle)
            return [start];
        var (step, end) = (1L, tokens.Peek == "]" && length is not null ? -1 : Integer());
        if (tokens.Accept(":"))
            (step, end) = (end, Integer());
        end += end < 0 ? length ?? 0 : 0;
        return step == 0 ? throw tokens.Error("a range cannot have a step of 0") : Steps(start, step, end);
    }

    private static IEnumerable<long> Steps(long start, long step, long end)
    {
        for (var value = start; step > 0 ? value <= end : value >= end; value += step)
            yield return value;
    }

    private QasmNumber Finite(QasmNumber number) =>
        double.IsFinite(number.Value) ? number : throw tokens.Error("this expression is not a finite number");

    private QasmNumber Sum()
    {
        var left = Product();
        while (tokens.Peek is "+" or "-")
        {
            var (sign, right) = (tokens.Take() == "+" ? 1 : -1, Product());
            left = new(left.Value + sign * right.Value, left.IsInteger && right.IsInteger);
        }
        return left;
    }

    private QasmNumber Product()
    {
        var left = Signed();
        while (tokens.Peek is "*" or "/" or "%")
        {
            var (symbol, right) = (tokens.Take(), Signed());
            var (value, isInteger) = (
                symbol switch
                {
                    "*" => left.Value * right.Value,
                    "/" => left.Value / right.Value,
                    _ => left.Value % right.Value,
                },
                left.IsInteger && right.IsInteger
            );
            if (isInteger && !mayTruncate && double.IsFinite(value) && !double.IsInteger(value))
            {
                throw tokens.Error(
                    $"{left.Value}/{right.Value} divides whole numbers, which OpenQASM 3 "
                        + $"rounds down and some tools do not: write {left.Value}.0/{right.Value}"
                );
            }

            left = new(isInteger ? Math.Truncate(value) : value, isInteger);
        }
        return left;
    }

    private QasmNumber Signed()
    {
        if (++depth > DeepestNesting)
            throw tokens.Error($"this expression is nested past the limit of {DeepestNesting}");
        var isNegated = tokens.Accept("-");
        var number = isNegated || tokens.Accept("+") ? Signed() : Power();
        depth--;
        return isNegated ? number with { Value = -number.Value } : number;
    }

    private QasmNumber Power()
    {
        var number = Atom();
        if (!tokens.Accept("**") && !(isVersion2 && tokens.Accept("^")))
            return number;
        var exponent = Signed();
        return new(Math.Pow(number.Value, exponent.Value), number.IsInteger && exponent is { IsInteger: true, Value: >= 0 });
    }

    private QasmNumber Atom()
    {
        if (tokens.Peek == "(")
            return Bracketed();
        if (tokens.Peek is [var first, ..] && (char.IsAsciiDigit(first) || first == '.'))
        {
            return double.TryParse(
                tokens.Peek.Replace("_", "", StringComparison.Ordinal),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var value
            )
                ? new(value, !tokens.Take().AsSpan().ContainsAny(".eE") && !isVersion2)
                : throw tokens.Error($"{tokens.Found()} is not a decimal number");
        }
        var name = tokens.TakeName();
        return scope.Find(name) is QasmNumber known
            ? known
            : new(
                name switch
                {
                    "pi" or "π" => Math.PI,
                    "tau" or "τ" => Math.Tau,
                    "euler" or "ℇ" => Math.E,
                    "float" => Bracketed().Value,
                    "sin" => Math.Sin(Bracketed().Value),
                    "cos" => Math.Cos(Bracketed().Value),
                    "tan" => Math.Tan(Bracketed().Value),
                    "asin" or "arcsin" => Math.Asin(Bracketed().Value),
                    "acos" or "arccos" => Math.Acos(Bracketed().Value),
                    "atan" or "arctan" => Math.Atan(Bracketed().Value),
                    "exp" => Math.Exp(Bracketed().Value),
                    "ln" or "log" => Math.Log(Bracketed().Value),
                    "sqrt" => Math.Sqrt(Bracketed().Value),
                    _ => throw tokens.Error($"{TextInput.Quote(name)} is not a known number or function"),
                },
                false
            );
    }

    private QasmNumber Bracketed()
    {
        tokens.Expect("(");
        var inner = Sum();
        tokens.Expect(")");
        return inner;
    }
}
