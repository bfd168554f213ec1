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
    public bool IsMeasurement => Name is "m" or "mz" or "mresetz" or "reset";

    /// <summary>Its name without the controls: "x" for "ccx".</summary>
    internal string Operation => Name.TrimStart('c');

    internal int[] Controls => [.. Qubits.AsSpan()[..^1]];

    internal int Target => Qubits[^1];

    /// <summary>Whether it changes phases only.</summary>
    internal bool IsDiagonal => Operation is "z" or "s" or "s__adj" or "t" or "t__adj" or "p" or "rz" or "rzz";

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
    internal static List<Gate> Inverse(IEnumerable<Gate> gates) =>
        [
            .. gates
                .Reverse()
                .Select(gate => gate.TryInverse() ?? throw new Core.BackendException($"the inverse of the gate {gate.Name} is not known")),
        ];

    internal Gate? TryInverse() =>
        Operation switch
        {
            "x" or "y" or "z" or "h" or "swap" or "p" or "gphase" or "rx" or "ry" or "rz" or "rxx" or "ryy" or "rzz" => this with
            {
                Argument = -Argument,
            },
            "s" or "t" => this with { Name = $"{Name}__adj" },
            "s__adj" or "t__adj" => this with { Name = Name[..^"__adj".Length] },
            _ => null,
        };

    internal bool IsSameAs(Gate other) => Name == other.Name && Argument == other.Argument && Qubits.SequenceEqual(other.Qubits);

    /// <summary>The same gate with each qubit replaced.</summary>
    internal Gate Renumbered(Func<int, int> qubitFor) => this with { Qubits = [.. Qubits.Select(qubitFor)] };
}
