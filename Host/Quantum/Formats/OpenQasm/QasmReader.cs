using System.Globalization;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// Runs the statements of an OpenQASM 2 or 3 program and collects its gates. The QDK's own front end is not used:
/// it reduces a gate's parameters modulo 2π, which silently changes cry(-1) and any gate that halves its angle.
/// </summary>
internal sealed partial class QasmReader
{
    private const int DeepestNesting = 100;
    private const long MostSteps = 50_000_000;

    private readonly string name;
    private readonly Dictionary<string, QasmDefinition> definitions = [];
    private readonly QasmScope globals = new(null);
    private readonly IReadOnlyDictionary<string, string> given;
    private readonly QasmReading reading;
    private readonly HashSet<string> bound = [];
    private bool isVersion2;
    private Dialect dialect;
    private long steps;

    private QasmReader(string name, IReadOnlyDictionary<string, string>? given, QasmReading? reading)
    {
        this.name = name;
        this.given = given ?? new Dictionary<string, string>();
        this.reading = reading ?? new QasmReading();
        Circuit = new QasmCircuit(name);
    }

    private QasmCircuit Circuit { get; set; }

    /// <summary>Reads a program, or with <paramref name="operation"/> only that gate or def of it, on its own qubits.</summary>
    /// <param name="text">The program.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="operation">The gate or def, if the whole program is not wanted.</param>
    /// <param name="given">The values of its inputs, or of the operation's parameters.</param>
    /// <param name="reading">How to take what tools disagree on.</param>
    public static QasmCircuit Read(
        string text,
        string name,
        string? operation,
        IReadOnlyDictionary<string, string>? given = null,
        QasmReading? reading = null
    )
    {
        var reader = new QasmReader(name, given, reading);
        reader.Circuit.IsDiscarded = operation is not null;
        var frame = reader.Run(text);
        var scope = operation is null ? reader.globals : reader.RunAlone(frame, operation);
        reader.Circuit.NameBits(scope);
        foreach (var unused in reader.given.Keys.Except(reader.bound))
            throw new InputException($"{name}: {Setting.QasmValues} {unused}: there is no input or parameter of that name");
        return reader.Circuit.Qubits > 0
            ? reader.Circuit
            : throw new InputException($"{name}: the program declares no qubits{reader.Operations()}");
    }

    public static Dictionary<string, QasmDefinition> DefinitionsIn(string text, string name)
    {
        var reader = new QasmReader(name, null, null);
        reader.Run(text);
        return reader.definitions;
    }

    private string Operations() =>
        definitions.Count == 0 ? "" : $"; {Setting.Operation} can name one of {string.Join(", ", definitions.Keys.Take(20))}";

    private Frame Run(string text)
    {
        var tokens = new QasmTokens(text, name) { Reading = reading };
        var frame = new Frame(this, tokens, globals, IsBuiltIn: false, [], 0, null);
        if (tokens.Accept("OPENQASM"))
        {
            isVersion2 = tokens.Peek is "2" or "2.0";
            if (tokens.Take() is not ("2" or "2.0" or "3" or "3.0" or "3.1"))
                throw tokens.Error("only OpenQASM 2 and 3 are known");
            tokens.Expect(";");
        }

        // Braket alone writes OpenQASM 3 without an include.
        var isBare = !isVersion2 && !tokens.Any(token => token is "include" or "qreg");
        if (isBare || tokens.Any(token => token.StartsWith("#pragma braket", StringComparison.Ordinal)))
            dialect = Dialect.Braket;

        while (tokens.Peek != "")
        {
            if (Statement(frame) != Flow.Next)
                throw tokens.Error("there is no loop or def to leave here");
        }
        return frame;
    }

    private Flow Statement(Frame frame)
    {
        var (tokens, start, flow) = (frame.Tokens, frame.Tokens.Position, Flow.Next);
        if (frame.Depth > DeepestNesting)
            throw TooDeep(frame);
        switch (tokens.Peek)
        {
            case "{" or "if" or "for":
            case "box" or "while" or "switch" or "break" or "continue" or "return" when !isVersion2:
                flow = Control(frame);
                break;
            case "gate" or "def" or "opaque":
                Define(frame);
                break;
            case ['#' or '@', _, ..]:
                Directive(frame);
                break;
            default:
                if (tokens.Peek != ";")
                    SimpleStatement(frame);
                tokens.Expect(";");
                break;
        }
        Spend(frame, tokens.Position - start);
        return flow;
    }

