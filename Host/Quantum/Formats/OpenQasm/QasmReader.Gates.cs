namespace ApproxCounting.Quantum.Formats;

// Definitions of gates and subroutines, and calls with their modifiers.
internal sealed partial class QasmReader
{
    private const int MostEmptyCalls = 3 * Quantum.Circuit.MostUsersGates;

    private bool hasWarnedOfU;
    private int emptyCalls;

    private void Define(Frame frame)
    {
        var (tokens, expression) = (frame.Tokens, frame.Expression);
        var (keyword, gate) = (tokens.Take(), tokens.TakeName());
        (QasmType, string) Typed()
        {
            _ = tokens.Accept("readonly");
            var word = tokens.TakeName();
            if (!QasmType.IsKeyword(word) && word != "qubit")
                throw tokens.Error($"a parameter cannot be {TextInput.Quote(word)}: qubits, bits, numbers and readonly arrays are read");
            var type = expression.Type(word);

            // As for a gate's parameters, an angle is not wrapped around.
            return (type.Name == "angle" ? QasmType.Float : type, tokens.TakeName());
        }
        var parameters = tokens.TakeArguments(() => keyword == "def" ? Typed() : (QasmType.Float, tokens.TakeName()));
        var qubits = keyword == "def" ? [] : tokens.TakeList("{", tokens.TakeName);

        // A gate without a body can only be used if it is one that we know.
        if (keyword == "opaque")
        {
            tokens.Expect(";");
            return;
        }
        var returns = keyword == "def" && tokens.Accept("->") && QasmType.IsKeyword(tokens.Peek) ? expression.Type(tokens.Take()) : null;
        if (tokens.Peek != "{" || frame.Depth > 0)
            throw tokens.Error($"{TextInput.Quote(gate)} must be defined at the top level, with a body in braces");
        if (!definitions.TryAdd(gate, new QasmDefinition(parameters, qubits, keyword == "def", tokens.Fork()) { Returns = returns }))
            throw tokens.Error($"{TextInput.Quote(gate)} is defined twice");
        tokens.SkipGroup();
    }

    // One gate or def on qubits of its own. Its other parameters come from --set. The scope has the bits that it measures into.
    private QasmScope RunAlone(Frame frame, string operation)
    {
        if (!definitions.TryGetValue(operation, out var definition))
        {
            throw new Core.InputException(
                $"{name}: there is no gate or def {TextInput.Quote(operation)}{Operations()}; leave it out to use the whole program"
            );
        }
        var (line, whole) = (definition.Body.Line, Circuit);
        Circuit = new QasmCircuit(name);
        whole.Warnings.ForEach(Circuit.Warn);

        // The program's own qubits are not this circuit's, though they have the same numbers.
        foreach (var global in globals.Own.Values.Where(global => global.Value is QasmQubits))
            global.Value = new QasmUnknown("qubits outside the operation");
        frame = frame with { Tokens = definition.Body.Fork() };
        var arguments = definition.Parameters.ConvertAll(each =>
            each.Type.Name == "qubit" ? DeclareQubits(each.Name, each.Type, line) : Given(frame, each.Name, each.Type)
        );
        if (definition.IsSubroutine)
            return CallSubroutine(frame, definition, arguments).Scope;
        var angles = arguments.ConvertAll<QasmValue>(argument => new QasmNumber(frame.Expression.Known(argument).Real, false));
        ApplyDefinition(frame, definition, angles, [.. definition.Qubits.Select(qubit => Circuit.Declare(qubit, 1, line)[0])]);
        return new QasmScope(null);
    }

