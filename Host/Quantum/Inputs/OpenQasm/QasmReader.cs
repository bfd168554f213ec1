using System.Globalization;

namespace ApproxCounting.Quantum;

/// <summary>
/// Runs the statements of an OpenQASM 2 or 3 program and collects its gates. The QDK's own front end is not used:
/// it reduces a gate's parameters modulo 2π, which silently changes cry(-1) and any gate that halves its angle.
/// </summary>
internal sealed partial class QasmReader
{
    private const int DeepestNesting = 100;
    private const long MostSteps = 50_000_000;

    private static readonly Dictionary<string, Definition> Standard = new QasmReader("standard gates")
        .Run(EmbeddedFiles.Text("standard-gates.qasm"))
        .definitions;

    private readonly string name;
    private readonly Dictionary<string, Definition> definitions = [];
    private readonly QasmScope globals = new(null);
    private bool isVersion2;
    private long steps;

    private QasmReader(string name) => (this.name, Circuit) = (name, new QasmCircuit(name));

    private QasmCircuit Circuit { get; set; }

    /// <summary>Reads a program, or with <paramref name="gate"/> only that gate of it, on its own qubits.</summary>
    public static QasmCircuit Read(string text, string name, string? gate)
    {
        var reader = new QasmReader(name).Run(text);
        if (gate is null)
            return reader.Circuit.Qubits > 0 ? reader.Circuit : throw new Core.InputException($"{name}: the program declares no qubits");
        if (!reader.definitions.TryGetValue(gate, out var definition) || definition.Parameters.Count > 0 || definition.IsSubroutine)
        {
            throw new Core.InputException(
                $"{name}: there is no gate {TextInput.Quote(gate)} without parameters; leave out --operation to use the whole program"
            );
        }

        var alone = reader.Circuit = new QasmCircuit(name);
        var frame = new Frame(definition.Body, reader.globals, reader.definitions, [], 0, null);
        reader.ApplyDefinition(
            frame,
            definition,
            [],
            [.. definition.Qubits.Select(qubit => alone.Declare(qubit, 1, definition.Body.Line)[0])]
        );
        return alone;
    }

    private QasmReader Run(string text)
    {
        var frame = new Frame(new QasmTokens(text, name), globals, definitions, [], 0, null);
        var tokens = frame.Tokens;
        if (tokens.Accept("OPENQASM"))
        {
            isVersion2 = tokens.Peek is "2" or "2.0";
            if (tokens.Take() is not ("2" or "2.0" or "3" or "3.0" or "3.1"))
                throw tokens.Error("only OpenQASM 2 and 3 are known");
            tokens.Expect(";");
        }
        while (tokens.Peek != "")
            Statement(frame);
        return this;
    }

    private void Statement(Frame frame)
    {
        var (tokens, start) = (frame.Tokens, frame.Tokens.Position);
        if (frame.Depth > DeepestNesting)
            throw Error(frame, $"gates, blocks and loops are nested past the limit of {DeepestNesting}, or a gate calls itself");
        switch (tokens.Peek)
        {
            case "{":
                tokens.Take();
                for (var inner = frame.Inner(tokens); !tokens.Accept("}");)
                    Statement(inner);
                break;
            case "for":
                Loop(frame);
                break;
            case "gate" or "def":
                Define(frame);
                break;
            case "barrier" or "delay" or "opaque" or ";":
                tokens.SkipStatement();
                break;
            case "if" or "while" or "switch":
                throw tokens.Error(
                    $"'{tokens.Peek}' is not supported: the circuit is also run backwards, so it cannot depend on a measurement in mid-circuit"
                );
            case "input":
                throw tokens.Error("this parameter has no value: bind the circuit's parameters before exporting it");
            default:
                SimpleStatement(frame);
                tokens.Expect(";");
                break;
        }
        Spend(frame, tokens.Position - start);
    }

    private void SimpleStatement(Frame frame)
    {
        var (tokens, line) = (frame.Tokens, frame.Line);
        _ = tokens.Accept("const") || tokens.Accept("output");
        var word = tokens.TakeName();
        switch (word)
        {
            case "include":
                if (tokens.Take().Trim('"', '\'') is not ("qelib1.inc" or "stdgates.inc"))
                    throw tokens.Error("only qelib1.inc and stdgates.inc can be included: paste other definitions into the file", line);
                break;
            case "qreg" or "creg" or "qubit" or "bit":
                DeclareRegister(frame, word);
                break;
            case "int" or "uint" or "float" or "angle":
                DeclareNumber(frame, word);
                break;
            case "let":
                var alias = tokens.TakeName();
                tokens.Expect("=");
                var qubits = Operand(frame);
                while (tokens.Accept("++"))
                    qubits = new QasmQubits([.. qubits.Indices, .. Operand(frame).Indices], true);
                frame.Scope.Declare(alias, qubits, tokens);
                if (frame.Depth == 0)
                    Circuit.Registers[alias] = qubits.Indices;
                break;
            case "reset":
                Array.ForEach(Operand(frame).Indices, qubit => Circuit.Reset(qubit, line));
                break;
            case "measure":
                Measure(frame, line);
                break;
            case var _ when frame.Scope.Find(word) == QasmScope.Bits && tokens.Peek is "=" or "[":
                _ = Size(frame, skip: true);
                tokens.Expect("=");
                tokens.Expect("measure");
                Measure(frame, line);
                break;
            default:
                Call(frame with { CallLine = line }, word);
                break;
        }
    }

