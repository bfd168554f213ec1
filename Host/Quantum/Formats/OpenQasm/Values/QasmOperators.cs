using System.Numerics;

namespace ApproxCounting.Quantum.Formats;

/// <summary>OpenQASM's arithmetic, in double precision. Angles are never reduced modulo 2π, which would change a controlled rotation.</summary>
internal static class QasmOperators
{
    private const double LargestWhole = 1L << 53;

    /// <summary>A value as a number, or as unknown.</summary>
    public static QasmValue NumberOf(QasmValue value, QasmTokens at, bool isSigned = false)
    {
        if (value is not QasmBits(var bits))
            return value is QasmNumber or QasmUnknown ? value : throw at.Error("expected a number, and found qubits or an array");
        if (Array.Exists(bits, bit => bit.Value is null))
            return QasmUnknown.Measured;
        var whole = bits.Select((bit, place) => bit.Value!.Value ? Math.ScaleB(isSigned && place == bits.Length - 1 ? -1 : 1, place) : 0)
            .Sum();
        return Whole(whole, at) with { Width = bits.Length };
    }

    public static QasmValue Unary(string symbol, QasmValue operand, QasmTokens at) =>
        (symbol, operand, NumberOf(operand, at)) switch
        {
            (_, _, QasmUnknown unknown) => unknown,
            ("~", QasmBits(var bits), _) => new QasmBits(Array.ConvertAll(bits, bit => new QasmBit(!bit.Value))),
            ("~", _, _) => throw at.Error("'~' is only read on bits: cast the number to bit[n] first"),
            ("!", _, QasmNumber number) => QasmNumber.Of(number.Value == 0),
            ("-", _, QasmNumber number) => new QasmNumber(new Complex(-number.Value.Real, 0 - number.Value.Imaginary), number.IsInteger),
            (_, _, var number) => number,
        };

    /// <summary>With <paramref name="isWholeWanted"/> false, what tools read in different ways in an angle is refused.</summary>
    public static QasmValue Binary(string symbol, QasmValue first, QasmValue second, QasmTokens at, bool isWholeWanted)
    {
        var (one, other) = (NumberOf(first, at), NumberOf(second, at));
        if (one is not QasmNumber left || other is not QasmNumber right)
            return one as QasmUnknown ?? other;
        if (left.Value.Imaginary != 0 || right.Value.Imaginary != 0)
            return OfComplex(symbol, left.Value, right.Value, at);

        var (a, b, isInteger) = (left.Value.Real, right.Value.Real, left.IsInteger && right.IsInteger);
        if (symbol == "/" && isInteger && !isWholeWanted && b != 0 && a % b != 0)
            throw at.Error($"{a}/{b} divides whole numbers, which OpenQASM 3 rounds down and some tools do not: write {a}.0/{b}");
        if (symbol is "&" or "|" or "^" or "<<" or ">>")
        {
            return isInteger && (isWholeWanted || symbol != "^")
                ? OfBits(symbol, (long)a, (long)b, first is QasmBits bits ? bits.Bits.Length : null, at)
                : throw at.Error($"'{symbol}' works on the bits of whole numbers; OpenQASM 3 writes a power as **");
        }

        QasmNumber Result(double value) => isInteger && double.IsFinite(value) ? Whole(Math.Truncate(value), at) : new(value, false);
        return symbol switch
        {
            "+" => Result(a + b),
            "-" => Result(a - b),
            "*" => Result(a * b),
            "/" => Result(a / b),
            "%" => Result(a % b),
            "**" => b >= 0 ? Result(Math.Pow(a, b)) : new QasmNumber(Math.Pow(a, b), false),
            "==" => QasmNumber.Of(a == b),
            "!=" => QasmNumber.Of(a != b),
            "<" => QasmNumber.Of(a < b),
            "<=" => QasmNumber.Of(a <= b),
            ">" => QasmNumber.Of(a > b),
            ">=" => QasmNumber.Of(a >= b),
            "&&" => QasmNumber.Of(a != 0 && b != 0),
            _ => QasmNumber.Of(a != 0 || b != 0),
        };
    }