    private void Call(Frame frame, string gate)
    {
        var tokens = frame.Tokens;
        var (controlValues, power) = Modifiers(frame, ref gate);
        var own = frame.IsBuiltIn ? null : definitions.GetValueOrDefault(gate);
        if (own is null && !frame.IsBuiltIn && GateTables.Dispute(gate, dialect) is { } dispute)
            throw tokens.Error(dispute);
        var (definition, underControls) = (own ?? GateTables.Find(gate), own is null ? GateTables.UnderControls(gate) : null);
        if (own is null && !frame.IsBuiltIn && GateTables.WithQiskitsPhase(gate) is { } qiskits)
        {
            reading.HasMetDisputedPhase = true;
            definition = reading.HasQiskitsPhases ? qiskits : definition;
        }
        var (angleCount, qubitCount) = definition switch
        {
            { IsSubroutine: false } => (definition.Parameters.Count, definition.Qubits.Count),
            null when GateKind.Named(underControls ?? gate) is { IsPrimitive: true } kind => (kind.HasAngle ? 1 : 0, kind.Qubits),
            _ => throw tokens.Error($"{TextInput.Quote(gate)} is neither a known gate, nor one defined above with a body, nor a supported statement"),
        };
        var angles = own is null ? Angles(frame) : OwnArguments(frame, gate, angleCount);
        var operands = tokens.TakeList(";", frame.Expression.Qubits);

        // PennyLane writes qubits after a global phase.
        if (gate == "gphase" && own is null)
            operands = [.. operands.Take(controlValues.Count)];
        if (underControls is not null)
        {
            gate = underControls;
            controlValues.AddRange(Enumerable.Repeat(true, Math.Max(0, operands.Count - controlValues.Count - 1)));
        }

        // Braket's ms is fully entangling unless it is told otherwise.
        if (gate == "ms" && own is null && angles.Count == 2)
            angles.Add(new QasmNumber(Math.PI / 2, false));
        if (angles.Count != angleCount || operands.Count != controlValues.Count + qubitCount)
        {
            throw tokens.Error(
                $"{gate} takes {angleCount} parameters and {controlValues.Count + qubitCount} "
                    + $"qubits here, not {angles.Count} and {operands.Count}"
            );
        }

        if (gate == "U" && own is null && controlValues.Count + frame.Controls.Length > 0 && !hasWarnedOfU)
        {
            hasWarnedOfU = true;
            Circuit.Warn(
                $"{name}:{frame.Line}: a controlled U has the phase e^(iθ/2) that OpenQASM 3 gives it; for Qiskit's or Braket's U, write u"
            );
        }

        var lengths = operands.Where(operand => operand.IsRegister).Select(operand => operand.Indices.Length).Distinct().ToList();
        if (lengths.Count > 1)
            throw tokens.Error($"{gate} is applied to registers of different sizes");
        for (var index = 0; index < lengths.FirstOrDefault(1); index++)
        {
            int[] qubits = [.. operands.Select(operand => operand.Indices[operand.IsRegister ? index : 0])];
            if (frame.Repeats(qubits))
                throw tokens.Error($"{gate} is applied to the same qubit twice");
            var controls = qubits[..controlValues.Count];
            var negated = controls.Where((_, place) => !controlValues[place]).Select(qubit => new Gate("x", 0, [], qubit)).ToList();
            negated.ForEach(flip => Circuit.Add(flip, frame.Line));
            var start = Circuit.Gates.Count;
            var controlled = frame with { Controls = [.. frame.Controls, .. controls] };
            var resets = Circuit.Resets.Count;
            if (definition is null)
                ApplyPrimitive(controlled, gate, angles is [QasmNumber angle] ? angle.Value.Real : 0, qubits[controlValues.Count..]);
            else
                ApplyDefinition(controlled, definition, angles, qubits[controlValues.Count..]);
            if (Circuit.Resets.Count > resets && (power != 1 || controlValues.Count > 0))
                throw Error(frame, $"{gate} resets a qubit, and so takes no ctrl, inv or pow");
            RaiseToPower(frame, start, power);
            negated.ForEach(flip => Circuit.Add(flip, frame.Line));
            Spend(frame, 5 + frame.Controls.Length);
        }
    }

    private (List<bool> ControlValues, double Power) Modifiers(Frame frame, ref string word)
    {
        var (tokens, controlValues, power) = (frame.Tokens, new List<bool>(), 1.0);
        for (; !frame.IsVersion2; word = tokens.TakeName())
        {
            if (word is not ("ctrl" or "negctrl" or "inv" or "pow"))
                break;
            var argument = 1.0;
            if (word != "inv" && tokens.Accept("("))
            {
                argument = frame.Expression.Real();
                var isCount = double.IsInteger(argument) && argument is >= 1 and <= Problem.MostAmplitudeQubits;
                if (Math.Abs(argument) > Quantum.Circuit.MostUsersGates || (word != "pow" && !isCount))
                    throw tokens.Error($"{word} takes a whole number of moderate size here");
                tokens.Expect(")");
            }
            tokens.Expect("@");
            if (word is "ctrl" or "negctrl")
                controlValues.AddRange(Enumerable.Repeat(word == "ctrl", (int)argument));
            else if (power != 1 && !(double.IsInteger(power) && double.IsInteger(argument)))
                throw tokens.Error("a pow that is not whole cannot be combined with another, or with inv");
            else
                power *= word == "inv" ? -1 : argument;
            Spend(frame, controlValues.Count);
        }
        return (controlValues, power);
    }

