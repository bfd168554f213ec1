using System.Globalization;
using System.Numerics;

namespace ApproxCounting.Quantum.Formats;

/// <summary>What an expression may need of the program that it stands in.</summary>
internal interface IQasmProgram
{
    bool IsVersion2 { get; }

    /// <summary>What a name holds, if it is declared or is a hardware qubit.</summary>
    QasmValue? Find(string name);

    QasmBits Measure(QasmQubits qubits);

    /// <summary>The <c>def</c> of this name, if there is one.</summary>
    QasmDefinition? Subroutine(string name);

    QasmValue Call(QasmDefinition subroutine, List<QasmValue> arguments);

    /// <summary>Counts work against the program's limit.</summary>
    void Spend(long work);
}

/// <summary>Parses expressions and types. <see cref="QasmOperators"/> does their arithmetic.</summary>
internal sealed class QasmExpression(QasmTokens tokens, IQasmProgram program)
{
    private const int DeepestNesting = 200;

    // From the loosest to the tightest.
    private static readonly string[][] Levels =
    [
        ["||"],
        ["&&"],
        ["|"],
        ["^"],
        ["&"],
        ["==", "!="],
        ["<", "<=", ">", ">="],
        ["<<", ">>"],
        ["+", "-"],
        ["*", "/", "%"],
    ];

    private static readonly Dictionary<string, int> LevelOf = Levels
        .SelectMany((symbols, level) => symbols.Select(symbol => (symbol, level)))
        .ToDictionary();

    private int depth;
    private bool isWholeWanted;

    public QasmValue Value(bool isWhole)
    {
        var around = isWholeWanted;
        isWholeWanted = isWhole;
        var value = Binary(0);
        isWholeWanted = around;
        return value is QasmNumber number && !Complex.IsFinite(number.Value)
            ? throw tokens.Error("this expression is not a finite number")
            : value;
    }

    public QasmValue ValueOf(QasmType type) => type.Convert(Value(type.IsWhole), tokens);

    public Complex Known(QasmValue value) =>
        QasmOperators.NumberOf(value, tokens) is var number && number is QasmUnknown(var why)
            ? throw tokens.Error($"this depends on {why}")
            : ((QasmNumber)number).Value;

    public double Real() => Known(QasmType.Float.Convert(Value(isWhole: false), tokens)).Real;

    public long Integer() => Whole(Value(isWhole: true));

    public QasmQubits Qubits()
    {
        var word = tokens.Peek;
        return program.Find(word) is QasmQubits && Indexed() is QasmQubits qubits
            ? qubits
            : throw tokens.Error($"{TextInput.Quote(word)} is not a declared qubit or register");
    }

    /// <summary>What stands in square brackets, if they follow.</summary>
    public long? Size()
    {
        if (!tokens.Accept("["))
            return null;
        var size = Integer();
        tokens.Expect("]");
        return size;
    }

    public QasmType Type(string keyword)
    {
        var type = new QasmType(keyword);
        if (keyword is not ("complex" or "array"))
        {
            type = type with { Size = Size() };
        }
        else if (tokens.Accept("["))
        {
            var inner = tokens.TakeName();
            if (!QasmType.IsKeyword(inner) || inner == "array" || inner == keyword)
                throw tokens.Error($"{TextInput.Quote(inner)} cannot be the type inside {keyword}[…]");
            var item = Type(inner);
            List<long?> lengths = [];
            while (keyword == "array" && lengths.Count < 8 && tokens.Accept(","))
                lengths.Add(Integer());
            tokens.Expect("]");
            if (lengths is not [])
                type = Enumerable.Reverse(lengths).Aggregate(item, (within, length) => new QasmType("array", length, within));
        }

        static bool IsSound(QasmType each) =>
            each.Size is not < 1 && (each.Name == "array" ? each.Item is { } item && IsSound(item) : true);
        if (keyword != "qubit" && (!IsSound(type) || type.Items > QasmType.MostItems))
            throw tokens.Error($"this {keyword} is outside the limits of 1 to {QasmType.MostItems:N0} bits or items");
        program.Spend(keyword == "qubit" ? 0 : (long)type.Items);
        return type;
    }

