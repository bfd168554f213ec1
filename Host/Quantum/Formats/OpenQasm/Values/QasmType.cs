using System.Numerics;

namespace ApproxCounting.Quantum.Formats;

/// <summary>A type, such as uint[4].</summary>
/// <param name="Name">Its keyword.</param>
/// <param name="Size">Its bits or qubits, or an array's length, if that is given.</param>
/// <param name="Item">The type of an array's items.</param>
internal sealed record QasmType(string Name, long? Size = null, QasmType? Item = null)
{
    public const int MostItems = 1_000_000;

    public static QasmType Float { get; } = new("float");

    public bool IsWhole => Name is "int" or "uint" or "bit" or "bool" || Item?.IsWhole == true;

    /// <summary>How many numbers or bits a value holds.</summary>
    public double Items => Name is "bit" or "array" ? (Size ?? 1) * (Item?.Items ?? 1) : 1;

    /// <summary>What a variable holds before it is assigned to. Bits start as 0, as in OpenQASM 2.</summary>
    public QasmValue Initial =>
        Name switch
        {
            "bit" => new QasmBits([.. Enumerable.Repeat(new QasmBit(false), (int)Items)]),
            "array" => new QasmArray([.. Enumerable.Repeat(Item!.Initial, (int)(Size ?? 0))]),
            _ => new QasmUnknown("a variable that has been given no value"),
        };

    public static bool IsKeyword(string word) => word is "bit" or "int" or "uint" or "float" or "angle" or "bool" or "complex" or "array";

    /// <summary>A value as this type. Rounding and overflow are refused, except that a cast may drop a fraction.</summary>
    public QasmValue Convert(QasmValue value, QasmTokens at, bool isCast = false)
    {
        if (Name == "qubit")
        {
            return value is QasmQubits qubits && qubits.Indices.Length == (Size ?? 1)
                ? qubits
                : throw at.Error($"this argument must be {Size ?? 1} qubits");
        }
        if (Name == "array")
        {
            return value is QasmArray array && array.Items.Length == (Size ?? array.Items.Length)
                ? new QasmArray(Array.ConvertAll(array.Items, item => Item!.Convert(item, at)))
                : throw at.Error($"expected an array of {Size} items");
        }
        if (Name == "bit")
            return Bits(value, at);
        return QasmOperators.NumberOf(value, at, isSigned: Name == "int" && value is QasmBits bits && bits.Bits.Length == Size) switch
        {
            QasmNumber number => Number(number.Value, at, isCast),
            var unknown => unknown,
        };
    }

    private QasmBits Bits(QasmValue value, QasmTokens at)
    {
        var length = (int)Items;
        return value switch
        {
            QasmBits bits when bits.Bits.Length == length => bits,
            QasmUnknown or QasmBits { Bits: [{ Qubit: not null }, ..] } => new([.. Enumerable.Repeat(new QasmBit(null), length)]),
            QasmNumber { Value: { Imaginary: 0, Real: var whole } }
                when double.IsInteger(whole) && whole >= -Math.Pow(2, length - 1) && whole < Math.Pow(2, Math.Min(53, length)) => new([
                .. Enumerable.Range(0, length).Select(place => new QasmBit(((long)whole >> Math.Min(63, place) & 1) == 1)),
            ]),
            _ => throw at.Error($"this value does not fit {length} bits"),
        };
    }

    private QasmNumber Number(Complex value, QasmTokens at, bool isCast)
    {
        if (Name == "complex")
            return new(value, false);
        var real = value.Imaginary == 0 ? value.Real : throw at.Error($"a complex number is no {Name}: take its real or imag");
        if (Name is "bool" or "float")
            return Name == "bool" ? QasmNumber.Of(real != 0) : new(real, false);
        real = isCast && IsWhole ? Math.Truncate(real) : real;
        var half = Math.Pow(2, (Size ?? 64) - 1);
        var fits = Name switch
        {
            // A narrow angle is a whole number of steps.
            "angle" => double.IsFinite(real) && (Size is null or >= 53 || double.IsInteger(real / Math.PI * half)),
            "int" => double.IsInteger(real) && real >= -half && real < half,
            _ => double.IsInteger(real) && real >= 0 && real < 2 * half,
        };
        return fits
            ? new(Name == "angle" ? at.Reading.Angle(real, at.Line) : real, IsWhole, IsWhole ? Size : null)
            : throw at.Error($"this {Name} would be rounded or wrap around: declare it as float");
    }
}
