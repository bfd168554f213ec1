namespace ApproxCounting.Quantum;

/// <summary>A classical value. OpenQASM 3 divides integers as integers; in OpenQASM 2 all numbers are real.</summary>
internal readonly record struct QasmNumber(double Value, bool IsInteger);

/// <summary>What a name of qubits stands for. A gate is applied to each qubit of a register in turn.</summary>
internal sealed record QasmQubits(int[] Indices, bool IsRegister);

/// <summary>The names in force: numbers, qubits and classical bits.</summary>
internal sealed class QasmScope(QasmScope? outer)
{
    /// <summary>Stands for classical bits, which can only receive final measurements.</summary>
    public static readonly object Bits = new();

    private readonly Dictionary<string, object> names = [];

    public object? Find(string name) => names.GetValueOrDefault(name) ?? outer?.Find(name);

    public void Declare(string name, object value, QasmTokens at)
    {
        if (!names.TryAdd(name, value))
            throw at.Error($"{TextInput.Quote(name)} is declared twice");
    }
}
