using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

// Declarations and assignments.
internal sealed partial class QasmReader
{
    private bool TryDeclare(Frame frame)
    {
        var (tokens, expression, line) = (frame.Tokens, frame.Expression, frame.Line);
        var qualifier = tokens.Peek is "const" or "input" or "output" ? tokens.Take() : null;
        var keyword = tokens.Peek;
        var isType = QasmType.IsKeyword(keyword) || keyword is "qreg" or "creg" or "qubit" or "let" or "duration" or "stretch";
        if (qualifier is null && (!isType || definitions.ContainsKey(keyword)))
            return false;

        tokens.Take();
        var type = QasmType.IsKeyword(keyword) || keyword == "qubit" ? expression.Type(keyword) : null;
        var variable = tokens.TakeName();
        if (keyword is "qreg" or "creg" || (type is { Name: "qubit" or "bit", Size: null } && tokens.Peek == "["))
            type = expression.Type(keyword[0] == 'q' ? "qubit" : "bit");

        QasmValue value;
        if (type is null)
            value = keyword == "let" ? Alias(frame, variable) : Duration(frame, keyword);
        else if (type.Name == "qubit" && frame.Depth > 0)
            throw tokens.Error("qubits can only be declared at the top level");
        else if (type.Name == "qubit")
            value = DeclareQubits(variable, type, line);
        else if (qualifier == "input")
            value = Given(frame, variable, type);
        else
            value = tokens.Accept("=") ? expression.ValueOf(type) : type.Initial;

        frame.Scope.Declare(variable, new QasmVariable(value, qualifier == "const" || value is QasmQubits ? null : type), tokens);
        return true;
    }

    private QasmQubits DeclareQubits(string register, QasmType type, int line) =>
        new(Circuit.Declare(register, type.Size ?? 1, line), IsRegister: type.Size is not null);

    private QasmQubits Alias(Frame frame, string alias)
    {
        frame.Tokens.Expect("=");
        var qubits = frame.Expression.Qubits();
        while (frame.Tokens.Accept("++"))
        {
            qubits = new QasmQubits([.. qubits.Indices, .. frame.Expression.Qubits().Indices], true);
            Spend(frame, qubits.Indices.Length);
        }
        if (frame.Depth == 0)
            Circuit.Registers[alias] = qubits.Indices;
        return qubits;
    }

    // Only delays take one. It must end on its line, so that a missing ';' cannot hide a gate.
    private static QasmUnknown Duration(Frame frame, string keyword)
    {
        var tokens = frame.Tokens;
        if (keyword is not ("duration" or "stretch"))
            throw tokens.Error($"{TextInput.Quote(keyword)} is not a type");
        for (var line = tokens.Line; tokens.Peek != ";" && tokens.Line == line;)
            tokens.SkipGroup();
        return new QasmUnknown("a duration, which only the device knows");
    }

    private QasmValue Given(Frame frame, string variable, QasmType type)
    {
        var why = $"the input {TextInput.Quote(variable)}, which has no value: give {Setting.QasmValues} {variable}=VALUE";
        if (!given.TryGetValue(variable, out var text))
            return new QasmUnknown(why);
        bound.Add(variable);
        try
        {
            var tokens = new QasmTokens(text, "", frame.Line) { Reading = frame.Tokens.Reading };
            var value = (frame with { Tokens = tokens, Scope = new QasmScope(null), IsBuiltIn = true }).Expression.ValueOf(type);
            return tokens.Peek == "" ? value : throw tokens.Error($"there is more after the value: {tokens.Found()}");
        }
        catch (InputException refusal)
        {
            throw new InputException($"{name}: {Setting.QasmValues} {variable}={text}:{refusal.Message.Split(':', 3)[^1]}");
        }
    }

    // Either "target = value" and its like, or with a measurement's result already read, the target after "->".
    private static void Assign(Frame frame, QasmValue? measured)
    {
        var (tokens, expression, target) = (frame.Tokens, frame.Expression, frame.Tokens.TakeName());
        if (frame.Scope.Find(target) is not { Type: { } declared } variable)
        {
            throw tokens.Error(
                measured is null ? $"{TextInput.Quote(target)} cannot be assigned to" : "a measurement must go to declared classical bits"
            );
        }
        if (frame.IsInGate)
            throw tokens.Error("a gate cannot assign to a variable: write a def");

        QasmValue Changed(QasmValue whole, QasmType type, bool hasIndex)
        {
            if (!hasIndex)
            {
                var symbol = measured is null ? tokens.Take() : "=";
                if (symbol is not ("=" or "+=" or "-=" or "*=" or "/=" or "%=" or "**=" or "&=" or "|=" or "^=" or "<<=" or ">>="))
                    throw tokens.Error($"expected '=' but found {TextInput.Quote(symbol)}");
                var value = measured ?? expression.Value(type.IsWhole);
                return type.Convert(symbol == "=" ? value : QasmOperators.Binary(symbol[..^1], whole, value, tokens, type.IsWhole), tokens);
            }

            // The bits of a whole number can be set one by one.
            var parts = type is { Name: "int" or "uint", Size: { } width and <= 53 }
                ? new QasmType("bit", width).Convert(whole, tokens)
                : whole;
            var places = expression.Places(parts, target, out var isSingle);
            var goesOn = parts is QasmArray && tokens.Accept(",");
            if (!goesOn)
                tokens.Expect("]");
            frame.Spend(QasmOperators.LengthOf(parts, tokens));
            if (parts is QasmArray(var items) && isSingle)
            {
                var item = Changed(items[places[0]], type.Item!, goesOn || tokens.Accept("["));
                return new QasmArray([.. items[..places[0]], item, .. items[(places[0] + 1)..]]);
            }
            if (parts is not QasmBits(var old) || places is [])
                throw tokens.Error($"this part of {TextInput.Quote(target)} cannot be assigned to");
            var bits = old.ToArray();
            var fresh = (QasmBits)Changed(QasmOperators.Part(parts, places, isSingle), new QasmType("bit", places.Length), hasIndex: false);
            foreach (var (place, bit) in places.Zip(fresh.Bits))
                bits[place] = bit;
            return type.Convert(new QasmBits(bits), tokens);
        }
        variable.Value = Changed(variable.Value, declared, tokens.Accept("["));
    }
}