    /// <summary>The values of "start : end" or "start : step : end", both ends included, or of a set in braces.</summary>
    /// <param name="length">The length of what is indexed, from whose end a negative bound counts.</param>
    /// <param name="isSingle">Whether there was only a plain number.</param>
    public IEnumerable<long> Selection(long? length, out bool isSingle)
    {
        long Bound() => Integer() is var bound && bound < 0 ? bound + (length ?? 0) : bound;
        isSingle = false;
        if (tokens.Peek == "{")
            return tokens.TakeList("{", "}", Bound);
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

    /// <summary>The places that one index picks of a value.</summary>
    public int[] Places(QasmValue value, string name, out bool isSingle)
    {
        var length = QasmOperators.LengthOf(value, tokens);
        var noun =
            value is QasmQubits ? "qubits"
            : value is QasmArray ? "items"
            : "bits";
        int Checked(long index) =>
            index >= 0 && index < length
                ? (int)index
                : throw tokens.Error($"index {index} is outside {TextInput.Quote(name)}, which has {length} {noun}");
        int[] places = [.. Selection(program.IsVersion2 ? null : length, out isSingle).Select(Checked)];
        program.Spend(places.Length);
        return places;
    }

    private static IEnumerable<long> Steps(long start, long step, long end)
    {
        for (var value = start; step > 0 ? value <= end : value >= end; value += step)
            yield return value;
    }

    private long Whole(QasmValue value) =>
        Known(value) is { Imaginary: 0, Real: var real } && double.IsInteger(real) && Math.Abs(real) < 1e15
            ? (long)real
            : throw tokens.Error(FormattableString.Invariant($"expected a whole number but found {Known(value).Real}"));

    private QasmValue Binary(int loosest)
    {
        var left = Signed();
        while (LevelOf.TryGetValue(tokens.Peek, out var level) && level >= loosest)
        {
            var symbol = tokens.Take();

            // The right side of && or || is not run once the left decides.
            var isOr = symbol == "||";
            var known = symbol is "&&" or "||" ? QasmOperators.NumberOf(left, tokens) as QasmNumber : null;
            if (known is not null && (isOr ? known.Value != 0 : known.Value == 0))
            {
                tokens.SkipOperand(isOr ? "" : "||");
                left = QasmNumber.Of(isOr);
            }
            else
            {
                left = QasmOperators.Binary(symbol, left, Binary(level + 1), tokens, isWholeWanted);
            }
        }
        return left;
    }

    private QasmValue Signed()
    {
        if (++depth > DeepestNesting || !System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw tokens.Error($"this expression is nested past the limit of {DeepestNesting}");
        var value = tokens.Peek is "-" or "+" or "!" or "~" ? QasmOperators.Unary(tokens.Take(), Signed(), tokens) : Indexed();
        if (tokens.Accept("**") || (program.IsVersion2 && tokens.Accept("^")))
            value = QasmOperators.Binary("**", value, Signed(), tokens, isWholeWanted);
        depth--;
        return value;
    }

    private QasmValue Indexed()
    {
        var (name, value) = (tokens.Peek, Atom());
        while (tokens.Accept("["))
        {
            var isSingle = true;
            do
            {
                value = isSingle
                    ? QasmOperators.Part(value, Places(value, name, out isSingle), isSingle)
                    : throw tokens.Error("only an array's last index can be a range");
            } while (value is QasmArray && tokens.Accept(","));
            tokens.Expect("]");
        }
        program.Spend(value is QasmNumber or QasmUnknown ? 0 : QasmOperators.LengthOf(value, tokens));
        return value;
    }

    private QasmValue Atom()
    {
        if (tokens.Peek == "(")
            return Arguments(isWholeWanted) is [var inner] ? inner : throw tokens.Error("expected one value in these brackets");
        if (tokens.Peek == "{")
            return new QasmArray([.. tokens.TakeList("{", "}", () => Value(isWholeWanted))]);
        if (tokens.Peek is [(>= '0' and <= '9') or '.' or '"', ..])
            return Literal();

        var name = tokens.TakeName();
        if (program.Find(name) is { } known)
            return known;
        if (program.Subroutine(name) is { } subroutine)
            return program.Call(subroutine, Arguments(subroutine.Parameters.ConvertAll(parameter => parameter.Type)));
        if (QasmType.IsKeyword(name) && Type(name) is var type)
        {
            return Arguments(type.IsWhole) is [var cast]
                ? type.Convert(cast, tokens, isCast: true)
                : throw tokens.Error("a cast takes one value");
        }
        var takesWhole = isWholeWanted && name is "mod" or "pow" or "popcount";
        return name switch
        {
            "pi" or "π" => new QasmNumber(Math.PI, false),
            "tau" or "τ" => new QasmNumber(Math.Tau, false),
            "euler" or "ℇ" => new QasmNumber(Math.E, false),
            "true" or "false" => QasmNumber.Of(name == "true"),
            "measure" => program.Measure(Qubits()),
            _ => QasmOperators.Function(name, tokens.TakeArguments(() => Value(takesWhole)), tokens),
        };
    }

    private List<QasmValue> Arguments(bool areWhole) => tokens.TakeList("(", ")", () => Value(areWhole));

    private List<QasmValue> Arguments(List<QasmType> types)
    {
        var arguments = new List<QasmValue>();
        tokens.Expect("(");
        foreach (var type in types)
        {
            if (arguments.Count > 0)
                tokens.Expect(",");
            arguments.Add(ValueOf(type));
        }
        tokens.Expect(")");
        return arguments;
    }

    private QasmValue Literal()
    {
        var (found, text) = (tokens.Found(), tokens.Take().Replace("_", "", StringComparison.Ordinal));
        if (text is ['"', .. var digits, '"'] && digits != "" && !digits.AsSpan().ContainsAnyExcept('0', '1'))
            return new QasmBits([.. digits.Reverse().Select(digit => new QasmBit(digit == '1'))]);
        if (text is ['0', 'x' or 'X' or 'b' or 'B', _, ..])
        {
            var radix = text[1] is 'x' or 'X' ? NumberStyles.AllowHexSpecifier : NumberStyles.AllowBinarySpecifier;
            if (ulong.TryParse(text[2..], radix, CultureInfo.InvariantCulture, out var whole) && whole < 1L << 53)
                return new QasmNumber(whole, true);
        }

        var hasSuffix = text.EndsWith("im", StringComparison.Ordinal);
        if (!double.TryParse(hasSuffix ? text[..^2] : text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
            throw tokens.Error($"{found} is not a decimal number");
        return hasSuffix || tokens.Accept("im")
            ? new QasmNumber(new Complex(0, value), false)
            : new QasmNumber(value, !text.AsSpan().ContainsAny(".eE") && !program.IsVersion2 && value <= 1L << 53);
    }
}