    private void SimpleStatement(Frame frame)
    {
        var (tokens, line, word) = (frame.Tokens, frame.Line, frame.Tokens.Peek);
        if (frame.Subroutine(word) is not null || word == "measure")
        {
            var result = frame.Expression.Value(isWhole: true);
            if (word == "measure" && tokens.Accept("->"))
                Assign(frame, result);
        }
        else if (frame.Scope.Find(word) is not null && (tokens.Second == "[" || tokens.Second.EndsWith('=')))
        {
            Assign(frame, null);
        }
        else if (!TryDeclare(frame))
        {
            OtherStatement(frame with { CallLine = line }, tokens.TakeName());
        }
    }

    private void OtherStatement(Frame frame, string word)
    {
        var tokens = frame.Tokens;
        switch (word)
        {
            case "include":
                dialect = GateTables.OfInclude(tokens.Take().Trim('"', '\'')) switch
                {
                    null => throw Error(
                        frame,
                        "only qelib1.inc, stdgates.inc, hqslib1.inc and braket_gates.inc can be included: paste other definitions into the file"
                    ),
                    Dialect.Unknown => dialect,
                    var told => told.Value,
                };
                break;
            case "reset":
                Array.ForEach(frame.Expression.Qubits().Indices, qubit => Circuit.Reset(qubit, frame.Line));
                break;

            // They change no state. Their operands are read all the same, so that a missing ';' cannot hide a gate.
            case "barrier" or "delay" when !definitions.ContainsKey(word):
                if (word == "delay" && tokens.Peek is "[" or "(")
                    tokens.SkipGroup();
                tokens.TakeList(";", frame.Expression.Qubits);
                break;
            default:
                Call(frame, word);
                break;
        }
    }

    private void Spend(Frame frame, long work)
    {
        if ((steps += work) > MostSteps)
            throw Error(frame, $"the program takes more than {MostSteps:N0} steps to unroll, which is past the limit");
    }

    private InputException Error(Frame frame, string cause) => new($"{name}:{frame.Line}: {cause}");

    private InputException TooDeep(Frame frame) =>
        Error(frame, $"gates, blocks and loops are nested past the limit of {DeepestNesting}, or a gate calls itself");

    /// <summary>Where the reader stands.</summary>
    /// <param name="Reader">The reader.</param>
    /// <param name="Tokens">The tokens being read.</param>
    /// <param name="Scope">The names in force.</param>
    /// <param name="IsBuiltIn">Whether this is the body of one of our own gates, which sees none of the program's.</param>
    /// <param name="Controls">The qubits that control everything here.</param>
    /// <param name="Depth">How many blocks and calls lie around.</param>
    /// <param name="CallLine">The line of the outermost gate call around, if any.</param>
    private sealed record Frame(
        QasmReader Reader,
        QasmTokens Tokens,
        QasmScope Scope,
        bool IsBuiltIn,
        int[] Controls,
        int Depth,
        int? CallLine
    ) : IQasmProgram
    {
        public int Line => CallLine ?? Tokens.Line;

        public bool IsVersion2 => Reader.isVersion2 && !IsBuiltIn;

        /// <summary>Receives what the def around returns.</summary>
        public QasmVariable? Result { get; init; }

        public bool IsInGate { get; init; }

        public QasmExpression Expression => new(Tokens, this);

        public Frame Inner(QasmTokens tokens) => this with { Tokens = tokens, Scope = new QasmScope(Scope), Depth = Depth + 1 };

        /// <summary>Whether a qubit comes twice among these and the controls.</summary>
        public bool Repeats(int[] qubits) => qubits.Concat(Controls).Distinct().Count() < qubits.Length + Controls.Length;

        public QasmValue? Find(string name) =>
            name is ['$', .. var digits] && long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var physical)
                ? new QasmQubits([Reader.Circuit.Physical(physical, Line)], false)
                : Scope.Find(name)?.Value;

        public QasmBits Measure(QasmQubits qubits) =>
            IsInGate
                ? throw Reader.Error(this, "a gate cannot measure: write a def")
                : new(Array.ConvertAll(qubits.Indices, qubit => Reader.Circuit.Measure(qubit, Line)));

        public QasmDefinition? Subroutine(string name) =>
            !IsBuiltIn && Reader.definitions.GetValueOrDefault(name) is { IsSubroutine: true } found ? found : null;

        public QasmValue Call(QasmDefinition subroutine, List<QasmValue> arguments) =>
            Reader.CallSubroutine(this, subroutine, arguments).Result!.Value;

        public void Spend(long work) => Reader.Spend(this, work);
    }
}
