using System.Globalization;
using System.Runtime.InteropServices;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>A circuit as compiled from the Q#: base-profile QIR, read into its gates. Every qubit starts as |0⟩.</summary>
public sealed class Circuit
{
    /// <summary>The most gates of a user's own circuit. The compiler holds a whole coin in its 4 GiB, and theirs occurs three times in it.</summary>
    internal const int MostUsersGates = 100_000;

    private const string Call = "  call void @";

    private Circuit(IReadOnlyList<Gate> gates, IReadOnlyList<int> outputs, string qir)
    {
        Gates = gates;
        Outputs = outputs;
        Qir = qir;
    }

    /// <summary>The gates in order. Measurements come last.</summary>
    public IReadOnlyList<Gate> Gates { get; }

    /// <summary>The measured qubits, in the order in which a shot returns their results.</summary>
    public IReadOnlyList<int> Outputs { get; }

    /// <summary>The program as QIR text, or empty if this is only a <see cref="CircuitPart"/>.</summary>
    public string Qir { get; }

    /// <summary>Its qubits, gates and depth.</summary>
    public CircuitSize Size => CircuitSize.Of(Gates);

    /// <summary>The gates without the measurements.</summary>
    internal IEnumerable<Gate> Unitary => Gates.Where(gate => !gate.IsMeasurement);

    internal static Circuit Parse(string qir)
    {
        var gates = new List<Gate>();
        var outputs = new List<int>();
        var measured = new Dictionary<int, int>();
        var names = new Dictionary<string, string>().GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var line in qir.AsSpan().EnumerateLines())
        {
            if (!line.StartsWith(Call))
            {
                if (line.StartsWith("  ") && !line.StartsWith("  ret "))
                    throw new BackendException($"the compiled QIR is not a plain list of gates: {line.Trim()}");
                continue;
            }
            var open = line.IndexOf('(');
            var function = line[Call.Length..open];
            if (!names.TryGetValue(function, out var name))
                names[function] = name = function.ToString().Replace("__quantum__qis__", "").Replace("__body", "");

            var (qubits, result, argument) = ParseArguments(line[(open + 1)..^1]);

            if (name == "__quantum__rt__result_record_output")
                outputs.Add(measured[result]);
            else if (!name.StartsWith("__quantum__rt__", StringComparison.Ordinal) && name != "barrier")
                gates.Add(new Gate(name, ImmutableCollectionsMarshal.AsImmutableArray(qubits), argument));
            if (result >= 0 && qubits.Length > 0)
                measured[result] = qubits[0];
        }
        return new Circuit(gates, outputs, qir);
    }

    /// <summary>A part that applies some gates, and then measures some qubits.</summary>
    internal static Circuit Measuring(IEnumerable<Gate> gates, int[] qubits) =>
        new([.. gates, .. qubits.Select(qubit => new Gate("m", [qubit]))], qubits, "");

    /// <summary>The same circuit with other gates before its measurements.</summary>
    internal Circuit With(List<Gate> gates) => new(gates, Outputs, Qir == "" ? "" : QirWriter.Replace(Qir, gates));

    /// <summary>The same gates, with one measurement in the place of any others.</summary>
    internal Circuit MeasuringOnly(int qubit) => Measuring(Unitary, [qubit]);

    /// <summary>The parts between calls of <c>NextSection</c>. The last has the outputs.</summary>
    internal List<Circuit> Sections()
    {
        List<List<Gate>> sections = [[]];
        foreach (var gate in Gates)
        {
            if (gate.Name == "NextSection")
                sections.Add([]);
            else
                sections[^1].Add(gate);
        }
        return sections.ConvertAll(gates => new Circuit(gates, gates == sections[^1] ? Outputs : [], ""));
    }

    private static (int[] Qubits, int Result, double Argument) ParseArguments(ReadOnlySpan<char> arguments)
    {
        var (qubits, result, number) = (Array.Empty<int>(), -1, 0.0);
        foreach (var range in arguments.Split(", "))
        {
            var argument = arguments[range];
            if (argument.StartsWith("%Qubit*"))
                qubits = [.. qubits, PointerValue(argument)];
            else if (argument.StartsWith("%Result*"))
                result = PointerValue(argument);
            else if (argument.StartsWith("double ") || argument.StartsWith("i64 "))
                number = FiniteValue(argument);
            else if (argument.StartsWith("i8*"))
                break;
        }
        return (qubits, result, number);
    }

    private static double FiniteValue(ReadOnlySpan<char> argument) =>
        double.TryParse(argument[argument.IndexOf(' ')..], CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : throw new InputException($"the circuit holds an angle that is not a finite number: {argument}");

    // "%Qubit* inttoptr (i64 7 to %Qubit*)", or "%Qubit* null" for 0.
    private static int PointerValue(ReadOnlySpan<char> argument) =>
        argument.EndsWith("null")
            ? 0
            : int.Parse(argument[(argument.IndexOf("i64 ") + 4)..argument.IndexOf(" to ")], CultureInfo.InvariantCulture);
}
