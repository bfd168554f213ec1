using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

[Flags]
internal enum Tasks
{
    Count = 1,
    Amplitude = 2,
}

/// <summary>The arguments that say which problem a command works on, and the choice of reader for them.</summary>
internal sealed class ProblemOptions
{
    private readonly Tasks tasks;
    private readonly Argument<string?> file = new("FILE") { Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string?> marked = Flags.Text("--marked", "LIST", "With --items: the marked ones, such as 3,5,10-20.");
    private readonly Option<string?> expression = Flags.Text("--expression", "TEXT", "A Boolean expression, such as \"a & (b | !c)\".");
    private readonly Option<string?> column = Flags.Text("--column", "NAME", "The column of a CSV file that lists the marked items.");
    private readonly Option<string?> operation = Flags.Text("--operation", "NAME", "The Q# operation, or a gate of the OpenQASM file.");
    private readonly Option<long?> qubits = Flags.Whole(
        "--qubits",
        "n",
        "The length of the Q# operation's array, or the OpenQASM oracle's input qubits.",
        most: int.MaxValue
    );
    private readonly Option<string?> flag = Flags.Text(
        "--flag",
        "QUBIT=BIT",
        "The good states, such as 2=1 or q[0]=1,q[3]=0. For an OpenQASM oracle, its flag qubit."
    );
    private readonly Option<string?> format = Flags.Choice(
        "--input-format",
        "What FILE holds, if its name does not say.",
        "dimacs",
        "list",
        "qasm",
        "qsharp"
    );
    private readonly Option<double?> compileSeconds = Flags.Real(
        "--compile-seconds",
        "S",
        "How long a Q# operation may take to unroll. [default: 15]"
    );

    public ProblemOptions(Command command, Tasks tasks)
    {
        this.tasks = tasks;
        file.Description =
            (
                tasks == Tasks.Amplitude
                    ? "A Q# file or project, or OpenQASM."
                    : "DIMACS, a list of marked items, a Q# file or project, or OpenQASM."
            ) + " '-' is standard input.";
        command.Add(file);
        if (tasks.HasFlag(Tasks.Count))
            command.AddAll(Model.Items, marked, expression, column);
        command.AddAll(operation, qubits, flag, format, compileSeconds);
    }

    public ModelOptions Model { get; } = new();

    private Option[] FileOptions => [column, operation, qubits, flag, format, compileSeconds];

    public string? PathIn(ParseResult parsed) => parsed.GetValue(file);

    public void RefuseAll(ParseResult parsed)
    {
        parsed.Refuse("does not go with a true value, which stands in for the problem", [marked, expression, .. FileOptions]);
        if (PathIn(parsed) is { } path)
            throw new InputException($"'{path}' does not go with a true value, which stands in for the problem");
    }

    public async Task<Problem> ReadAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        // Reading may wait on standard input, which cannot be cancelled.
        var problem = await Task.Run(() => Read(parsed)).WaitAsync(cancel);
        foreach (var warning in problem.Warnings)
            terminal.Note($"warning: {warning}");
        return problem;
    }

    private Problem Read(ParseResult parsed)
    {
        var path = PathIn(parsed);
        if (path is ['-', _, ..] && !Path.Exists(path))
            throw new InputException($"{path} is not an option of this command: see --help");
        if (path is not null)
        {
            parsed.Refuse(
                $"does not go with a file, and '{path}' is taken for one: a list or expression with blanks needs quotes",
                marked,
                expression
            );
            return ReadFile(parsed, path);
        }
        if (!parsed.Has(expression) && !parsed.Has(marked))
        {
            throw new InputException(
                tasks == Tasks.Amplitude
                    ? "name a Q# or OpenQASM file, or give --true-amplitude"
                    : "name a file ('-' for standard input), or give --expression, or --items with --marked"
            );
        }
        parsed.Refuse("needs a file", FileOptions);
        if (!parsed.Has(expression))
        {
            return MarkedItems.Parse(
                parsed.GetValue(Model.Items) ?? throw new InputException("--marked needs --items N"),
                parsed.GetValue(marked)!
            );
        }

        parsed.Refuse("does not go with --expression", marked, Model.Items);
        return BooleanExpression.Parse(parsed.GetValue(expression)!);
    }

