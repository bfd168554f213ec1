using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>An operation in a Q# file, or in a folder with a qsharp.json, and how to take it.</summary>
/// <param name="path">The file or folder.</param>
/// <param name="operation">The operation's name, with its namespace if need be; or any Q# expression of its type.</param>
/// <param name="qubits">The length of the array that it takes.</param>
public sealed partial class QSharpFile(string path, string operation, int qubits)
{
    /// <summary>How long the compiler may unroll a user's operation before it is taken never to end.</summary>
    internal static readonly TimeSpan DefaultCompileTime = TimeSpan.FromSeconds(15);

    private const string FlagType = "(Qubit[], Qubit) => Unit";
    private const string RegisterType = "Qubit[] => Unit";

    /// <summary>How long the operation may take to compile; 15 seconds by default.</summary>
    public TimeSpan? CompileTime { get; init; }

    /// <summary>Where to keep what is compiled as it is read; null for nowhere.</summary>
    public CircuitCache? Cache { get; init; } = CircuitCache.Default;

    /// <inheritdoc cref="QasmFile.UnmarkedItem"/>
    public long? UnmarkedItem { get; init; }

    /// <summary>The file itself, if it is not on a disk.</summary>
    internal byte[]? Content { get; init; }

    /// <summary>The sources, if they have been read from the path already.</summary>
    internal Package? Sources { get; init; }

    /// <summary>Stops what is compiled as it is read.</summary>
    internal CancellationToken Cancel { get; init; }

    /// <inheritdoc cref="QSharpSource.ReadOracle" path="/summary|/exception"/>
    public Problem ReadOracle()
    {
        var quantity = Problem.CountOf(qubits, $"{TextInput.NameOf(path)}: {Setting.Qubits}");
        var (user, declared, warnings) = Find($"{FlagType}, or {RegisterType} for a phase oracle");
        Problem Of(Oracle oracle)
        {
            PhaseOracles.RefuseUnmarked(UnmarkedItem, user.Place);
            return new(user.Place, quantity, qubits, oracle) { Title = operation, Warnings = warnings };
        }
        var isPhaseOracle = declared?.Takes("Qubit[]") == true;
        if (declared is not null && !isPhaseOracle && IsMisfit(declared, "Qubit[]", "Qubit"))
            throw Misfit(user, declared, qubits, mayHaveFlag: true);
        if (declared is { HasAdjoint: true } && !isPhaseOracle && !user.IsInterpreted)
            return Of(new QSharpOracle(user with { Signature = $"{FlagType} is Adj" }));

        var compiled = Compiled(user);
        try
        {
            if (!isPhaseOracle && compiled.Gates(qubits, hasFlag: true) is var (gates, width))
                return Of(new GateOracle(gates, width - qubits - 1));
        }
        catch (WrongTypeException)
        {
            // An expression shows its type only to the compiler.
        }
        var sign = new OracleSign(() => compiled.FactorOfZero(qubits), UnmarkedItem);
        return PhaseOracles.Of(user.Place, compiled.Gates(qubits, hasFlag: false).Gates, qubits, sign, warnings, operation);
    }

    /// <inheritdoc cref="QSharpSource.ReadUnitary" path="/summary|/exception"/>
    public Problem ReadUnitary(string flag)
    {
        var name = TextInput.NameOf(path);
        if (qubits is < 1 or > Problem.MostAmplitudeQubits)
            throw new InputException($"{name}: {Setting.Qubits}: {qubits} is outside the limits of 1 to {Problem.MostAmplitudeQubits}");
        var (user, declared, warnings) = Find(RegisterType);
        var oracle = new PatternOracle([.. FlagPattern.Parse(flag, name, qubits, null).Select(pair => (pair.Key, pair.Value))]);
        if (declared is not null && IsMisfit(declared, "Qubit[]"))
            throw Misfit(user, declared, qubits, mayHaveFlag: false);

        // Compiled gates take their work qubits into the register.
        var (gates, width) =
            declared is { HasAdjoint: true } && !user.IsInterpreted ? (null, qubits) : Compiled(user).Gates(qubits, hasFlag: false);
        return new Problem(user.Place, Quantity.Amplitude(), width, oracle)
        {
            Preparation = gates is null
                ? new QSharpPreparation(user with { Signature = $"{RegisterType} is Adj" })
                : new GatePreparation(gates),
            Title = operation,
            Warnings = warnings,
        };
    }

    /// <inheritdoc cref="RandomValue.ReadQSharp" path="/summary|/exception"/>
    public RandomValue ReadValue(string? value = null)
    {
        var prepared = ReadUnitary("0=1");
        var registers = new Dictionary<string, int[]> { [ValueGrid.AllQubits] = [.. Enumerable.Range(0, qubits)] };
        return ValueGrid.OfRegisters(prepared.Name, registers, value, _ =>
            (prepared.Preparation, prepared.Qubits, prepared.Warnings, null)
        );
    }