    public static QasmValue Function(string name, List<QasmValue> arguments, QasmTokens at)
    {
        if ((name, arguments) is ("sizeof", [QasmArray or QasmQubits or QasmBits]))
            return new QasmNumber(LengthOf(arguments[0], at), true);
        if (name is "mod" or "pow" && arguments is [var first, var second])
            return Binary(name == "mod" ? "%" : "**", first, second, at, isWholeWanted: true);
        var argument = arguments is [var only] ? NumberOf(only, at) : null;
        if (argument is QasmUnknown)
            return argument;
        var value = (argument as QasmNumber)?.Value;
        Complex? result = (name, value) switch
        {
            ("real", { } z) => z.Real,
            ("imag", { } z) => z.Imaginary,
            ("abs", { } z) => z.Magnitude,
            ("exp", { Imaginary: not 0 } z) => Complex.Exp(z),
            ("sqrt", { Imaginary: not 0 } z) => Complex.Sqrt(z),
            ("popcount", { Imaginary: 0, Real: >= 0 and var x }) when double.IsInteger(x) => long.PopCount((long)x),
            (_, { Imaginary: 0, Real: var x }) => OfReal(name, x),
            _ => null,
        };
        return result is { } known
            ? new QasmNumber(known, name == "popcount")
            : throw at.Error($"{TextInput.Quote(name)} is not a known number or function, or does not take these arguments");
    }

    /// <summary>How many qubits, bits or items a value has.</summary>
    public static int LengthOf(QasmValue value, QasmTokens at) =>
        value switch
        {
            QasmQubits qubits => qubits.Indices.Length,
            QasmBits bits => bits.Bits.Length,
            QasmArray array => array.Items.Length,
            QasmNumber { IsInteger: true, Width: var width } => (int)Math.Min(64, width ?? 64),
            QasmUnknown => 64,
            _ => throw at.Error("only qubits, bits, arrays and whole numbers have an index"),
        };

    /// <summary>Some of them.</summary>
    public static QasmValue Part(QasmValue value, int[] places, bool isSingle) =>
        value switch
        {
            QasmQubits(var all, _) => new QasmQubits(Array.ConvertAll(places, place => all[place]), !isSingle),
            QasmBits(var all) => new QasmBits(Array.ConvertAll(places, place => all[place])),
            QasmArray(var all) => isSingle ? all[places[0]] : new QasmArray(Array.ConvertAll(places, place => all[place])),
            QasmNumber number => new QasmBits(Array.ConvertAll(places, place => new QasmBit(((long)number.Value.Real >> place & 1) == 1))),
            _ => value,
        };

    private static QasmNumber Whole(double value, QasmTokens at) =>
        Math.Abs(value) <= LargestWhole ? new(value, true) : throw at.Error("this whole number is past the limit of 2^53");

    // A register of bits keeps its width, and loses those that are shifted out.
    private static QasmValue OfBits(string symbol, long a, long b, int? width, QasmTokens at)
    {
        var value = symbol switch
        {
            "&" => a & b,
            "|" => a | b,
            "^" => a ^ b,
            _ when b is < 0 or > 53 => throw at.Error($"a shift by {b} is outside the limits of 0 to 53"),
            "<<" => (Int128)a << (int)b,
            _ => a >> (int)b,
        };
        return width is { } length && (symbol == "<<" || value >> Math.Min(length, 127) == 0)
            ? new QasmBits([.. Enumerable.Range(0, length).Select(place => new QasmBit((value >> Math.Min(127, place) & 1) == 1))])
            : Whole((double)value, at);
    }

    private static QasmNumber OfComplex(string symbol, Complex a, Complex b, QasmTokens at) =>
        symbol switch
        {
            "+" => new(a + b, false),
            "-" => new(a - b, false),
            "*" => new(a * b, false),
            "/" => new(a / b, false),
            "**" => new(Complex.Pow(a, b), false),
            "==" or "!=" => QasmNumber.Of(a == b == (symbol == "==")),
            _ => throw at.Error($"'{symbol}' does not take complex numbers"),
        };

    private static double? OfReal(string name, double x) =>
        name switch
        {
            "sin" => Math.Sin(x),
            "cos" => Math.Cos(x),
            "tan" => Math.Tan(x),
            "asin" or "arcsin" => Math.Asin(x),
            "acos" or "arccos" => Math.Acos(x),
            "atan" or "arctan" => Math.Atan(x),
            "exp" => Math.Exp(x),
            "ln" or "log" => Math.Log(x),
            "sqrt" => Math.Sqrt(x),
            "floor" => Math.Floor(x),
            "ceiling" => Math.Ceiling(x),
            _ => null,
        };
}
