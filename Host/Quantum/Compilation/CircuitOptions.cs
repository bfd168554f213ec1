using System.ComponentModel;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>The gates that circuits are made of. The circuits are equal in all of them, up to a global phase.</summary>
public enum GateSet
{
    /// <summary>The fewest two-qubit gates: what a device gets.</summary>
    Device,

    /// <summary>Whole Toffoli gates: several times fewer gates to compile, simulate or read.</summary>
    Toffoli,

    /// <summary>Toffoli gates that are undone by a measurement where a machine can act on one. It is for estimating resources.</summary>
    FaultTolerant,
}

/// <summary>How the oracle of a list, an expression or a formula is built. Both mark the same items.</summary>
public enum OracleStyle
{
    /// <summary>Planned for the fewest two-qubit gates.</summary>
    Cheap,

    /// <summary>Written to be read, with a line of Q# for each clause.</summary>
    Textbook,
}

/// <summary>How a problem's circuits are built.</summary>
public sealed record CircuitOptions
{
    /// <summary>The Q# that builds them.</summary>
    public QSharpLibrary Library { get; init; } = QSharpLibrary.BuiltIn;

    /// <summary>
    /// Whether an edited <see cref="Library"/> has passed the simulator's check on this problem. Until it has, no result is proved.
    /// </summary>
    public bool IsEditChecked { get; init; }

    /// <summary>Where compiled circuits are kept between runs; null for nowhere.</summary>
    public CircuitCache? Cache { get; init; } = CircuitCache.Default;

    /// <summary>The gates that they are made of.</summary>
    public GateSet Gates { get; init; }

    /// <summary>How the oracle is built.</summary>
    public OracleStyle Oracle { get; init; }

    /// <summary>The most qubits that a circuit may take. Of those that fit, the one with the fewest two-qubit gates is built.</summary>
    public int? MaxQubits
    {
        get;
        init => field = value is not < 1 ? value : throw new InputException("a circuit needs at least one qubit");
    }

    /// <summary>Whether a small problem's parts are compiled with and without padding at once, so that one cache entry serves every method.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool CompilesBothPaddings { get; init; }

    /// <summary>
    /// The padding that is compiled beside an unpadded coin, with <see cref="CompilesBothPaddings"/>: that of a method which may be run
    /// later.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public double? OtherPadding { get; init; }

    /// <summary>Whether to take as few qubits as possible, whatever that costs in gates.</summary>
    public bool FewQubits { get; init; }

    /// <summary>Whether a device's shot makes the last query itself and measures one qubit, even where the host could check the item.</summary>
    public bool MeasuresHeads { get; init; }

    /// <summary>Whether long arithmetic is <see cref="CountedArithmetic"/>. Such circuits have sizes, and must never be run.</summary>
    internal bool CountsArithmetic { get; init; }
}