    private Problem ReadFile(ParseResult parsed, string path)
    {
        var extension = Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToLowerInvariant();
        var kind = parsed.GetValue(format) ?? KindOf(parsed, path, extension);
        if (tasks == Tasks.Amplitude && kind is "dimacs" or "list")
            throw new InputException($"{path}: an amplitude needs a Q# or OpenQASM circuit; 'approxcount count' takes formulas and lists");
        void Allow(string what, params Option[] allowed) =>
            parsed.Refuse($"does not apply to {what}", FileOptions.Append(Model.Items).Except([format, .. allowed]));
        switch (kind)
        {
            case "dimacs":
                Allow("a DIMACS file");
                return Dimacs.Parse(TextInput.Read(path), TextInput.NameOf(path), needsHeader: extension == ".txt" && !parsed.Has(format));
            case "list":
                Allow("a list", Model.Items, column);
                return MarkedItems.Read(
                    parsed.GetValue(Model.Items)
                        ?? throw new InputException($"{path}: a list of marked items needs --items N, the number of all items"),
                    path,
                    parsed.GetValue(column)
                );
            case "qasm" when tasks == Tasks.Count || (tasks != Tasks.Amplitude && !(parsed.Has(flag) && !parsed.Has(qubits))):
                Allow("OpenQASM", operation, qubits, flag);
                return OpenQasm.ReadOracle(
                    path,
                    Qubits(parsed, "an OpenQASM oracle needs --qubits n: its first n qubits are the input, and the next is the flag"),
                    parsed.GetValue(flag),
                    parsed.GetValue(operation)
                );
            case "qasm":
                Allow("an OpenQASM circuit, which declares its own qubits", operation, flag);
                return OpenQasm.ReadUnitary(path, Flag(parsed), parsed.GetValue(operation));
            default:
                Allow(
                    tasks == Tasks.Count ? "a Q# oracle" : "Q#",
                    [operation, qubits, compileSeconds, .. tasks == Tasks.Count ? [] : new[] { flag }]
                );
                return ReadQSharp(parsed, path);
        }
    }

    private Problem ReadQSharp(ParseResult parsed, string path)
    {
        const string Needs = "Q# needs --operation NAME and --qubits n";
        var (name, size) = (parsed.GetValue(operation) ?? throw new InputException(Needs), Qubits(parsed, Needs));
        TimeSpan? time = parsed.GetValue(compileSeconds) switch
        {
            null => null,
            > 0 and <= 86_400 and var seconds => TimeSpan.FromSeconds(seconds),
            _ => throw new InputException("--compile-seconds must be above 0 and at most 86400"),
        };
        return tasks == Tasks.Amplitude || parsed.Has(flag)
            ? QSharpSource.ReadUnitary(path, name, size, Flag(parsed), time)
            : QSharpSource.ReadOracle(path, name, size, time);
    }

    private string KindOf(ParseResult parsed, string path, string extension) =>
        extension switch
        {
            _ when Directory.Exists(path)
                    || Path.GetFileName(path).Equals(QSharpPackageReader.Manifest, StringComparison.OrdinalIgnoreCase) => "qsharp",
            ".qs" => "qsharp",
            ".qasm" or ".qasm2" or ".qasm3" => "qasm",
            ".cnf" or ".dimacs" => "dimacs",
            ".csv" or ".tsv" => "list",
            _ when parsed.Has(operation) && parsed.Has(qubits) => "qsharp",
            _ when tasks == Tasks.Amplitude || parsed.Has(qubits) || parsed.Has(flag) => "qasm",
            _ => parsed.Has(Model.Items) ? "list" : "dimacs",
        };

    private int Qubits(ParseResult parsed, string ifMissing) => (int)(parsed.GetValue(qubits) ?? throw new InputException(ifMissing));

    private string Flag(ParseResult parsed) =>
        parsed.GetValue(flag)
        ?? throw new InputException(
            "--flag QUBIT=BIT is needed, and has no default: "
                + "the paper's good states have flag 0, Qiskit's have flag 1, and a wrong guess would give √(1 − a²)"
        );
}