    // One parameter may be a tuple, which only the compiler can judge.
    private static bool IsMisfit(Declaration declared, params string[] types) =>
        declared.Parameters is { } all
        && !declared.Takes(types)
        && !all.Exists(parameter =>
            parameter.Type is ['(', .., ')']
            && !parameter.Type.Contains("=>", StringComparison.Ordinal)
            && parameter.Type.Contains("Qubit", StringComparison.Ordinal)
        );

    private static InputException Misfit(UserOperation user, Declaration declared, int qubits, bool mayHaveFlag)
    {
        var classical = declared.Parameters!.FindAll(parameter => !Declaration.IsQuantum(parameter.Type));
        var open = classical.ConvertAll(parameter => parameter.Name);
        var advice =
            open.Count == declared.Parameters!.Count
                ? "It takes no qubits: name an operation that does"
                : $"Try {Setting.Operation} \"{declared.Fitted(user.Name, qubits, mayHaveFlag)}\"{(open is [] ? "" : $", with a value in place of {string.Join(" and ", open)}")}";
        if (declared.WorkParameters(mayHaveFlag).Count > 0)
            advice += ". A register of work qubits may need another size";
        else if (declared.Parameters!.Count(parameter => parameter.Type == "Qubit[]") > 1)
            advice += ". If a register is for work qubits, allocate it instead: \"… => { use work = Qubit[n]; …; }\"";
        return new InputException($"{user.Place}: {user.Name} must have the type {user.Signature}. {advice}");
    }

    private CompiledOperation Compiled(UserOperation user)
    {
        var own = user.Package.Sources.SelectMany(Declarations.Namespaces).Where(space => Path().IsMatch(space));
        return new CompiledOperation(user, own.Union(["Std.Math", "Std.Convert", "Std.Arrays"]), Cache, Cancel);
    }

    // Sources are compiled as they stand, and translated from classic Q# only if that fails.
    private (UserOperation User, Declaration? Declared, List<string> Warnings) Find(string signature)
    {
        var (user, declared) = Named(Sources ?? QSharpPackageReader.Read(path, Content, operation), signature);
        List<string> warnings = [];
        if (ClassicQSharp.Translated(user.Package, operation) is var (translation, warning))
        {
            user = user with { Translation = translation };
            if (!Compiles(user))
                (user, warnings) = (user with { Package = translation }, [warning]);
        }
        return (user with { IsInterpreted = NestedLoops.ExhaustCompiler(user, Cache, Cancel) }, declared, warnings);
    }

    private bool Compiles(UserOperation user)
    {
        try
        {
            QSharpProgram.OfDeclarations(user, Cache).DumpAsync(Cancel).Awaited();
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private (UserOperation User, Declaration? Declared) Named(Package package, string signature)
    {
        var (name, time) = (TextInput.NameOf(path), CompileTime ?? DefaultCompileTime);
        var isDrawn = package.Sources.Any(source => source.IsDrawn && source.ImplicitNamespace.Split('.')[^1] == operation.Split('.')[^1]);
        if (isDrawn || operation.AsSpan().ContainsAny("( >"))
        {
            var shown = $"{Setting.Operation} \"{operation}\"";
            return (new UserOperation(package, shown, operation, name, signature, time) { IsExpression = true }, null);
        }

        var declared = package.Sources.SelectMany(Declarations.Operations).ToList();
        var matches = declared.FindAll(found =>
            $".{found.FullName}".EndsWith($".{operation}", StringComparison.Ordinal) || found.Alias == operation
        );
        if (matches.Exists(found => found.FullName == operation))
            matches.RemoveAll(found => found.FullName != operation);
        var offered = matches.Count > 0 ? matches.Select(found => found.FullName) : declared.Select(found => found.FullName.Split('.')[^1]);
        var names = string.Join(", ", offered.Take(20));
        var others = names == "" ? "none is declared" : $"it declares {names}";
        if (matches is [])
            throw new InputException($"{name}: there is no operation {TextInput.Quote(operation)}; {others}");
        if (matches.DistinctBy(found => found.FullName).ToList() is not [var only])
            throw new InputException($"{name}: {TextInput.Quote(operation)} could be any of {names}: give its namespace too");
        return Path().IsMatch(only.FullName)
            ? (new UserOperation(package, operation, only.FullName, only.Place, signature, time), only)
            : throw new InputException($"{only.Place}: this file's path does not make a Q# namespace: rename it with letters, digits and underscores");
    }

    [GeneratedRegex(@"^[\p{L}_]\w*(\.[\p{L}_]\w*)*\z")]
    private static partial Regex Path();
}
