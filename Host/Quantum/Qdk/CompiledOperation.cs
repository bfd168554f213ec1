using System.Globalization;
using System.Numerics;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>
/// A user's Q# that cannot be called as it is, since it is a phase oracle, lacks an adjoint, is an expression, or cannot be lowered
/// to QIR. It is turned into gates once, which are then run like those of an OpenQASM file, backwards and under a control too.
/// </summary>
internal sealed class CompiledOperation(UserOperation user, IEnumerable<string> namespaces, CircuitCache? cache, CancellationToken cancel)
{
    /// <summary>The gates of a call on <c>items</c>, or on those and a <c>flag</c> after them, and how many qubits they take in all.</summary>
    public (List<Gate> Gates, int Qubits) Gates(int items, bool hasFlag)
    {
        var own = items + (hasFlag ? 1 : 0);
        var applied = user.IsInterpreted ? Interpreted(items, hasFlag) : Lowered(items, hasFlag, own);
        var gates = applied.SelectMany(QasmWriter.Standard).SelectMany(Lowering.ToPrimitives).ToList();
        if (gates.Count <= Circuit.MostUsersGates)
            return (gates, applied.SelectMany(gate => gate.Qubits).Append(own - 1).Max() + 1);
        var kind = user.IsInterpreted ? "code whose loops are nested too deep to compile" : "one that is not a plain operation declared Adj";
        throw new InputException($"{user.Place}: {user.Name} is past the limit of {Circuit.MostUsersGates:N0} gates for {kind}");
    }

    /// <summary>What a phase oracle multiplies |0…0⟩ by. Compiling drops global phases, and Microsoft's simulator keeps them.</summary>
    public Complex FactorOfZero(int items)
    {
        var events = Program(items, hasFlag: false, "Std.Diagnostics.DumpMachine(); MResetEachZ(register)").DumpAsync(cancel).Awaited();
        var state = events.Last(item => item.GetProperty("type").ValueEquals("DumpMachine")).GetProperty("state");
        var amplitudes = state.EnumerateObject().Select(term => new Complex(term.Value[0].GetDouble(), term.Value[1].GetDouble()));
        return amplitudes.MaxBy(value => value.Magnitude);
    }

    private List<Gate> Lowered(int items, bool hasFlag, int own)
    {
        var program = Program(items, hasFlag, "MResetEachZ(register)");
        var circuit = Circuit.Parse(program.CompileAsync(cancel).Awaited());
        program.CheckFactsAsync(cancel).Awaited();
        return circuit.Gates.Count(gate => gate.IsMeasurement) == own && circuit.Outputs.SequenceEqual(Enumerable.Range(0, own))
            ? [.. circuit.Unitary]
            : throw NotUnitary();
    }

    // Relabel applies no gate, and so would go unseen.
    private List<Gate> Interpreted(int items, bool hasFlag)
    {
        static Gate Parsed(string line)
        {
            var words = line.Split(' ');
            var operands = words.Skip(1).ToLookup(word => word.StartsWith("Qubit", StringComparison.Ordinal));
            var qubits = operands[true].Select(word => int.Parse(word["Qubit".Length..], CultureInfo.InvariantCulture));
            var angle = operands[false]
                .Sum(word => double.TryParse(word, CultureInfo.InvariantCulture, out var number) ? number : double.NaN);
            return double.IsFinite(angle)
                ? new Gate(words[0], [.. qubits], angle)
                : throw new InputException($"the circuit holds an angle that is not a finite number: {line}");
        }
        var gates = Program(items, hasFlag, "[]").RecordGatesAsync(Circuit.MostUsersGates + 1, cancel).Awaited().Select(Parsed).ToList();
        var relabels = user.Package.AllSources.Any(source => source.Uses("Relabel"));
        return relabels || gates.Exists(gate => gate.IsMeasurement) ? throw NotUnitary() : gates;
    }

    private InputException NotUnitary() =>
        new($"{user.Place}: {user.Name} measures, resets or relabels qubits, and must not: it is applied in superposition, and backwards");

    private QSharpProgram Program(int items, bool hasFlag, string end)
    {
        var count = (items + (hasFlag ? 1 : 0)).ToString(CultureInfo.InvariantCulture);
        var entry = $$"""
            {{string.Concat(namespaces.Select(space => $"import {space}.*; "))}}
            @EntryPoint()
            operation Run() : Result[] {
                use register = Qubit[{{count}}];
                ApplyGivenOperation(({{user.FullName}}
                ), register);
                {{end}}
            }

            operation ApplyGivenOperation(given : {{(hasFlag ? "(Qubit[], Qubit)" : "Qubit[]")}} => Unit, register : Qubit[]) : Unit {
                {{(hasFlag ? "given(Std.Arrays.Most(register), Std.Arrays.Tail(register));" : "given(register);")}}
            }
            """;
        var package = user.Package with { Sources = [.. user.Package.Sources, new SourceFile(ProjectFiles.EntryFile, entry)] };
        return new QSharpProgram(package, user) { Cache = cache };
    }
}
