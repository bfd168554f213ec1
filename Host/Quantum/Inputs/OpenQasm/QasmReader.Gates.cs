namespace ApproxCounting.Quantum;

// Definitions of gates and subroutines, and calls with their modifiers.
internal sealed partial class QasmReader
{
    private void Define(Frame frame)
    {
        var tokens = frame.Tokens;
        var isSubroutine = tokens.Take() == "def";
        var gate = tokens.TakeName();
        List<(string Type, long? Size, string Name)> parameters = [];
        if (tokens.Accept("("))
        {
            parameters = tokens.TakeList(")", () => (isSubroutine ? tokens.TakeName() : "float", Size(frame), tokens.TakeName()));
            tokens.Expect(")");
        }
        var qubits = isSubroutine ? [] : tokens.TakeList("{", tokens.TakeName);
        if (tokens.Peek != "{" || frame.Depth > 0)
            throw tokens.Error($"{TextInput.Quote(gate)} must be defined at the top level, return nothing, and have a body in braces");
        if (!definitions.TryAdd(gate, new Definition(parameters, qubits, isSubroutine, tokens.Fork())))
            throw tokens.Error($"{TextInput.Quote(gate)} is defined twice");
        tokens.SkipStatement();
    }

    private void Call(Frame frame, string gate)
    {
        var tokens = frame.Tokens;
        var (controlValues, power) = Modifiers(frame, ref gate);
        var definition = frame.Definitions.GetValueOrDefault(gate) ?? Standard.GetValueOrDefault(gate);
        if (definition is { IsSubroutine: true } && controlValues.Count == 0 && power == 1)
        {
            CallSubroutine(frame, definition);
            return;
        }
        var (angleCount, qubitCount) = definition is { IsSubroutine: false }
            ? (definition.Parameters.Count, definition.Qubits.Count)
            : gate switch
            {
                "x" or "z" or "h" => (0, 1),
                "rx" or "ry" or "rz" or "p" => (1, 1),
                "gphase" => (1, 0),
                _ => throw tokens.Error(
                    $"{TextInput.Quote(gate)} is neither a standard gate, nor one defined above with a body, nor a supported statement"
                ),
            };
        List<double> angles = [];
        if (tokens.Accept("("))
        {
            angles = tokens.TakeList(")", Expression(frame).Real);
            tokens.Expect(")");
        }
        var operands = tokens.TakeList(";", () => Operand(frame));
        if (angles.Count != angleCount || operands.Count != controlValues.Count + qubitCount)
        {
            throw tokens.Error(
                $"{gate} takes {angleCount} parameters and {controlValues.Count + qubitCount} "
                    + $"qubits here, not {angles.Count} and {operands.Count}"
            );
        }

        if (gate == "U" && controlValues.Count + frame.Controls.Length > 0 && Circuit.Warnings.Count == 0 && frame.Definitions != Standard)
        {
            Circuit.Warnings.Add(
                $"{name}:{frame.Line}: a controlled U has the phase e^(iθ/2) that OpenQASM 3 gives it; for Qiskit's U, write u"
            );
        }

        var lengths = operands.Where(operand => operand.IsRegister).Select(operand => operand.Indices.Length).Distinct().ToList();
        if (lengths.Count > 1)
            throw tokens.Error($"{gate} is applied to registers of different sizes");
        for (var index = 0; index < lengths.FirstOrDefault(1); index++)
        {
            int[] qubits = [.. operands.Select(operand => operand.Indices[operand.IsRegister ? index : 0])];
            if (qubits.Concat(frame.Controls).Distinct().Count() < qubits.Length + frame.Controls.Length)
                throw tokens.Error($"{gate} is applied to the same qubit twice");
            var negated = Enumerable
                .Range(0, controlValues.Count)
                .Where(place => !controlValues[place])
                .Select(place => new QasmGate("x", 0, [], qubits[place]))
                .ToList();
            negated.ForEach(flip => Circuit.Add(flip, frame.Line));
            var (start, controlled) = (
                Circuit.Gates.Count,
                frame with
                {
                    Controls = [.. frame.Controls, .. qubits[..controlValues.Count]],
                }
            );
            if (definition is null)
                ApplyPrimitive(controlled, gate, angles.FirstOrDefault(), qubits[controlValues.Count..]);
            else
                ApplyDefinition(controlled, definition, angles, qubits[controlValues.Count..]);
            RaiseToPower(frame, start, power);
            negated.ForEach(flip => Circuit.Add(flip, frame.Line));
            Spend(frame, 5 + frame.Controls.Length);
        }
    }

