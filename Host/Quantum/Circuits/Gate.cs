using System.Collections.Immutable;
using System.Globalization;

namespace ApproxCounting.Quantum;

/// <summary>One gate of a circuit. In a compiled circuit it is one call in base-profile QIR.</summary>
/// <param name="Name">Such as "h", "ccx", "t__adj" or "m", or the name of a custom intrinsic. Each control adds a "c".</param>
/// <param name="Qubits">Its qubits, controls first.</param>
/// <param name="Argument">Its angle or other number, if it has one.</param>
public sealed record Gate(string Name, ImmutableArray<int> Qubits, double Argument = 0)
{
    /// <summary>A gate as a reader makes it: x, z, h, rx, ry, rz or p, under any number of controls.</summary>
    internal Gate(string operation, double angle, int[] controls, int target)
        : this(new string('c', controls.Length) + operation, [.. controls, target], angle) { }

    /// <summary>Whether it measures or resets its qubit.</summary>
    public bool IsMeasurement => GateKind.Named(Name) is { IsMeasurement: true };

    /// <summary>Its name without the controls: "x" for "ccx".</summary>
    internal string Operation => Name.TrimStart('c');

    internal int[] Controls => [.. Qubits.AsSpan()[..^1]];

    internal int Target => Qubits[^1];

    /// <summary>Whether it changes phases only.</summary>
    internal bool IsDiagonal => GateKind.Named(Operation) is { IsDiagonal: true };

    /// <summary>Whether all its qubits but the last are controls.</summary>
    internal bool HasOneTarget => GateKind.Named(Operation) is { Qubits: 1 };

    /// <summary>Whether it is a phase on no qubit. Only a reader's own list holds any.</summary>
    internal bool IsGlobalPhase => Name == "gphase";

    /// <summary>Its argument with a decimal point, also before an exponent, as QIR and OpenQASM 2 want it.</summary>
    internal string ArgumentWithPoint
    {
        get
        {
            var parts = Argument.ToString("R", CultureInfo.InvariantCulture).Split('E');
            parts[0] += parts[0].Contains('.', StringComparison.Ordinal) ? "" : ".0";
            return string.Join('e', parts);
        }
    }

    internal static Gate GlobalPhase(double angle) => new("gphase", [], angle);

    /// <summary>The gates that undo these.</summary>
    /// <exception cref="Core.BackendException">The inverse of one is not known.</exception>
    internal static List<Gate> Inverse(IEnumerable<Gate> gates) => [.. gates.Reverse().Select(gate => gate.Inverse())];

    internal Gate? TryInverse()
    {
        if (GateKind.Named(Operation)?.Inverse is not { } inverse)
            return null;
        return inverse == Operation ? this with { Argument = -Argument } : this with { Name = Name[..^Operation.Length] + inverse };
    }

    internal bool IsSameAs(Gate other) => Name == other.Name && Argument == other.Argument && Qubits.SequenceEqual(other.Qubits);

    /// <summary>The same gate with each qubit replaced.</summary>
    internal Gate Renumbered(Func<int, int> qubitFor) => this with { Qubits = [.. Qubits.Select(qubitFor)] };

    private Gate Inverse() => TryInverse() ?? throw new Core.BackendException($"the inverse of the gate {Name} is not known");
}
