using System.Text;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Circuits;

/// <summary>Puts other gates into a compiled program. Its measurements, outputs and attributes stay as the compiler wrote them.</summary>
internal static class QirWriter
{
    private const string GateCall = "  call void @__quantum__qis__";

    public static string Replace(string qir, IEnumerable<Gate> gates)
    {
        var calls = new StringBuilder();
        var declarations = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var gate in gates.Where(gate => !gate.IsMeasurement))
        {
            var function = $"__quantum__qis__{gate.Name}{(gate.Name.EndsWith("__adj", StringComparison.Ordinal) ? "" : "__body")}";

            // By QIR's custom, the name of a rotation starts with an r, whoever declares it.
            var hasAngle = GateKind.Named(gate.Name)?.HasAngle ?? gate.Name.StartsWith('r');
            string[] angle = hasAngle ? [$"double {gate.ArgumentWithPoint}"] : [];
            string[] arguments = [.. angle, .. gate.Qubits.Select(qubit => Invariant($"%Qubit* inttoptr (i64 {qubit} to %Qubit*)"))];
            calls.Append("  call void @").Append(function).Append('(').AppendJoin(", ", arguments).Append(")\n");
            declarations.Add($"declare void @{function}({string.Join(", ", arguments.Select(argument => argument.Split(' ')[0]))})");
        }

        var text = new StringBuilder();
        foreach (var line in qir.TrimEnd('\n').Split('\n'))
        {
            var isGate = line.StartsWith(GateCall, StringComparison.Ordinal) && !line.Contains("%Result*", StringComparison.Ordinal);
            declarations.Remove(line);
            if (line.StartsWith("attributes #0", StringComparison.Ordinal))
                text.AppendJoin("", declarations.Select(declaration => $"{declaration}\n\n"));
            if (!isGate)
                text.Append(line).Append('\n');
            if (line.StartsWith("  call void @__quantum__rt__initialize", StringComparison.Ordinal))
                text.Append(calls);
        }
        return text.ToString();
    }
}