    private (List<bool> ControlValues, double Power) Modifiers(Frame frame, ref string word)
    {
        var (tokens, controlValues, power) = (frame.Tokens, new List<bool>(), 1.0);
        for (; !isVersion2 || frame.Definitions == Standard; word = tokens.TakeName())
        {
            if (word is not ("ctrl" or "negctrl" or "inv" or "pow"))
                break;
            var argument = 1L;
            if (word != "inv" && tokens.Accept("("))
            {
                var value = Expression(frame).Real();
                argument =
                    double.IsInteger(value)
                    && Math.Abs(value) <= QasmCircuit.MostGates
                    && (word == "pow" || value is >= 1 and <= Problem.MostAmplitudeQubits)
                        ? (long)value
                        : throw tokens.Error($"{word} takes a whole number of moderate size here");
                tokens.Expect(")");
            }
            tokens.Expect("@");
            if (word is "ctrl" or "negctrl")
                controlValues.AddRange(Enumerable.Repeat(word == "ctrl", (int)argument));
            else
                power *= word == "inv" ? -1 : argument;
            Spend(frame, controlValues.Count);
        }
        return (controlValues, power);
    }

    private void ApplyPrimitive(Frame frame, string gate, double angle, int[] qubits)
    {
        if (gate != "gphase")
            Circuit.Add(new QasmGate(gate, angle, frame.Controls, qubits[0]), frame.Line);
        else if (frame.Controls.Length > 0)
            Circuit.Add(new QasmGate("p", angle, frame.Controls[..^1], frame.Controls[^1]), frame.Line);
    }

    private void ApplyDefinition(Frame frame, Definition definition, List<double> angles, int[] qubits)
    {
        var body = Enter(frame, definition);
        foreach (var (parameter, angle) in definition.Parameters.Zip(angles))
            body.Scope.Declare(parameter.Name, new QasmNumber(angle, false), body.Tokens);
        foreach (var (parameter, qubit) in definition.Qubits.Zip(qubits))
            body.Scope.Declare(parameter, new QasmQubits([qubit], false), body.Tokens);
        Statement(body);
    }

    private void CallSubroutine(Frame frame, Definition definition)
    {
        var (tokens, body) = (frame.Tokens, Enter(frame, definition));
        tokens.Expect("(");
        foreach (var (index, (type, size, parameter)) in definition.Parameters.Index())
        {
            if (index > 0)
                tokens.Expect(",");
            object value = type == "qubit" ? Operand(frame) : NumberOfType(frame, type);
            if (value is QasmQubits qubits && qubits.Indices.Length != (size ?? 1))
                throw tokens.Error($"{parameter} takes {size ?? 1} qubits, not {qubits.Indices.Length}");
            body.Scope.Declare(parameter, value, tokens);
        }
        tokens.Expect(")");
        Statement(body);
    }

    // A standard gate's body sees only standard gates, whatever the program has redefined.
    private Frame Enter(Frame frame, Definition definition) =>
        frame with
        {
            Tokens = definition.Body.Fork(),
            Scope = new QasmScope(globals),
            Definitions = definition.Body.IsOf(Standard["id"].Body) ? Standard : definitions,
            Depth = frame.Depth + 1,
        };

    // Replaces the gates from `start` on by their power. Every primitive is undone by negating its angle.
    private void RaiseToPower(Frame frame, int start, double power)
    {
        if (power == 1 || start == Circuit.Gates.Count)
            return;
        var once = Circuit.Gates[start..];
        Circuit.Gates.RemoveRange(start, once.Count);
        if (power < 0)
            once = [.. Enumerable.Reverse(once).Select(gate => gate with { Angle = -gate.Angle })];
        for (var pass = 0; pass < Math.Abs(power); pass++)
            once.ForEach(gate => Circuit.Add(gate, frame.Line));
        Spend(frame, once.Count + Circuit.Gates.Count - start);
    }

    private sealed record Definition(
        List<(string Type, long? Size, string Name)> Parameters,
        List<string> Qubits,
        bool IsSubroutine,
        QasmTokens Body
    );
}