    private void ApplyPrimitive(Frame frame, string gate, double angle, int[] qubits) =>
        Circuit.Add(
            gate != "gphase" ? new Gate(gate, angle, frame.Controls, qubits[0])
                : frame.Controls.Length > 0 ? new Gate("p", angle, frame.Controls[..^1], frame.Controls[^1])
                : Gate.GlobalPhase(angle),
            frame.Line
        );

    private void ApplyDefinition(Frame frame, QasmDefinition definition, List<QasmValue> angles, int[] qubits)
    {
        var added = Circuit.GatesAdded;
        var body = Enter(frame, definition) with { IsInGate = true, Result = null };
        foreach (var (parameter, angle) in definition.Parameters.Zip(angles))
            body.Scope.Declare(parameter.Name, new QasmVariable(angle), body.Tokens);
        foreach (var (parameter, qubit) in definition.Qubits.Zip(qubits))
            body.Scope.Declare(parameter, new QasmVariable(new QasmQubits([qubit], false)), body.Tokens);
        if (Block(body) != Flow.Next)
            throw body.Tokens.Error("there is no loop to leave here");

        // Gates that come to nothing never meet the limit on gates.
        if (Circuit.GatesAdded == added && ++emptyCalls > MostEmptyCalls)
            throw Error(frame, $"gates that do nothing are called past the limit of {MostEmptyCalls:N0} times");
    }

    private Frame CallSubroutine(Frame frame, QasmDefinition definition, List<QasmValue> arguments)
    {
        var result = new QasmVariable(new QasmUnknown("a def that returned no value"), definition.Returns);
        var body = Enter(frame, definition) with { Result = result };
        foreach (var ((type, parameter), argument) in definition.Parameters.Zip(arguments))
            body.Scope.Declare(parameter, new QasmVariable(argument, type.Name is "qubit" or "array" ? null : type), body.Tokens);
        Spend(frame, 10);
        return Block(body) is Flow.Next or Flow.Return ? body : throw body.Tokens.Error("there is no loop to leave here");
    }

    private Frame Enter(Frame frame, QasmDefinition definition) =>
        frame.Depth >= DeepestNesting
            ? throw TooDeep(frame)
            : frame with
            {
                Tokens = definition.Body.Fork(),
                Scope = new QasmScope(definition.IsBuiltIn ? null : globals),
                IsBuiltIn = definition.IsBuiltIn,
                Depth = frame.Depth + 1,
            };

    // Replaces the gates from `start` on by their power.
    private void RaiseToPower(Frame frame, int start, double power)
    {
        if (power == 1 || start == Circuit.Gates.Count)
            return;
        var once = Circuit.Gates[start..];
        Circuit.Gates.RemoveRange(start, once.Count);
        if (!double.IsInteger(power))
            (once, power) = (Root(frame, once, power), 1);
        if (power < 0)
            once = Gate.Inverse(once);
        for (var pass = 0; pass < Math.Abs(power); pass++)
            once.ForEach(gate => Circuit.Add(gate, frame.Line));
        Spend(frame, once.Count + Circuit.Gates.Count - start);
    }

    // The principal power of a gate whose eigenvalues are plain to see.
    private List<Gate> Root(Frame frame, List<Gate> gates, double power)
    {
        if (gates is [{ Operation: "x" or "z" } pauli])
        {
            Gate phase = new("p", power * Math.PI, pauli.Controls, pauli.Target);
            Gate h = new("h", 0, [], pauli.Target);
            return pauli.Operation == "z" ? [phase] : [h, phase, h];
        }
        if (gates is [{ Operation: not "h", Argument: var angle } turn])
        {
            var largestAngle = turn.Operation is "p" or "gphase" ? Math.PI : Math.Tau;
            if (Math.Abs(angle) < largestAngle || angle == Math.PI)
                return [turn with { Argument = power * angle }];
        }
        throw Error(frame, "a pow that is not whole is read only for x, z, s, t, and single rotations by less than a turn");
    }
}
