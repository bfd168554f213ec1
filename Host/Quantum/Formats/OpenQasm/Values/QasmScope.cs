namespace ApproxCounting.Quantum.Formats;

/// <summary>What a name holds. One without a type cannot be assigned to.</summary>
internal sealed class QasmVariable(QasmValue value, QasmType? type = null)
{
    public QasmValue Value { get; set; } = value;

    public QasmType? Type => type;
}

/// <summary>The names in force.</summary>
internal sealed class QasmScope(QasmScope? outer)
{
    private readonly Dictionary<string, QasmVariable> names = [];

    /// <summary>Those declared in this very scope.</summary>
    public IReadOnlyDictionary<string, QasmVariable> Own => names;

    public QasmVariable? Find(string name) => names.GetValueOrDefault(name) ?? outer?.Find(name);

    public void Declare(string name, QasmVariable variable, QasmTokens at)
    {
        if (!names.TryAdd(name, variable))
            throw at.Error($"{TextInput.Quote(name)} is declared twice");
    }
}