    private void DeclareRegister(Frame frame, string type)
    {
        var (tokens, line) = (frame.Tokens, frame.Line);
        var size = Size(frame);
        var register = tokens.TakeName();
        size ??= Size(frame);
        if (type is "qreg" or "qubit" && frame.Depth > 0)
            throw tokens.Error("qubits can only be declared at the top level");
        frame.Scope.Declare(
            register,
            type is "qreg" or "qubit" ? new QasmQubits(Circuit.Declare(register, size ?? 1, line), size is not null) : QasmScope.Bits,
            tokens
        );
        if (type != "bit" || !tokens.Accept("="))
            return;
        if (tokens.Take() == "measure")
            Measure(frame, line);
    }

    private void DeclareNumber(Frame frame, string type)
    {
        var width = Size(frame);
        var variable = frame.Tokens.TakeName();
        frame.Tokens.Expect("=");
        var number = NumberOfType(frame, type);
        var fits = type switch
        {
            "angle" => width is null or >= 53 && number.Value is >= 0 and < Math.Tau,
            "float" => true,
            _ => Math.Abs(number.Value) < Math.Pow(2, (width ?? 64) - (type == "int" ? 1 : 0)) && (type == "int" || number.Value >= 0),
        };
        frame.Scope.Declare(
            variable,
            fits ? number : throw frame.Tokens.Error($"this {type} would be rounded or wrap around: declare it as float"),
            frame.Tokens
        );
    }

    private QasmNumber NumberOfType(Frame frame, string type) =>
        type is "int" or "uint" ? new(Expression(frame).Integer(), true) : new(Expression(frame).Real(), false);

    private void Measure(Frame frame, int line)
    {
        Array.ForEach(Operand(frame).Indices, qubit => Circuit.Measure(qubit, line));
        if (!frame.Tokens.Accept("->"))
            return;
        if (frame.Scope.Find(frame.Tokens.TakeName()) != QasmScope.Bits)
            throw frame.Tokens.Error("a measurement must go to declared classical bits");
        _ = Size(frame, skip: true);
    }

    private void Loop(Frame frame)
    {
        var tokens = frame.Tokens;
        tokens.Expect("for");
        if (tokens.Accept("int") || tokens.Accept("uint"))
            _ = Size(frame);
        var variable = tokens.TakeName();
        tokens.Expect("in");
        var isRange = tokens.Accept("[");
        var values = Expression(frame).Selection(null, out _);
        if (isRange)
            tokens.Expect("]");
        foreach (var value in values)
        {
            var pass = frame.Inner(tokens.Fork());
            pass.Scope.Declare(variable, new QasmNumber(value, true), tokens);
            Spend(frame, 10);
            Statement(pass);
        }
        tokens.SkipStatement();
    }

    private QasmQubits Operand(Frame frame)
    {
        var tokens = frame.Tokens;
        var word = tokens.TakeName();
        if (word[0] == '$' && long.TryParse(word.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out var physical))
            return new QasmQubits([Circuit.Physical(physical, frame.Line)], false);
        var all =
            frame.Scope.Find(word) as QasmQubits ?? throw tokens.Error($"{TextInput.Quote(word)} is not a declared qubit or register");
        if (tokens.Accept("["))
        {
            var indices = Expression(frame)
                .Selection(isVersion2 ? null : all.Indices.Length, out var isSingle)
                .Select(index =>
                    index >= 0 && index < all.Indices.Length
                        ? all.Indices[index]
                        : throw tokens.Error($"index {index} is outside {TextInput.Quote(word)}, which has {all.Indices.Length} qubits")
                );
            all = new QasmQubits([.. indices], !isSingle);
            tokens.Expect("]");
        }
        Spend(frame, all.Indices.Length);
        return all;
    }

    // What stands in square brackets, if they follow.
    private long? Size(Frame frame, bool skip = false)
    {
        if (!frame.Tokens.Accept("["))
            return null;
        var size = skip ? Expression(frame).Selection(0, out _).FirstOrDefault() : Expression(frame).Integer();
        frame.Tokens.Expect("]");
        return size;
    }

    private QasmExpression Expression(Frame frame) => new(frame.Tokens, frame.Scope, isVersion2);

    private void Spend(Frame frame, long work)
    {
        if ((steps += work) > MostSteps)
            throw Error(frame, $"the program takes more than {MostSteps:N0} steps to unroll, which is past the limit");
    }

    private Core.InputException Error(Frame frame, string cause) => new($"{name}:{frame.Line}: {cause}");

    /// <summary>Where the reader stands.</summary>
    /// <param name="Tokens">The tokens being read.</param>
    /// <param name="Scope">The names in force.</param>
    /// <param name="Definitions">The gates in force, besides the standard ones.</param>
    /// <param name="Controls">The qubits that control everything here.</param>
    /// <param name="Depth">How many blocks and calls lie around.</param>
    /// <param name="CallLine">The line of the outermost gate call around, if any.</param>
    private sealed record Frame(
        QasmTokens Tokens,
        QasmScope Scope,
        Dictionary<string, Definition> Definitions,
        int[] Controls,
        int Depth,
        int? CallLine
    )
    {
        public int Line => CallLine ?? Tokens.Line;

        public Frame Inner(QasmTokens tokens) => this with { Tokens = tokens, Scope = new QasmScope(Scope), Depth = Depth + 1 };
    }
}
